"""`farpoint serve`: start the server and open the explorer."""

import gc
from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.commands.point_arguments import read_file
from explorer.commands.run_arguments import names_plain_code
from explorer.user_code.plugins import Plugin


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="points to start with")
    add_server_arguments(parser)
    parser.add_argument("--num-procs", type=int, default=1, metavar="N", help="server processes")
    parser.add_argument("--plugin", metavar="FILE.py", help="your own algorithms")
    about = "your own lesson, reloaded when it is saved"
    parser.add_argument("--lesson", action="append", default=[], metavar="FILE.md", help=about)


def add_server_arguments(parser: ArgumentParser) -> None:
    """Add the flags that `serve` and `debug` share."""
    parser.add_argument("--port", type=int, default=5006, metavar="N", help="default: 5006")
    parser.add_argument("--address", default="localhost", metavar="A", help="default: localhost")
    about = "serve the page under this path, such as /points"
    parser.add_argument("--prefix", default="", metavar="PATH", help=about)
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(options: Namespace) -> None:
    # These are slow to import, and --help needs none of them.
    gc.disable()  # the imports make many objects and little garbage
    from explorer.lessons.reload_on_save import LessonFile
    from explorer.page.server import serve

    gc.enable()
    if names_plain_code(options.plugin):
        raise ValueError(f"To step through this code, run: farpoint debug PROBLEM {options.plugin}")
    for name in options.lesson:
        LessonFile(Path(name))
    file = read_file(options.file) if options.file else None
    start = (file, file.open()) if file else None
    plugin = Plugin(Path(options.plugin).resolve(strict=True)) if options.plugin else None
    browser = not options.no_browser
    serve(start, plugin, options.address, options.port, options.num_procs, browser, options.prefix)
