"""The arguments that name somebody's code, say how to call it, and state its preconditions."""

import math
import os
import shlex
import subprocess
from argparse import ArgumentParser, Namespace
from typing import Any

from algorithms.problems import K, P, find_problem
from explorer.commands.point_arguments import add_problem_argument
from explorer.user_code.calling.returns import Returns
from explorer.user_code.calling.takes import Takes
from explorer.user_code.cases import Limits, Trial
from explorer.user_code.check.command import Command
from explorer.user_code.check.infer_signature import settle
from explorer.user_code.check.subjects import Function, Program, Subject
from explorer.user_code.find_function import Target

_MOST_COORDINATE = 1e150
_MOST_MIN_POINTS = 100_000


def _flag(metavar: str, about: str, kind: type = str, default: Any = None) -> dict[str, Any]:
    about += f"; default: {default}" * (default is not None)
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
    for flag, settings in _FLAGS.items():
        parser.add_argument(flag, **settings)


def read_trial(options: Namespace) -> Trial:
    problem, settings = find_problem(options.problem), {}
    for option in K, P:
        if (text := getattr(options, option.name)) is not None:
            if option not in problem.options:
                raise ValueError(f"{problem.name} has no {option.name}.")
            settings[option.name] = option.parse(text)
    if options.cases < 0 or options.seed < 0 or not 0 < options.timeout <= 10**6:
        raise ValueError(
            "--cases and --seed cannot be negative, and --timeout must be above 0 and at most 1e6."
        )
    if options.max_coordinate is not None and not 0 < options.max_coordinate <= _MOST_COORDINATE:
        raise ValueError(f"--max-coordinate must be above 0, and at most {_MOST_COORDINATE:g}.")
    if any(count is not None and count < 1 for count in (options.min_points, options.max_points)):
        raise ValueError("--min-points and --max-points must be at least 1.")
    limits = Limits(
        options.integers,
        options.extreme,
        options.distinct,
        options.max_coordinate,
        options.min_points or 1,
        options.max_points,
    )
    trial = Trial(problem, limits, settings, options.cases, options.seed, options.timeout)
    if trial.fewest > (most := min(trial.most, _MOST_MIN_POINTS)):
        raise ValueError(
            f"These limits need at least {trial.fewest:,} points, and allow at most {most:,}."
        )
    if limits.integers and limits.bound < 1:
        raise ValueError("With --integers, --max-coordinate must be at least 1.")
    places = (2 * math.floor(limits.bound) + 1) ** 2
    if limits.integers and limits.distinct and trial.fewest > places:
        raise ValueError(f"There are only {places} distinct whole points within that bound.")
    return trial


def open_subject(options: Namespace, trial: Trial, *, insist: bool = False) -> Subject:
    """With its convention settled. The caller closes it."""
    takes = None if options.takes is None else Takes.parse(options.takes)
    returns = None if options.returns is None else Returns.parse(options.returns)
    subject: Subject
    if options.command is not None:
        subject = Program(trial.problem, Command(options.command), trial.settings)
    else:
        subject = Function(trial.problem, Target.parse(options.function or ""), trial.settings)
    try:
        settle(subject, trial, takes, returns, insist=insist)
    except BaseException:
        subject.close()
        raise
    return subject


def code_words(options: Namespace) -> list[str]:
    """These arguments again, as they would be typed."""
    words = [options.problem, *filter(None, [options.function])]
    for flag, settings in _FLAGS.items():
        if (value := getattr(options, flag.lstrip("-").replace("-", "_"))) != settings["default"]:
            number = str(value).removesuffix(".0") if isinstance(value, float) else str(value)
            words += [flag] if value is True else [flag, number]
    return words


def command_line(words: list[str]) -> str:
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
