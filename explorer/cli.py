"""The entry point of the `farpoint` command.

Only the subcommand that is asked for is imported, from `commands/`, so that each starts quickly.
"""

import argparse
import difflib
import importlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from explorer import __version__
from explorer.errors import BuildError
from explorer.processes.output_capture import print_lines
from explorer.scenes.scene import printable

COMMANDS = {
    "serve": "open the explorer (the default)",
    "solve": "print the exact answer for a file of points",
    "trace": "print each step of a run as a line of JSON",
    "export": "save a run as a page, a picture or a table",
    "site": "write the explorer as a static site, for any web host",
    "check": "test your own code, and shrink any input that it fails on",
    "debug": "step through your own code, on an input that it fails on",
    "experiment": "repeat an experiment from the papers",
}
_STRICT_HANDLERS = "strict", "surrogateescape"


class _Parser(argparse.ArgumentParser):
    """An argument parser that raises ValueError for a mistake, instead of exiting."""

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See {self.prog} --help.")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status. A user's mistake gives one line, and 2."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    # A redirected stream on Windows is in a code page that has no − or ≤.
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors in _STRICT_HANDLERS:
        sys.stdout.reconfigure(errors="replace")
    try:
        if words and words[0] in COMMANDS:
            name = words.pop(0)
        elif words and words[0] in ("-h", "--help", "--version"):
            _overview().parse_args(words)
        else:
            name = "serve"
            meant = difflib.get_close_matches(words[0], COMMANDS, cutoff=0.7) if words else []
            if meant and not Path(words[0]).exists():
                raise ValueError(
                    f"There is no command or file {words[0]}. Did you mean {meant[0]}?"
                )
        command = importlib.import_module(f"explorer.commands.{name}")
        parser = _Parser(prog=f"farpoint {name}", description=COMMANDS[name], allow_abbrev=False)
        command.add_arguments(parser)
        status: int = command.run(parser.parse_intermixed_args(words)) or 0
        sys.stdout.flush()
        return status
    except BrokenPipeError:  # such as `farpoint trace … | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except MemoryError:
        message = "There is not enough memory for this. Take a sample of the points."
    except OSError as error:
        message = (f"{error.filename}: " if error.filename else "") + f"{error.strerror or error}."
    except BuildError as error:
        print_lines(error.output, sys.stderr)
        message = f"{error.file.name} does not compile."
    except ValueError as error:
        message = str(error)
    print(f"farpoint: {printable(message, 2000)}", file=sys.stderr)
    return 2


def _overview() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="farpoint",
        description="Explore algorithms for the farthest and closest pairs of points in the plane.",
    )
    parser.add_argument("--version", action="version", version=f"farpoint {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, about in COMMANDS.items():
        commands.add_parser(name, help=about)
    return parser
