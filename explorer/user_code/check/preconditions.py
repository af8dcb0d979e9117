"""Finding an assumption about the input, such as distinct points, that removes a failure."""

from collections.abc import Iterator
from dataclasses import replace

from explorer.user_code.cases import CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest
from explorer.user_code.check.search import Failure, Search, retry_settings

_SMALL_COORDINATES = 10_000, 1000, 100
_HANG_SECONDS = 0.5

_Hint = tuple[str, str]
"""An assumption in words, and the flag that states it."""


def find_preconditions(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> list[str]:
    """Return a sentence for each assumption under which the code passes, with the flag to add.

    Each assumption is tested by a new search, so it holds for more than the one failing input.
    """
    if failure.verdict.kind == "hang":
        settings = replace(settings, timeout=min(settings.timeout, _HANG_SECONDS))
    found = [*_try_limits(code, settings, failure)] or [*_try_orders(code, settings, failure)]
    return [
        f"The failure goes away {when}. If it may assume that, add {flag}." for when, flag in found
    ]


def _try_limits(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> Iterator[_Hint]:
    """Yield a hint for each tighter limit under which the code passes."""
    case = failure.case
    if case.has_duplicates and _passes(code, retry_settings(settings, distinct=True)):
        yield "without repeated points", "--distinct"
    for bound in _SMALL_COORDINATES:
        if bound < case.magnitude and _passes(code, retry_settings(settings, max_coordinate=bound)):
            yield f"with small coordinates, within ±{bound:,}", f"--max-coordinate {bound}"
            break
    if not case.all_integers and _passes(code, retry_settings(settings, integers=True)):
        yield "with whole coordinates", "--integers"
    more = min(map(len, case.sets)) + 1
    too_few = more <= min(3, settings.limits.max_points or 3)
    easy = case.all_integers and case.magnitude <= min(_SMALL_COORDINATES)
    if too_few and easy and _passes(code, retry_settings(settings, min_points=more)):
        yield f"with {more} points or more", f"--min-points {more}"


def _try_orders(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> Iterator[_Hint]:
    """Yield a hint for the first order of the points that makes the code pass."""
    signature, orders = code.signature, {"by-x": "when the points come sorted by x"}
    if signature.takes.order or code.method or not code.input_formats:
        return
    if settings.problem.name == "diameter":
        orders["hull"] = "when the points are the corners of a convex polygon, in order"
    for order, when in orders.items():
        takes = signature.takes.with_order(order)
        code.signature, case = replace(signature, takes=takes), takes.arrange(failure.case)
        fixed = not case or not code.judge(case, settings.timeout).fault
        passes = fixed and _passes(code, retry_settings(settings))
        code.signature = signature
        if passes:
            yield when, f"--takes {takes}"
            return


def _passes(code: CodeUnderTest, settings: CheckSettings) -> bool:
    """Return whether a search tries at least one input and finds no failure."""
    search = Search(code, settings, lambda _: None)
    return not search.first_failure() and search.coverage.count > 0
