"""Finding the flags that would make a failure go away.

Most state an assumption about the input, such as distinct points. Each is tested by a new search,
so it holds for more than the one failing input.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from algorithms.problems import P
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest, Signature
from explorer.user_code.check.inputs import SMALL
from explorer.user_code.check.search import Failure, Search, retry_settings

_SMALL_COORDINATES = 10_000, 1000, 100
_FEW_POINTS = 2000, 1000, 500, 200, 100, 50, 20, 10
_HANG_SECONDS = 0.5
_PATIENCE = 5
_MAX_FLAGS_TOGETHER = 4
_LEFT_OVER = (
    "It is right when that case comes alone. So something is left over from an earlier case, such "
    "as a global variable that is not reset."
)


@dataclass(frozen=True)
class _Limit:
    """A tighter limit on the inputs: its field of `InputLimits`, its value, and its words."""

    name: str
    value: Any
    when: str

    @property
    def flag(self) -> str:
        flag = "--" + self.name.replace("_", "-")
        return flag if self.value is True else f"{flag} {self.value}"


def find_preconditions(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> list[str]:
    """Return a sentence for each way to make the code pass, with the flags to add."""
    if failure.case.earlier.cases:
        return [_LEFT_OVER]
    if failure.verdict.kind == "hang":
        if hint := _try_longer(code, settings, failure):
            return [hint]
        settings = replace(settings, timeout=min(settings.timeout, _HANG_SECONDS))
    elif code.command and not code.judge(failure.case, settings.timeout, extreme=True).fault:
        return ["It was right on that input when it ran again, so its answer depends on chance."]
    found = [
        f"The failure goes away {' and '.join(limit.when for limit in limits)}. If it may assume "
        f"that, add {' '.join(limit.flag for limit in limits)}."
        for limits in _try_limits(code, settings, failure)
    ]
    found += _try_readings(code, settings, failure)
    return found or [*_try_orders(code, settings, failure)]


def _try_longer(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> str:
    """Return a hint if the code is only slow on the failing input, and otherwise ""."""
    seconds = _PATIENCE * settings.timeout
    if len(failure.case.points) > SMALL or seconds > code.budget.left() / 2:
        return ""
    if code.judge(failure.case, seconds).fault:
        return ""
    return (
        f"It is right on that input when it has longer. To allow that, add --timeout {seconds:g}."
    )


def _try_limits(
    code: CodeUnderTest, settings: CheckSettings, failure: Failure
) -> Iterator[list[_Limit]]:
    """Yield each tighter limit under which the code passes, or else several that do together."""
    passed: set[str] = set()
    next_failures: list[tuple[_Limit, Failure]] = []
    for limit in _limits_that_exclude(failure, settings):
        if limit.name not in passed:
            found = _search_within(code, settings, [limit])
            if found is True:
                passed.add(limit.name)
                yield [limit]
            elif found:
                next_failures.append((limit, found))
    if next_failures and not passed and (limits := _combine(code, settings, *next_failures[0])):
        yield limits


def _combine(
    code: CodeUnderTest, settings: CheckSettings, first: _Limit, failure: Failure
) -> list[_Limit]:
    """Add a limit against each new failure until the code passes. Return [] if it never does."""
    limits = [first]
    found: Failure | bool = failure
    while isinstance(found, Failure) and len(limits) < _MAX_FLAGS_TOGETHER:
        tighter = retry_settings(settings, **{limit.name: limit.value for limit in limits})
        simplest = Search(code, tighter, later=True).shrink_failure(found, seconds=1)
        taken = {limit.name for limit in limits}
        more = [each for each in _limits_that_exclude(simplest, tighter) if each.name not in taken]
        if not more:
            return []
        found = _search_within(code, settings, limits := [*limits, more[0]])
    return limits if found is True else []


def _limits_that_exclude(failure: Failure, settings: CheckSettings) -> Iterator[_Limit]:
    """Yield the limits that the failing input breaks, with the mildest of each kind first."""
    case, n = failure.case, max(map(len, failure.case.sets))
    if case.has_duplicates:
        yield _Limit("distinct", True, "without repeated points")
    for bound in _SMALL_COORDINATES:
        if bound < case.magnitude:
            yield _Limit("max_coordinate", bound, f"with small coordinates, within ±{bound:,}")
    if not case.all_integers:
        yield _Limit("integers", True, "with whole coordinates")
    more, most = min(map(len, case.sets)) + 1, settings.limits.max_points or 4
    # A failure that needs large or fractional coordinates has another cause than its shape.
    if case.all_integers and case.magnitude <= min(_SMALL_COORDINATES):
        if more <= min(4, most):
            yield _Limit("min_points", more, f"with {more} points or more")
        if not case.has_area and most >= 3:
            yield _Limit("has_area", True, "when the points are not all on one line")
    if n > SMALL or failure.verdict.kind in ("error", "hang"):
        for count in [count for count in _FEW_POINTS if settings.min_n <= count < n][:2]:
            yield _Limit("max_points", count, f"with at most {count:,} points")


def _try_readings(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> Iterator[str]:
    """Yield a hint if the code is right when its answer is read as another quantity."""
    signature, returns = code.signature, code.signature.returns
    if failure.verdict.kind != "wrong" or code.method or not returns.length:
        return
    places = (0,) if returns.length == "squared" else (6, 3)
    rounded = "Its errors are too small to show in {} decimals. If that is exact enough"
    others = [(replace(returns, decimals=n), rounded.format(n)) for n in places]
    if returns.length == "distance":
        words = tuple("half" if word == "distance" else word for word in returns.words)
        others.append(
            (replace(returns, words=words), "It gives half the distance. If that is meant")
        )
    for other, how in others:
        if _passes_with(code, replace(signature, returns=other), settings, failure.case):
            yield f"{how}, add --returns {other}."
            return
    if P in settings.problem.options and "p" not in settings.fixed_options:
        for p in "1", "inf":
            metric = {"p": P.parse(p)}
            case = replace(failure.case, options={**failure.case.options, **metric})
            changed = replace(settings, fixed_options={**settings.fixed_options, **metric})
            if _passes_with(code, signature, changed, case):
                yield f"The failure goes away in another metric. If that is the one, add -p {p}."


def _try_orders(code: CodeUnderTest, settings: CheckSettings, failure: Failure) -> Iterator[str]:
    """Yield a hint for the first order of the points that makes the code pass."""
    signature, orders = code.signature, {"by-x": "when the points come sorted by x"}
    if signature.takes.order or code.method or not code.input_formats:
        return
    if settings.problem.name == "diameter":
        orders["hull"] = "when the points are the corners of a convex polygon, in order"
    for order, when in orders.items():
        takes = signature.takes.with_order(order)
        if _passes_with(code, replace(signature, takes=takes), settings, failure.case):
            yield f"The failure goes away {when}. If it may assume that, add --takes {takes}."
            return


def _passes_with(
    code: CodeUnderTest, signature: Signature, settings: CheckSettings, failed: Case
) -> bool:
    """Return whether another signature fixes the failing input, and then passes a search."""
    if code.budget.left() < 2 * settings.timeout:
        return False
    before, code.signature = code.signature, signature
    try:
        case = signature.takes.arrange(failed)
        is_fixed = not case or not code.judge(case, settings.timeout).fault
        return is_fixed and _search_within(code, settings, []) is True
    finally:
        code.signature = before


def _search_within(
    code: CodeUnderTest, settings: CheckSettings, limits: list[_Limit]
) -> Failure | bool:
    """Search within these limits. Return a failure, or else whether enough inputs were passed."""
    if code.budget.left() < 2 * settings.timeout:
        return False
    settings = retry_settings(settings, **{limit.name: limit.value for limit in limits})
    search = Search(code, settings, later=True)
    return search.first_failure() or search.coverage.count > search.coverage.left_out / 10
