"""Searching for an input on which the code under test fails, and shrinking that input."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.code_under_test import CodeUnderTest
from explorer.user_code.check.inputs import (
    SMALL,
    Input,
    easy_inputs,
    large_inputs,
    large_sizes,
    small_inputs,
)
from explorer.user_code.check.judge import Verdict
from explorer.user_code.check.shrink import shrink

_MIN_HANG_SECONDS = 0.05
_RETRY_INPUTS = 300
_EXAMPLE_POINTS = 8
_SECONDS_PER_SIZE = 1
"""After this long on large inputs of one size, the search moves on to the next size."""
_FIRST_GROUP_SECONDS = 30
"""The time to spend on the first group of inputs, if the limits make even those large."""
_MAX_PREDICTED_SECONDS = 6
"""A size is skipped if one input is predicted to take longer than this."""
_MAX_REQUESTED_SECONDS = 60
"""The same limit, when the user has given `--max-points`."""
_TIMEOUT_BASE_POINTS = 300
"""The number of points above which the timeout grows quadratically."""


@dataclass(frozen=True)
class Failure:
    """An input on which the code fails, and the verdict on it."""

    case: Case
    verdict: Verdict
    number: int
    """The position in the search of the first input that failed, counted from 1."""


@dataclass
class Coverage:
    """Statistics on the inputs that the code has passed."""

    families: Counter[str] = field(default_factory=Counter)
    min_n: float = math.inf
    max_n: int = 0
    magnitude: float = 0
    fractional: int = 0
    with_duplicates: int = 0
    too_slow_for: int | None = None
    """The smallest number of points that was skipped because it would take too long."""

    @property
    def count(self) -> int:
        return self.families.total()

    def add(self, family: str, case: Case) -> None:
        n = len(case.points)
        self.families[family] += 1
        self.min_n, self.max_n = min(self.min_n, n), max(self.max_n, n)
        self.magnitude = max(self.magnitude, case.magnitude)
        self.fractional += not case.all_integers
        self.with_duplicates += case.has_duplicates


def search(
    code: CodeUnderTest, settings: CheckSettings, status: Callable[[str], None] = lambda _: None
) -> Failure | Coverage:
    """Test the code, and return a shrunk failure, or the coverage if every answer was right.

    `status` is called with progress messages. The search may switch the code's signature from
    arrays to lists.
    """
    run = Search(code, settings, status)
    found = run.first_failure()
    if found and code.try_lists(found.case, settings.timeout, extreme=settings.limits.extreme):
        return search(code, settings, status)
    if not found and not run.coverage.count:
        raise ValueError("No input meets all these limits. Loosen one of them.")
    if not found:
        return run.coverage
    found = run.shrink_failure(found)
    if found.verdict.kind == "wrong" and found.case.has_duplicates:
        # Prefer an input with no duplicates: they overlap in a picture, and look like the cause.
        distinct = Search(code, retry_settings(settings, distinct=True), status)
        if (other := distinct.first_failure()) and other.verdict.kind == "wrong":
            return replace(distinct.shrink_failure(other), number=found.number)
    return found


def easy_case(code: CodeUnderTest, settings: CheckSettings) -> Case:
    """Return an easy input of about eight points, for code that did not fail."""
    easy = easy_inputs(code.signature.restrict(settings))
    case = min(easy, key=lambda case: abs(len(case.points) - _EXAMPLE_POINTS))
    return code.signature.takes.arrange(case) or case


def retry_settings(settings: CheckSettings, **limits: Any) -> CheckSettings:
    """Return the settings for a shorter second search, with the given limits changed."""
    return replace(settings.with_limits(**limits), count=min(settings.count, _RETRY_INPUTS))


class Search:
    """One pass of the code under test over the generated inputs."""

    def __init__(
        self, code: CodeUnderTest, settings: CheckSettings, status: Callable[[str], None]
    ) -> None:
        self._code, self._status = code, status
        self._settings = code.signature.restrict(settings)
        self.coverage = Coverage()
        self._slowest = 0.0
        """The longest time in seconds that a right answer has taken."""

    def first_failure(self) -> Failure | None:
        """Try the inputs in order, and return the first failure, or None if there is none."""
        for each in self._inputs():
            if case := self._arrange_if_allowed(each.case):
                number = self.coverage.count + 1
                self._status(f"Checking input {number:,}, of {len(case.points):,} points")
                started = time.monotonic()
                verdict = self._judge(case, self._timeout(case))
                if verdict.kind == "hang" and (self.coverage.count or not self._code.input_formats):
                    # Try again, in case the cause was a busy machine or a slow import.
                    started = time.monotonic()
                    verdict = self._judge(case, self._timeout(case))
                if verdict.fault:
                    return Failure(case, verdict, number)
                self._slowest = max(self._slowest, time.monotonic() - started)
                self.coverage.add(each.family, case)
        return None

    def shrink_failure(self, failure: Failure) -> Failure:
        """Return the failure with the simplest input found that fails in the same way."""
        self._status("Shrinking the input")
        hangs, verdicts = failure.verdict.kind == "hang", {failure.case: failure.verdict}
        # Waiting the whole timeout for each smaller input that hangs would take minutes.
        hang_seconds = min(self._settings.timeout, max(_MIN_HANG_SECONDS, 5 * self._slowest))

        keep_distinct = failure.verdict.kind == "wrong" and not failure.case.has_duplicates

        def still_fails(smaller: Case) -> Case | None:
            case = self._arrange_if_allowed(smaller)
            if case and not (keep_distinct and case.has_duplicates):
                verdict = self._judge(case, hang_seconds if hangs else self._timeout(case))
                if verdict.kind == failure.verdict.kind:
                    verdicts[case] = verdict
                    return case
            return None

        case = shrink(failure.case, still_fails)
        verdict = verdicts[case]
        if hangs and case is not failure.case:
            verdict = self._judge(case, self._timeout(case))
        return Failure(case, verdict, failure.number) if verdict.fault else failure

    def _inputs(self) -> Iterator[Input]:
        """Yield the small inputs, and then larger ones until the predicted time is too long.

        The prediction comes from timing the caller's work between one yield and the next.
        """
        settings = self._settings
        started, heavy = time.monotonic(), settings.min_n > 2 * SMALL
        for each in small_inputs(settings):
            yield each
            if heavy and time.monotonic() - started > _FIRST_GROUP_SECONDS:
                break
        limit = _MAX_REQUESTED_SECONDS if settings.limits.max_points else _MAX_PREDICTED_SECONDS
        last, took, exponent = settings.min_n + SMALL, 0.0, 2.0
        for n in large_sizes(settings):
            if took * (n / last) ** exponent > limit:
                self.coverage.too_slow_for = n
                return
            times = []
            for each in large_inputs(settings, n):
                started = time.monotonic()
                yield each
                times.append(time.monotonic() - started)
                if sum(times) > _SECONDS_PER_SIZE:
                    break
            if times and took and n > last:
                exponent = min(3, max(1, math.log(max(times) / took, n / last)))
            last, took = n, max(times, default=took) + 1e-6

    def _timeout(self, case: Case) -> float:
        """Return the timeout for a case. It grows with size, so slow code is not called a hang."""
        timeout, n = self._settings.timeout, len(case.points)
        quadratic = timeout * max(1, n / _TIMEOUT_BASE_POINTS) ** 2
        if n <= 2 * SMALL or not self.coverage.count:
            return math.ceil(quadratic) if quadratic > timeout else timeout
        return math.ceil(timeout + self._slowest * 4 * max(1, n / self.coverage.max_n) ** 2.5)

    def _arrange_if_allowed(self, case: Case) -> Case | None:
        """Return the case as the code gets it, or None if it breaks a limit or a fixed option."""
        arranged = self._code.signature.takes.arrange(case)
        fixed = self._settings.fixed_options.items() <= case.options.items()
        return arranged if arranged and fixed and self._settings.limits.allow(arranged) else None

    def _judge(self, case: Case, seconds: float) -> Verdict:
        """Judge the code on one case. After its first failure, reload the file and try again.

        Otherwise, global variables left by an earlier input could be the cause of the failure.
        """
        code, extreme = self._code, self._settings.limits.extreme
        verdict = code.judge(case, seconds, extreme=extreme)
        if verdict.fault and code.target and not code.always_reload:
            code.always_reload = True
            if verdict.kind != "hang":
                return code.judge(case, seconds, extreme=extreme)
        return verdict
