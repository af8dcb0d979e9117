"""`farpoint check`: test a user's code, and report a shrunk failing input or what was covered."""

import textwrap
from argparse import ArgumentParser, Namespace
from contextlib import closing

from explorer.commands.code_arguments import (
    add_code_arguments,
    command_line,
    open_code,
    opening_status,
    repeat_arguments,
)
from explorer.commands.output import Status
from explorer.films.request import TRACED, Request
from explorer.scenes.scene import Scene, printable
from explorer.state.write_link import link_query
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.budget import Budget
from explorer.user_code.check.code_under_test import BuiltInMethod, CodeUnderTest
from explorer.user_code.check.flags import read_settings
from explorer.user_code.check.preconditions import find_preconditions
from explorer.user_code.check.report import describe_coverage, input_lines, right_answer_text
from explorer.user_code.check.search import Coverage, Failure, search

_HOME = "http://localhost:5006/"
_NOT_BLAMED = (
    "This does not show that the code is wrong. If the guess above is not how it is meant to be "
    "called, say how with --takes and --returns; see docs/checking.md."
)


def add_arguments(parser: ArgumentParser) -> None:
    add_code_arguments(parser)
    parser.add_argument("--method", metavar="M", help="a built-in method, in place of a function")


def run(options: Namespace) -> int:
    """Run the check, and return the exit status: 0 if every answer was right, and otherwise 1.

    The status is 2 if the failure may come from how we call the code.
    """
    settings = read_settings(options)
    if sum(thing is not None for thing in (options.function, options.command, options.method)) != 1:
        raise ValueError(
            "Name one thing to check: a source file, FILE.py:FUNCTION, --command or --method."
        )
    with Status(opening_status(settings)) as status:
        if options.method is None:
            code = open_code(options, settings)
        else:  # the built-in methods must be exact on every input
            settings = settings.with_limits(extreme=True)
            code = BuiltInMethod(settings.problem, options.method)
            code.budget = Budget(settings.budget)
        with closing(code):
            found = search(code, settings, status)
            status("Looking for a precondition that would explain it")
            hints = find_preconditions(code, settings, found) if isinstance(found, Failure) else []
    if isinstance(found, Failure) and found.verdict.crash:
        print(f"{found.verdict.fault}\n")
    for sentence in code.describe():
        print(printable(sentence, 600))
    if isinstance(found, Coverage):
        _report_pass(found, settings, code.budget)
        return 0
    _report_failure(found, code)
    for paragraph in *hints, _viewing_instructions(found.case, code, options):
        print(f"\n{paragraph}")
    if code.may_be_miscalled:
        print(f"\n{_NOT_BLAMED}")
    return 2 if code.may_be_miscalled else 1


def _report_pass(covered: Coverage, settings: CheckSettings, budget: Budget) -> None:
    print(f"Right on all {covered.count:,} inputs.")
    for name, text in describe_coverage(covered, settings, budget).items():
        heading = f"    {name + ':':13}"
        print(textwrap.fill(text, 100, initial_indent=heading, subsequent_indent=" " * 17))


def _report_failure(failure: Failure, code: CodeUnderTest) -> None:
    case, verdict = failure.case, failure.verdict
    how = "disagrees with that guess" if code.may_be_miscalled else "failed"
    print(f"Input {failure.number:,} {how}. Shrunk to {len(case.points):,} points, it is:\n")
    for line in input_lines(code.problem, case):
        print(f"    {line}")
    if code.reads_input:
        which = "It is the last of these cases, on" if case.earlier.cases else "On"
        print(f"\n{which} standard input:\n")
        # With no indent, the lines can be copied into a file just as they are.
        print(code.signature.takes.text(case), end="")
    print(f"\n{printable(verdict.fault or '', 600)}\n")
    if verdict.details:
        print(textwrap.indent(verdict.details, "    ") + "\n")
    print(f"    yours: {verdict.answer_text}")
    print(f"    right: {right_answer_text(code.problem, case)}")


def _viewing_instructions(case: Case, code: CodeUnderTest, options: Namespace) -> str:
    """Return the sentence that gives the command, and the link, for viewing the failing input."""
    problem, method = code.problem, code.method or TRACED
    if not (code.target or code.command):
        words, method = [], code.method or next(iter(problem.methods))
    elif code.method:
        words = ["--plugin", options.function.rpartition(":")[0] or options.function]
    else:
        words = ["debug", *repeat_arguments(options)]
    link = link_query(Request(problem.name, method, Scene(case.points, case.split), case.options))
    start = f"To see it, run `{command_line(['farpoint', *words])}`"
    return f"{start} and open\n{_HOME}?{link['query']}" if link["kept"] is None else f"{start}."
