"""The arguments that name a user's code, say how to call it, and state its preconditions."""

import math
import os
import shlex
import subprocess
from argparse import ArgumentParser, Namespace

from explorer.commands.point_arguments import add_problem_argument
from explorer.user_code.cases import CheckSettings
from explorer.user_code.check.budget import Budget
from explorer.user_code.check.code_under_test import CodeUnderTest, UserFunction, UserProgram
from explorer.user_code.check.flags import FLAGS, read_formats
from explorer.user_code.check.infer_signature import infer_signature
from explorer.user_code.check.run_command import Command
from explorer.user_code.find_function import Target
from explorer.user_code.name_code import find_code

_ABOUT_FILE = "a program in C, C++, Java, Rust, JavaScript or Python, or a Python function"
_ABOUT_COMMAND = "a program in any language, in place of a file"
_FLAGS = {"--command": {"metavar": "C", "help": _ABOUT_COMMAND, "default": None}, **FLAGS}


def add_code_arguments(parser: ArgumentParser) -> None:
    add_problem_argument(parser)
    parser.add_argument("function", nargs="?", metavar="FILE[:FUNCTION]", help=_ABOUT_FILE)
    for flag, keywords in _FLAGS.items():
        parser.add_argument(flag, **keywords)


def open_code(options: Namespace, settings: CheckSettings, *, force: bool = False) -> CodeUnderTest:
    """Load the code that the arguments name, and infer its signature. The caller must close it.

    With `force`, use the best signature even if none fits.
    """
    takes, returns = read_formats(options)
    budget = Budget(settings.budget)
    found = find_code(options.function) if options.command is None else Command(options.command)
    code: CodeUnderTest
    if isinstance(found, Target):
        code = UserFunction(found, settings)
    else:
        code = UserProgram(settings.problem, found, settings.fixed_options)
    code.budget = budget
    try:
        infer_signature(code, settings, takes, returns, force=force)
    except BaseException:
        code.close()
        raise
    return code


def opening_status(settings: CheckSettings) -> str:
    """Return the first progress message of a check, which states its budget if it has one."""
    limit = f", within {settings.budget:g} s" if settings.budget < math.inf else ""
    return f"Working out how to call it{limit}"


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
