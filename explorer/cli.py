"""The `farpoint` command. Each subcommand imports what it needs, so that the quick ones stay so."""

import argparse
import difflib
import importlib
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from algorithms.problems import PROBLEMS
from explorer.scenes.scene import printable


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See {self.prog} --help.")


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    parser, commands = _make_parser()
    try:
        if words and words[0] in commands:
            name = words.pop(0)
        elif words and words[0] in ("-h", "--help"):
            parser.parse_args(words)
        else:
            name = "serve"
            meant = difflib.get_close_matches(words[0], commands, cutoff=0.7) if words else []
            if meant and not Path(words[0]).exists():
                raise ValueError(
                    f"There is no command or file {words[0]}. Did you mean {meant[0]}?"
                )
        options = commands[name].parse_intermixed_args(words)
        status: int = importlib.import_module(f"explorer.commands.{name}").run(options) or 0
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
        message = f"{error.filename}: " * bool(error.filename) + f"{error.strerror or error}."
    except ValueError as error:
        message = str(error)
    print(f"farpoint: {printable(message, 2000)}", file=sys.stderr)
    return 2


def _make_parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = _Parser(
        prog="farpoint",
        description="Explore algorithms for the farthest and closest pairs of points in the plane.",
    )
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, about: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=about, description=about, allow_abbrev=False)

    serve = command("serve", "open the explorer (the default)")
    serve.add_argument("file", nargs="?", metavar="FILE", help="points to start with")
    serve.add_argument("--port", type=int, default=5006, metavar="N", help="default: 5006")
    serve.add_argument("--address", default="localhost", metavar="A", help="default: localhost")
    serve.add_argument("--num-procs", type=int, default=1, metavar="N", help="server processes")
    serve.add_argument("--no-browser", action="store_true", help="do not open a browser")
    _add_plugin(serve)

    solve = command("solve", "print the exact answer for a file of points")
    _add_run(solve, "default: auto, the fastest")
    solve.add_argument("--json", action="store_true", help="print one JSON object")

    trace = command("trace", "print each step of a run as a line of JSON")
    _add_run(trace, "default: the problem's first")

    export = command("export", "save a run as a page, a picture or a table")
    _add_run(export, "default: the problem's first")
    kinds = ".html .svg .pdf .png .gif, .csv for the answer, or .json for a scene file"
    export.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=kinds)
    export.add_argument("--step", type=int, metavar="N", help="from 1; default: the last")
    export.add_argument("--points", action="store_true", help="the .csv has the points instead")

    check = command("check", "test your own code, and shrink any input that it fails on")
    _add_problem(check)
    check.add_argument("function", nargs="?", metavar="FILE.py:FUNCTION")
    check.add_argument("--command", metavar="C", help="a program to test instead")
    check.add_argument("--method", metavar="M", help="a built-in method to test instead")
    check.add_argument("-p", metavar="P", help="the metric; default: 2")
    check.add_argument(
        "--integers", action="store_true", help="only whole coordinates, within ±10⁹"
    )
    check.add_argument("--cases", type=int, default=1000, metavar="N", help="default: 1000")
    check.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    check.add_argument(
        "--timeout", type=float, default=2, metavar="S", help="for one input; default: 2"
    )

    experiment = command("experiment", "repeat an experiment from the papers")
    experiment.add_argument("name", nargs="?", metavar="NAME", help="leave it out for a list")
    return parser, dict(commands.choices)


def _add_problem(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help=", ".join(PROBLEMS))


def _add_plugin(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--plugin", type=Path, metavar="FILE.py", help="your own algorithms")


def _add_run(parser: argparse.ArgumentParser, default_method: str) -> None:
    _add_problem(parser)
    parser.add_argument("files", nargs="*", metavar="FILE", help="- or none: standard input")
    parser.add_argument("--method", metavar="M", help=default_method)
    parser.add_argument("-k", metavar="K", help="how many pairs, or which")
    parser.add_argument("-p", metavar="P", help="the metric, from 1 to inf; default: 2")
    parser.add_argument(
        "--option", action="append", default=[], metavar="NAME=VALUE", help="such as sort=true"
    )
    for axis in "x", "y":
        parser.add_argument(f"--{axis}", metavar="COL", help="a column's name, or number from 1")
    parser.add_argument("--label", metavar="COL", help="the column that names the points")
    parser.add_argument(
        "--group",
        action="append",
        default=[],
        metavar="COL=VALUE",
        help="keep only these rows; give it twice for two sets",
    )
    _add_plugin(parser)
