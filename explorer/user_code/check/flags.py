"""The flags of a check, which say how to call the code and state its preconditions.

They are typed after `farpoint check` and `farpoint debug`, or into a field on the static site.
"""

import math
from argparse import Namespace
from typing import Any

from algorithms.problems import K, P, find_problem
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.input_format import InputFormat
from explorer.user_code.cases import CheckSettings, InputLimits
from explorer.user_code.check.budget import DEFAULT_SECONDS

_MAX_COORDINATE = 1e150
_MAX_MIN_POINTS = 100_000


def _flag(metavar: str, about: str, kind: type = str, default: Any = None) -> dict[str, Any]:
    about += "" if default is None else f"; default: {default}"
    return {"metavar": metavar, "help": about, "type": kind, "default": default}


def _switch(about: str) -> dict[str, Any]:
    return {"action": "store_true", "help": about, "default": False}


FLAGS = {
    "--takes": _flag("WORDS", "its arguments, such as tuples,n; default: worked out"),
    "--returns": _flag("WORDS", "its answer, such as squared,points; default: worked out"),
    "-k": _flag("K", "the only k that it is given"),
    "-p": _flag("P", "the metric; default: 2"),
    "--integers": _switch("only whole coordinates"),
    "--distinct": _switch("no repeated points"),
    "--has-area": _switch("never all on one line"),
    "--max-coordinate": _flag("X", "the largest coordinate; default: 1e9", float),
    "--min-points": _flag("N", "the fewest points in a set", int),
    "--max-points": _flag("N", "the most points in a set; default: 3000", int),
    "--extreme": _switch("also scales such as 1e198, and pairs that lose only by rounding"),
    "--cases": _flag("N", "how many random inputs", int, 1000),
    "--seed": _flag("N", "which random inputs", int, 1),
    "--timeout": _flag("S", "seconds for one small input", float, 2),
    "--budget": _flag(
        "S", f"seconds in all; default: {DEFAULT_SECONDS}, without --cases or --max-points", float
    ),
}
"""The keywords of `ArgumentParser.add_argument` for each flag."""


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
        options.has_area,
    )
    settings = CheckSettings(
        problem, limits, fixed, options.cases, options.seed, options.timeout, _read_budget(options)
    )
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


def _read_budget(options: Namespace) -> float:
    """Return the seconds for the whole check. Someone who says what to try gets all of it."""
    if options.budget is not None and not options.budget > 0:
        raise ValueError("--budget must be above 0.")
    says_what_to_try = options.cases != FLAGS["--cases"]["default"] or options.max_points
    return options.budget or (math.inf if says_what_to_try else DEFAULT_SECONDS)


def read_formats(options: Namespace) -> tuple[InputFormat | None, AnswerFormat | None]:
    """Return the formats that --takes and --returns name, with None for a flag that is missing."""
    takes = None if options.takes is None else InputFormat.parse(options.takes)
    returns = None if options.returns is None else AnswerFormat.parse(options.returns)
    return takes, returns
