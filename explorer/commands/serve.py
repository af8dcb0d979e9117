"""`farpoint serve`."""

from argparse import ArgumentParser, Namespace

from explorer.commands.point_arguments import read_file
from explorer.commands.run_arguments import add_plugin_argument
from explorer.runs.plugins import Plugin


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="points to start with")
    parser.add_argument("--port", type=int, default=5006, metavar="N", help="default: 5006")
    parser.add_argument("--address", default="localhost", metavar="A", help="default: localhost")
    parser.add_argument("--num-procs", type=int, default=1, metavar="N", help="server processes")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    add_plugin_argument(parser)


def run(options: Namespace) -> None:
    from explorer.page.server import serve  # Panel is slow to import, and --help needs none of it

    file = read_file(options.file) if options.file else None
    start = (file, file.open()) if file else None
    plugin = Plugin(options.plugin.resolve(strict=True)) if options.plugin else None
    serve(start, plugin, options.address, options.port, options.num_procs, not options.no_browser)
