"""`farpoint check`."""

import textwrap
from argparse import ArgumentParser, Namespace
from contextlib import closing
from dataclasses import replace

from algorithms.checking.claims import Claim
from explorer.commands.code_arguments import (
    add_code_arguments,
    code_words,
    command_line,
    open_subject,
    read_trial,
)
from explorer.commands.terminal import Status, say
from explorer.films.request import Request
from explorer.films.traced_code import TRACED
from explorer.scenes.scene import Scene, printable
from explorer.state.write_link import link_query
from explorer.user_code.cases import Case, Trial
from explorer.user_code.check.preconditions import excuses
from explorer.user_code.check.search import Coverage, Failure, search
from explorer.user_code.check.subjects import BuiltIn, Subject
from explorer.user_code.check.verdicts import answer_to

_HOME = "http://localhost:5006/"


def add_arguments(parser: ArgumentParser) -> None:
    add_code_arguments(parser)
    parser.add_argument("--method", metavar="M", help="a built-in method, in place of a function")


def run(options: Namespace) -> int:
    trial = read_trial(options)
    if sum(thing is not None for thing in (options.function, options.command, options.method)) != 1:
        raise ValueError("Name one thing to check: FILE.py:FUNCTION, --command or --method.")
    with Status("Working out how to call it") as status:
        if options.method is None:
            subject = open_subject(options, trial)
        else:  # ours claim to be exact on every input
            trial = replace(trial, limits=replace(trial.limits, extreme=True))
            subject = BuiltIn(trial.problem, options.method)
        with closing(subject):
            found = search(subject, trial, status)
            status("Looking for a precondition that would explain it")
            reasons = excuses(subject, trial, found) if isinstance(found, Failure) else []
    for sentence in subject.describe():
        say(printable(sentence, 600))
    if isinstance(found, Coverage):
        _report_pass(found, trial)
        return 0
    _report_failure(found, trial)
    for paragraph in *reasons, _how_to_see(found.case, subject, options):
        say(f"\n{paragraph}")
    return 1


def _report_pass(covered: Coverage, trial: Trial) -> None:
    say(f"Right on all {covered.count:,} inputs.")
    fractional, repeats = (
        f"{n:,}" if n else "none" for n in (covered.fractional, covered.with_repeats)
    )
    reach = f"{covered.reach:,.0f}" if 1000 <= covered.reach < 1e19 else f"{covered.reach:.3g}"
    left_out = ["the scales and near ties of --extreme"] * (not trial.limits.extreme)
    if covered.too_slow_for:
        left_out.insert(0, f"{covered.too_slow_for:,} points, which would take it too long")
    rows = {
        "points": f"{covered.fewest:,} to {covered.most:,}; {repeats} of the inputs had repeats",
        "coordinates": f"up to ±{reach}; {fractional} of the inputs had fractions",
        "kinds": ", ".join(sorted(covered.families)),
        "not tried": "; ".join(left_out),
    }
    for name, text in rows.items():
        if text:
            say(
                textwrap.fill(
                    text, 100, initial_indent=f"    {name + ':':13}", subsequent_indent=" " * 17
                )
            )


def _report_failure(failure: Failure, trial: Trial) -> None:
    case, verdict = failure.case, failure.verdict
    say(f"Input {failure.number:,} failed. Shrunk to {len(case.points):,} points, it is:\n")
    for name, points in zip(trial.problem.sets, case.sets, strict=True):
        say(f"    {name} = {[tuple(map(_tidy, point)) for point in points.tolist()]}")
    for name, value in case.options.items():
        say(f"    {name} = {value}")
    say(f"\n{printable(verdict.fault or '', 600)}\n")
    if verdict.details:
        say(textwrap.indent(verdict.details, "    ") + "\n")
    say(f"    yours: {verdict.given}")
    say(f"    right: {printable(_words(answer_to(trial.problem, case), case), 600)}")


def _how_to_see(case: Case, subject: Subject, options: Namespace) -> str:
    problem, method = subject.problem, subject.method or TRACED
    if not (subject.target or subject.command):
        words, method = [], subject.method or next(iter(problem.methods))
    elif subject.method:
        words = ["--plugin", options.function.rpartition(":")[0]]
    else:
        words = ["debug", *code_words(options)]
    link = link_query(Request(problem.name, method, Scene(case.points, case.split), case.options))
    start = f"To see it, run `{command_line(['farpoint', *words])}`"
    return f"{start} and open\n{_HOME}?{link['query']}" if link["kept"] is None else f"{start}."


def _words(claim: Claim, case: Case) -> str:
    distances = ", ".join(map(str, claim.distances))
    pairs = ", ".join(f"({i}, {j - (case.split or 0)})" for i, j in claim.pairs)
    which = pairs or claim.parts
    return f"{which}, at {distances}" if which else distances


def _tidy(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
