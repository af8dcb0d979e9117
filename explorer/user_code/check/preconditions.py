"""The preconditions, if there are any, under which a failure goes away."""

from collections.abc import Iterator
from dataclasses import replace

from explorer.user_code.cases import Trial
from explorer.user_code.check.search import Failure, Search, shorter
from explorer.user_code.check.subjects import Subject

_SMALL_COORDINATES = 10_000, 1000, 100
_PATIENCE_WITH_A_HANG = 0.5


def excuses(subject: Subject, trial: Trial, failure: Failure) -> list[str]:
    """Each is put to a search of its own, so that it holds for more than this one input."""
    if failure.verdict.kind == "hang":
        trial = replace(trial, timeout=min(trial.timeout, _PATIENCE_WITH_A_HANG))
    found = [*_tighter_limits(subject, trial, failure)] or [*_orders(subject, trial, failure)]
    return [
        f"The failure goes away {when}. If it may assume that, add {flag}." for when, flag in found
    ]


def _tighter_limits(subject: Subject, trial: Trial, failure: Failure) -> Iterator[tuple[str, str]]:
    case = failure.case
    if case.has_repeats and _passes(subject, shorter(trial, distinct=True)):
        yield "without repeated points", "--distinct"
    for bound in _SMALL_COORDINATES:
        if bound < case.reach and _passes(subject, shorter(trial, max_coordinate=bound)):
            yield f"with small coordinates, within ±{bound:,}", f"--max-coordinate {bound}"
            break
    if not case.is_whole and _passes(subject, shorter(trial, integers=True)):
        yield "with whole coordinates", "--integers"
    more = min(map(len, case.sets)) + 1
    too_few = more <= min(3, trial.limits.max_points or 3) and case.reach <= min(_SMALL_COORDINATES)
    if too_few and case.is_whole and _passes(subject, shorter(trial, min_points=more)):
        yield f"with {more} points or more", f"--min-points {more}"


def _orders(subject: Subject, trial: Trial, failure: Failure) -> Iterator[tuple[str, str]]:
    convention, orders = subject.convention, {"by-x": "when the points come sorted by x"}
    if convention.takes.order or subject.method or not subject.ways:
        return
    if trial.problem.name == "diameter":
        orders["hull"] = "when the points are the corners of a convex polygon, in order"
    for order, when in orders.items():
        takes = convention.takes.in_order(order)
        subject.convention, case = replace(convention, takes=takes), takes.arrange(failure.case)
        mended = not case or not subject.judge(case, trial.timeout).fault
        passes = mended and _passes(subject, shorter(trial))
        subject.convention = convention
        if passes:
            yield when, f"--takes {takes}"
            return


def _passes(subject: Subject, trial: Trial) -> bool:
    search = Search(subject, trial, lambda _: None)
    return not search.first_failure() and search.coverage.count > 0
