"""`farpoint check`."""

import math
import shlex
import time
from argparse import ArgumentParser, Namespace
from contextlib import closing
from pathlib import Path

from algorithms.checking.claims import Claim
from algorithms.checking.judge import right_answer
from algorithms.problems import P, Problem, find_problem
from explorer.commands.run_arguments import add_problem_argument
from explorer.commands.terminal import Status, say
from explorer.page.address import link_query
from explorer.runs.request import Request
from explorer.scenes.scene import Scene
from explorer.stress.cases import Case, cases
from explorer.stress.shrink import shrink
from explorer.stress.subjects import Function, Program, Subject, Verdict, built_in

_HOME = "http://localhost:5006/"
_LEAST_PATIENCE = 0.05


def add_arguments(parser: ArgumentParser) -> None:
    add_problem_argument(parser)
    parser.add_argument("function", nargs="?", metavar="FILE.py:FUNCTION")
    parser.add_argument("--command", metavar="C", help="a program to test instead")
    parser.add_argument("--method", metavar="M", help="a built-in method to test instead")
    parser.add_argument("-p", metavar="P", help="the metric; default: 2")
    parser.add_argument(
        "--integers", action="store_true", help="only whole coordinates, within ±10⁹"
    )
    parser.add_argument("--cases", type=int, default=1000, metavar="N", help="default: 1000")
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    parser.add_argument(
        "--timeout", type=float, default=2, metavar="S", help="for one input; default: 2"
    )


def run(options: Namespace) -> int:
    problem = find_problem(options.problem)
    if options.p and P not in problem.options:
        raise ValueError(f"{problem.name} has no p.")
    if options.cases < 0 or options.seed < 0 or not 0 < options.timeout < math.inf:
        raise ValueError("--cases and --seed cannot be negative, and --timeout must be above 0.")
    settings = {"p": P.parse(options.p)} if options.p else {}
    inputs = list(cases(problem, settings, options.cases, options.seed, integers=options.integers))
    with closing(_subject(options, problem)) as subject, Status("Checking") as status:
        slowest = 0.0
        for number, case in enumerate(inputs, 1):
            status(f"Checking input {number:,} of {len(inputs):,}")
            started = time.monotonic()
            if (verdict := subject.judge(case, options.timeout)).fault:
                status("Shrinking the input")
                # Waiting the whole timeout for each smaller input that hangs would take minutes.
                patience = min(options.timeout, max(_LEAST_PATIENCE, 5 * slowest))
                case, verdict = shrink(subject, case, verdict, patience, options.timeout)
                break
            slowest = max(slowest, time.monotonic() - started)
    if not verdict.fault:
        say(f"Right on all {len(inputs):,} inputs.")
        return 0
    _report(problem, case, verdict, subject, number)
    return 1


def _subject(options: Namespace, problem: Problem) -> Subject:
    if sum(map(bool, (options.function, options.command, options.method))) != 1:
        raise ValueError("Name one thing to check: FILE.py:FUNCTION, --command or --method.")
    if options.method:
        return built_in(problem, options.method)
    if options.command:
        return Program(problem, shlex.split(options.command))
    file, colon, name = options.function.rpartition(":")
    if not colon or not name.isidentifier():
        raise ValueError(f"Write FILE.py:FUNCTION, not {options.function!r}.")
    return Function(problem, Path(file), name)


def _report(problem: Problem, case: Case, verdict: Verdict, subject: Subject, number: int) -> None:
    say(f"Input {number:,} failed. Shrunk to {len(case.points)} points, it is:\n")
    for name, points in zip(problem.sets, case.sets, strict=True):
        say(f"    {name} = {[tuple(map(_tidy, point)) for point in points.tolist()]}")
    for name, value in case.options.items():
        say(f"    {name} = {value}")
    say(f"\n{verdict.fault}\n")
    say(f"    yours: {verdict.given}")
    say(f"    right: {_words(right_answer(problem.name, case.truth()), case)}")
    method = subject.method or next(iter(problem.methods))
    request = Request(problem.name, method, Scene(case.points, case.split), case.options)
    start = (
        f"farpoint --plugin {shlex.quote(str(subject.plugin))}" if subject.plugin else "farpoint"
    )
    say(f"\nTo see it, run `{start}` and open\n{_HOME}?{link_query(request)['query']}")


def _words(claim: Claim, case: Case) -> str:
    distances = ", ".join(map(str, claim.distances))
    pairs = ", ".join(f"({i}, {j - (case.split or 0)})" for i, j in claim.pairs)
    which = pairs or claim.parts
    return f"{which}, at {distances}" if which else distances


def _tidy(value: float) -> float:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
