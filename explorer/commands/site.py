"""`farpoint site`: write the explorer as a folder that any static web host can serve."""

import contextlib
import webbrowser
from argparse import ArgumentParser, Namespace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from explorer.commands.output import Status


def add_arguments(parser: ArgumentParser) -> None:
    about = "a new folder, or a site to renew"
    parser.add_argument("-o", "--output", required=True, metavar="DIR", help=about)
    about = "your own lesson"
    parser.add_argument("--lesson", action="append", default=[], metavar="FILE.md", help=about)
    about = "let browsers fetch Pyodide from its CDN, so that npm is not needed"
    parser.add_argument("--cdn", action="store_true", help=about)
    about = "then serve the folder on this computer, and open it in a browser"
    parser.add_argument("--open", action="store_true", help=about)


def run(options: Namespace) -> None:
    from explorer.site.build import build_site  # Bokeh is slow to import, and --help needs none

    folder = Path(options.output)
    with Status("Reading the lessons") as status:
        build_site(folder, list(map(Path, options.lesson)), status, cdn=options.cdn)
    size = sum(file.stat().st_size for file in folder.glob("app-*/**/*") if file.is_file())
    print(f"Wrote the site in {folder} ({size / 10**6:.0f} MB). Any static web host can serve it.")
    if options.open:
        _open_in_browser(folder)


def _open_in_browser(folder: Path) -> None:
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("localhost", 0), handler) as server:
        url = f"http://localhost:{server.server_port}/"
        print(f"It is at {url} until you press Ctrl+C.", flush=True)
        webbrowser.open(url)
        with contextlib.suppress(KeyboardInterrupt):
            server.serve_forever()
