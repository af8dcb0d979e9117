"""The arguments that name a user's code, say how to call it, and state its preconditions."""

import math
import os
import shlex
import subprocess
from argparse import ArgumentParser, Namespace
from typing import Any

from algorithms.problems import K, P, find_problem
from explorer.commands.point_arguments import add_problem_argument
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.cases import CheckSettings, InputLimits
from explorer.user_code.check.code_under_test import CodeUnderTest, UserFunction, UserProgram
from explorer.user_code.check.infer_signature import infer_signature
from explorer.user_code.check.run_command import Command
from explorer.user_code.find_function import Target

_MAX_COORDINATE = 1e150
_MAX_MIN_POINTS = 100_000


def _flag(metavar: str, about: str, kind: type = str, default: Any = None) -> dict[str, Any]:
    about += "" if default is None else f"; default: {default}"
    return {"metavar": metavar, "help": about, "type": kind, "default": default}


def _switch(about: str) -> dict[str, Any]:
    return {"action": "store_true", "help": about, "default": False}


_FLAGS = {
    "--command": _flag("C", "a program in any language, in place of a function"),
    "--takes": _flag("WORDS", "its arguments, such as tuples,n; default: worked out"),
    "--returns": _flag("WORDS", "its answer, such as squared,points; default: worked out"),
    "-k": _flag("K", "the only k that it is given"),
    "-p": _flag("P", "the metric; default: 2"),
    "--integers": _switch("only whole coordinates"),
    "--distinct": _switch("no repeated points"),
    "--max-coordinate": _flag("X", "the largest coordinate; default: 1e9", float),
    "--min-points": _flag("N", "the fewest points in a set", int),
    "--max-points": _flag("N", "the most points in a set; default: 3000", int),
    "--extreme": _switch("also scales such as 1e198, and pairs that lose only by rounding"),
    "--cases": _flag("N", "how many random inputs", int, 1000),
    "--seed": _flag("N", "which random inputs", int, 1),
    "--timeout": _flag("S", "seconds for one small input", float, 2),
}


def add_code_arguments(parser: ArgumentParser) -> None:
    add_problem_argument(parser)
    parser.add_argument("function", nargs="?", metavar="FILE.py:FUNCTION")
    for flag, keywords in _FLAGS.items():
        parser.add_argument(flag, **keywords)


def read_settings(options: Namespace) -> CheckSettings:
    """Return the settings of a check, or raise ValueError if the flags are invalid or conflict."""
    problem, fixed = find_problem(options.problem), {}
    for option in K, P:
        if (text := getattr(options, option.name)) is not None:
            if option not in problem.options:
                raise ValueError(f"{problem.name} has no {option.name}.")
            fixed[option.name] = option.parse(text)
    if options.cases < 0 or options.seed < 0 or not 0 < options.timeout <= 10**6:
        raise ValueError(
            "--cases and --seed cannot be negative, and --timeout must be above 0 and at most 1e6."
        )
    if options.max_coordinate is not None and not 0 < options.max_coordinate <= _MAX_COORDINATE:
        raise ValueError(f"--max-coordinate must be above 0, and at most {_MAX_COORDINATE:g}.")
    if any(count is not None and count < 1 for count in (options.min_points, options.max_points)):
        raise ValueError("--min-points and --max-points must be at least 1.")
    limits = InputLimits(
        options.integers,
        options.extreme,
        options.distinct,
        options.max_coordinate,
        options.min_points or 1,
        options.max_points,
    )
    settings = CheckSettings(problem, limits, fixed, options.cases, options.seed, options.timeout)
    if settings.min_n > (max_n := min(settings.max_n, _MAX_MIN_POINTS)):
        raise ValueError(
            f"These limits need at least {settings.min_n:,} points, and allow at most {max_n:,}."
        )
    if limits.integers and limits.bound < 1:
        raise ValueError("With --integers, --max-coordinate must be at least 1.")
    positions = (2 * math.floor(limits.bound) + 1) ** 2
    if limits.integers and limits.distinct and settings.min_n > positions:
        raise ValueError(f"There are only {positions} distinct whole points within that bound.")
    return settings


def open_code(options: Namespace, settings: CheckSettings, *, force: bool = False) -> CodeUnderTest:
    """Load the code that the arguments name, and infer its signature. The caller must close it.

    With `force`, use the best signature even if none fits.
    """
    takes = None if options.takes is None else InputFormat.parse(options.takes)
    returns = None if options.returns is None else AnswerFormat.parse(options.returns)
    code: CodeUnderTest
    if options.command is not None:
        code = UserProgram(settings.problem, Command(options.command), settings.fixed_options)
    else:
        code = UserFunction(Target.parse(options.function or ""), settings)
    try:
        infer_signature(code, settings, takes, returns, force=force)
    except BaseException:
        code.close()
        raise
    return code


def repeat_arguments(options: Namespace) -> list[str]:
    """Return the command-line words that repeat these arguments, leaving out the defaults."""
    words = [options.problem, *filter(None, [options.function])]
    for flag, keywords in _FLAGS.items():
        if (value := getattr(options, flag.lstrip("-").replace("-", "_"))) != keywords["default"]:
            number = str(value).removesuffix(".0") if isinstance(value, float) else str(value)
            words += [flag] if value is True else [flag, number]
    return words


def command_line(words: list[str]) -> str:
    """Join words into a command line, quoted for this platform's shell."""
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
