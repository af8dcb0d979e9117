"""The precondition, if there is one, under which a failure goes away."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from explorer.stress.cases import Trial
from explorer.stress.search import Failure, Search
from explorer.stress.subjects import Subject

_SMALL_COORDINATE = 10_000
_MOST_INPUTS = 300


def excuses(subject: Subject, trial: Trial, failure: Failure) -> list[str]:
    """Each is put to a shorter search of its own, so that it holds for more than this one input."""
    trial = replace(trial, count=min(trial.count, _MOST_INPUTS))
    convention, found = subject.convention, []
    for when, flag, changes in _tighter_limits(trial, failure):
        if _passes(subject, replace(trial, limits=replace(trial.limits, **changes))):
            found.append(f"The failure goes away {when}. If it may assume that, add {flag}.")
    orders = {"by-x": "when the points come sorted by x"}
    if trial.problem.name == "diameter":
        orders["hull"] = "when the points are the corners of a convex polygon, in order"
    for order, when in orders.items():
        if not (found or convention.takes.order or subject.method) and subject.ways:
            subject.convention = replace(convention, takes=convention.takes.in_order(order))
            seen = subject.convention.takes.arrange(failure.case)
            if seen and not subject.judge(seen, trial.timeout).fault and _passes(subject, trial):
                flag = f"--takes {subject.convention.takes}"
                found.append(f"The failure goes away {when}. If it may assume that, add {flag}.")
            subject.convention = convention
    return found


def _tighter_limits(trial: Trial, failure: Failure) -> Iterator[tuple[str, str, dict[str, Any]]]:
    case = failure.case
    if case.has_repeats:
        yield "without repeated points", "--distinct", {"distinct": True}
    if case.reach > _SMALL_COORDINATE:
        when = f"with small coordinates, within ±{_SMALL_COORDINATE:,}"
        yield when, f"--max-coordinate {_SMALL_COORDINATE}", {"max_coordinate": _SMALL_COORDINATE}
    if not case.is_whole:
        yield "with whole coordinates", "--integers", {"integers": True}
    if (n := min(map(len, case.sets))) < 3 and n < (trial.limits.max_points or 3):
        yield f"with {n + 1} points or more", f"--min-points {n + 1}", {"min_points": n + 1}


def _passes(subject: Subject, trial: Trial) -> bool:
    search = Search(subject, trial, lambda _: None)
    return not search.first_failure() and search.coverage.count > 0
