"""Searching for an input on which the code under test fails, and shrinking that input."""

import math
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from explorer.user_code.calling.raw_answer import RawAnswer, flatten
from explorer.user_code.cases import Case, CheckSettings, EarlierCases
from explorer.user_code.check.budget import LARGE_INPUTS, SHRINKING, SMALL_INPUTS, Pace
from explorer.user_code.check.code_under_test import CodeUnderTest
from explorer.user_code.check.inputs import (
    SMALL,
    Input,
    count_small_inputs,
    easy_inputs,
    large_inputs,
    large_sizes,
    small_inputs,
)
from explorer.user_code.check.judge import Verdict
from explorer.user_code.check.shrink import MAX_SECONDS, shrink

_MIN_HANG_SECONDS = 0.05
_RETRY_INPUTS = 300
_EXAMPLE_POINTS = 8
_REPEAT_EVERY = 10
"""If a program takes several cases, one input in this many is also sent after two earlier ones."""
_ESSENTIAL = "presets", "decoys"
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
    left_out: int = 0
    """The number of small inputs for which the budget had no time."""
    runs_of_several: int = 0
    """The number of runs in which a program got several cases."""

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
    if found and _is_right_after_reloading(code, settings, found):
        return search(code, settings, status)
    if not found and not run.coverage.count:
        raise ValueError("No input meets all these limits. Loosen one of them.")
    if not found:
        return run.coverage
    found = run.shrink_failure(found)
    if found.verdict.kind == "wrong" and found.case.has_duplicates and not found.case.earlier.cases:
        # Prefer an input with no duplicates: they overlap in a picture, and look like the cause.
        distinct = Search(code, retry_settings(settings, distinct=True), status, later=True)
        if (other := distinct.first_failure()) and other.verdict.kind == "wrong":
            return replace(distinct.shrink_failure(other), number=found.number)
    return found


def _is_right_after_reloading(code: CodeUnderTest, settings: CheckSettings, found: Failure) -> bool:
    """Reload even a file that is slow to load, and keep doing so if that mends the failure."""
    if code.reload != "if quick" or found.verdict.kind == "hang" or len(found.case.points) > SMALL:
        return False
    code.reload = "always"
    if code.judge(found.case, settings.timeout, extreme=settings.limits.extreme).fault:
        code.reload = "if quick"
    return code.reload == "always"


def easy_case(code: CodeUnderTest, settings: CheckSettings) -> Case:
    """Return an easy input of about eight points, for code that did not fail."""
    easy = easy_inputs(code.signature.restrict(settings))
    case = min(easy, key=lambda case: abs(len(case.points) - _EXAMPLE_POINTS))
    return code.signature.takes.arrange(case) or case


def retry_settings(settings: CheckSettings, **limits: Any) -> CheckSettings:
    """Return the settings for a shorter second search, with the given limits changed."""
    return replace(settings.with_limits(**limits), count=min(settings.count, _RETRY_INPUTS))


class Search:
    """One pass of the code under test over the generated inputs.

    The first search has its share of the budget. A `later` one may use half of what is left.
    """

    def __init__(
        self,
        code: CodeUnderTest,
        settings: CheckSettings,
        status: Callable[[str], None] = lambda _: None,
        *,
        later: bool = False,
    ) -> None:
        self._code, self._status = code, status
        left, now = code.budget.left, time.monotonic()
        self._small_until = now + (left() / 3 if later else left(SMALL_INPUTS))
        self._until = now + (left() / 2 if later else left(LARGE_INPUTS))
        self._passed: list[Case] = []
        """The small inputs that the code has passed."""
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
                if (verdict := self._try(case)) is None:
                    self.coverage.too_slow_for = len(case.points)
                    return None
                if verdict.fault:
                    return Failure(case, verdict, number)
                self.coverage.add(each.family, case)
                if failure := self._try_after_others(case):
                    return failure
        return None

    def _try(self, case: Case) -> Verdict | None:
        """Judge one input. Return None if it is large, and our time ran out before its own did."""
        timeout, left = self._timeout(case), self._until - time.monotonic()
        is_cut_short = len(case.points) > 2 * SMALL and self.coverage.count > 0 and left < timeout
        started = time.monotonic()
        verdict = self._judge(case, max(left, _MIN_HANG_SECONDS) if is_cut_short else timeout)
        if verdict.kind == "hang" and is_cut_short:
            return None
        can_retry = self.coverage.count or not self._code.input_formats
        if verdict.kind == "hang" and can_retry and self._code.budget.left(SHRINKING) > timeout:
            # Try again, in case the cause was a busy machine or a slow import.
            started = time.monotonic()
            verdict = self._judge(case, timeout)
        if not verdict.fault:
            self._slowest = max(self._slowest, time.monotonic() - started)
        return verdict

    def _try_after_others(self, case: Case) -> Failure | None:
        """Now and then, send a case that has passed again, as the last of three in one run."""
        if not self._code.signature.many_cases or len(case.points) > 2 * SMALL:
            return None
        self._passed.append(case)
        if len(self._passed) % _REPEAT_EVERY:
            return None
        earlier = random.Random(len(self._passed)).sample(self._passed[:-1], 2)
        # If the two already fail together, the second of them is the one to report.
        for *before, last in earlier, [*earlier, case]:
            if not (several := self._after(before, last)):
                return None
            if (verdict := self._judge(several, self._timeout(several))).fault:
                return Failure(several, verdict, self.coverage.count)
        self.coverage.runs_of_several += 2
        return None

    def _after(self, earlier: list[Case], case: Case) -> Case | None:
        """Return the case with these before it, or None if the program fails on those already."""
        alone = replace(earlier[-1], earlier=EarlierCases(tuple(earlier[:-1])))
        answer = self._code.run_case(self._code.signature.takes, alone, self._timeout(alone))
        if not isinstance(answer, RawAnswer):
            return None
        return replace(case, earlier=EarlierCases(tuple(earlier), len(flatten(answer.value))))

    def shrink_failure(self, failure: Failure, seconds: float = math.inf) -> Failure:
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
                if _fails_alike(verdict, failure.verdict):
                    verdicts[case] = verdict
                    return case
            return None

        budget = self._code.budget
        seconds = min(seconds, MAX_SECONDS, max(budget.left(SHRINKING), budget.left() / 4))
        seconds /= 2 if failure.case.earlier.cases else 1
        case = shrink(failure.case, still_fails, seconds)
        if case.earlier.cases:
            case = self._shrink_earlier(case, still_fails, seconds)
        verdict = verdicts[case]
        if hangs and case is not failure.case:
            verdict = self._judge(case, self._timeout(case))
        return Failure(case, verdict, failure.number) if verdict.fault else failure

    def _shrink_earlier(
        self, case: Case, still_fails: Callable[[Case], Case | None], seconds: float
    ) -> Case:
        """Return the failing case with no earlier case if possible, or else with one small one."""
        if alone := still_fails(replace(case, earlier=EarlierCases())):
            return alone
        failing: dict[Case, Case] = {}

        def causes_failure(earlier: Case) -> Case | None:
            arranged = self._arrange_if_allowed(earlier)
            several = arranged and self._after([arranged], case)
            if not (arranged and several and (failed := still_fails(several))):
                return None
            failing[arranged] = failed
            return arranged

        if not (cause := next(filter(None, map(causes_failure, case.earlier.cases)), None)):
            return case
        return failing[shrink(cause, causes_failure, seconds)]

    def _inputs(self) -> Iterator[Input]:
        """Yield the small inputs, and then larger ones until the predicted time is too long.

        The prediction comes from timing the caller's work between one yield and the next.
        """
        settings = self._settings
        yield from self._small_inputs()
        limit = _MAX_REQUESTED_SECONDS if settings.limits.max_points else _MAX_PREDICTED_SECONDS
        last, took, exponent = settings.min_n + SMALL, 0.0, 2.0
        for n in large_sizes(settings):
            if took * (n / last) ** exponent > min(limit, self._until - time.monotonic()):
                self.coverage.too_slow_for = n
                return
            times = []
            for each in large_inputs(settings, n):
                started = time.monotonic()
                yield each
                times.append(time.monotonic() - started)
                if sum(times) > _SECONDS_PER_SIZE or time.monotonic() + max(times) > self._until:
                    break
            if times and took and n > last:
                exponent = min(3, max(1, math.log(max(times) / took, n / last)))
            last, took = n, max(times, default=took) + 1e-6

    def _small_inputs(self) -> Iterator[Input]:
        """Yield the small inputs, or as many from each group as there is time for."""
        settings, began = self._settings, time.monotonic()
        pace = Pace(count_small_inputs(settings), self._small_until - began)
        for each in small_inputs(settings):
            if not pace.has_time_for_next(essential=each.family in _ESSENTIAL):
                self.coverage.left_out += 1
                continue
            started = time.monotonic()
            yield each
            pace.record(time.monotonic() - started)
            if settings.min_n > 2 * SMALL and time.monotonic() - began > _FIRST_GROUP_SECONDS:
                break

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
        if verdict.fault and code.target and code.reload == "never":
            code.reload = "if quick"
            if verdict.kind != "hang":
                verdict = code.judge(case, seconds, extreme=extreme)
                code.reload = "if quick" if verdict.fault else "always"
        return verdict


def _fails_alike(one: Verdict, other: Verdict) -> bool:
    """Return whether two verdicts are of one kind, and any crashes are at the same line."""
    places = [verdict.crash and verdict.crash.stack[:1] for verdict in (one, other)]
    return one.kind == other.kind and places[0] == places[1]
