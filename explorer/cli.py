"""The `farpoint` command. Each subcommand imports what it needs, so that the quick ones stay so."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See {self.prog} --help.")


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    parser, commands = _make_parser()
    if not words or words[0] not in (*commands, "-h", "--help"):
        words.insert(0, "serve")
    try:
        options = parser.parse_args(words)
        return options.run(options) or 0
    except ValueError as error:
        print(f"farpoint: {error}", file=sys.stderr)
    except OSError as error:
        subject = f"{error.filename}: " if error.filename else ""
        print(f"farpoint: {subject}{error.strerror or error}.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 2


def _make_parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = _Parser(
        prog="farpoint",
        description="Explore algorithms for the farthest and closest pairs of points in the plane.",
        allow_abbrev=False,
    )
    commands = parser.add_subparsers(metavar="COMMAND")

    serve = commands.add_parser("serve", help="open the explorer (the default)", allow_abbrev=False)
    serve.add_argument("file", nargs="?", type=Path, metavar="FILE", help="points to start with")
    serve.add_argument("--port", type=int, default=5006, metavar="N", help="default: 5006")
    serve.add_argument("--address", default="localhost", metavar="A", help="default: localhost")
    serve.add_argument("--num-procs", type=int, default=1, metavar="N", help="server processes")
    serve.add_argument("--no-browser", action="store_true", help="do not open a browser")
    serve.set_defaults(run=_serve)
    return parser, list(commands.choices)


def _serve(options: argparse.Namespace) -> None:
    from explorer.files.reader import read_sheet
    from explorer.server import serve

    sheet = read_sheet(options.file.read_bytes(), options.file.name) if options.file else None
    serve(sheet, options.address, options.port, options.num_procs, not options.no_browser)
