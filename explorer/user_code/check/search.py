"""Looking for an input on which the code fails, and shrinking it."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from explorer.user_code.cases import Case, Trial
from explorer.user_code.check.inputs import SMALL, Input, large_inputs, large_sizes, small_inputs
from explorer.user_code.check.shrink import shrink
from explorer.user_code.check.subjects import Subject
from explorer.user_code.check.verdicts import Verdict

_LEAST_PATIENCE = 0.05
_INPUTS_OF_A_SECOND_LOOK = 300
_SECONDS_FOR_A_SIZE = 1
_SECONDS_IF_NONE_IS_SMALL = 30
_SLOWEST_WORTH_TRYING = 6
_SLOWEST_IF_ASKED_FOR = 60
_TIMEOUT_IS_FOR = 300  # points


@dataclass(frozen=True)
class Failure:
    case: Case
    verdict: Verdict
    number: int
    """Of the first input that failed, counted from 1."""


@dataclass
class Coverage:
    """The inputs on which the code has been right."""

    families: Counter[str] = field(default_factory=Counter)
    fewest: float = math.inf
    most: int = 0
    reach: float = 0
    fractional: int = 0
    with_repeats: int = 0
    too_slow_for: int | None = None
    """The first number of points that was left out for the time that it would take."""

    @property
    def count(self) -> int:
        return self.families.total()

    def add(self, family: str, case: Case) -> None:
        n = len(case.points)
        self.families[family] += 1
        self.fewest, self.most = min(self.fewest, n), max(self.most, n)
        self.reach = max(self.reach, case.reach)
        self.fractional += not case.is_whole
        self.with_repeats += case.has_repeats


def search(
    subject: Subject, trial: Trial, status: Callable[[str], None] = lambda _: None
) -> Failure | Coverage:
    """It may change the subject's convention to its fallback."""
    run = Search(subject, trial, status)
    found = run.first_failure()
    if found and subject.fall_back(found.case, trial.timeout, extreme=trial.limits.extreme):
        return search(subject, trial, status)
    if not found and not run.coverage.count:
        raise ValueError("No input meets all these limits. Loosen one of them.")
    if not found:
        return run.coverage
    found = run.shrunk(found)
    if found.verdict.kind == "wrong" and found.case.has_repeats:
        # Repeats hide one another in a picture, and would be blamed for a fault that is not theirs.
        apart = Search(subject, shorter(trial, distinct=True), status)
        if (other := apart.first_failure()) and other.verdict.kind == "wrong":
            return replace(apart.shrunk(other), number=found.number)
    return found


def shorter(trial: Trial, **limits: Any) -> Trial:
    """A second look, within tighter limits."""
    count = min(trial.count, _INPUTS_OF_A_SECOND_LOOK)
    return replace(trial, count=count, limits=replace(trial.limits, **limits))


class Search:
    def __init__(self, subject: Subject, trial: Trial, status: Callable[[str], None]) -> None:
        if subject.convention.integers:
            trial = replace(trial, limits=replace(trial.limits, integers=True))
        self._subject, self._trial, self._status = subject, trial, status
        self.coverage = Coverage()
        self._slowest = 0.0
        """The longest that a right answer has taken."""

    def first_failure(self) -> Failure | None:
        for each in self._inputs():
            if case := self._fair(each.case):
                number = self.coverage.count + 1
                self._status(f"Checking input {number:,}, of {len(case.points):,} points")
                started = time.monotonic()
                verdict = self._judge(case, self._seconds(case))
                if verdict.kind == "hang" and (self.coverage.count or not self._subject.ways):
                    started = time.monotonic()  # a busy machine, or a late import, is no hang
                    verdict = self._judge(case, self._seconds(case))
                if verdict.fault:
                    return Failure(case, verdict, number)
                self._slowest = max(self._slowest, time.monotonic() - started)
                self.coverage.add(each.family, case)
        return None

    def shrunk(self, failure: Failure) -> Failure:
        self._status("Shrinking the input")
        hangs, verdicts = failure.verdict.kind == "hang", {failure.case: failure.verdict}
        # Waiting the whole timeout for each smaller input that hangs would take minutes.
        patience = min(self._trial.timeout, max(_LEAST_PATIENCE, 5 * self._slowest))

        keep_apart = failure.verdict.kind == "wrong" and not failure.case.has_repeats

        def still_fails(smaller: Case) -> Case | None:
            if (case := self._fair(smaller)) and not (keep_apart and case.has_repeats):
                verdict = self._judge(case, patience if hangs else self._seconds(case))
                if verdict.kind == failure.verdict.kind:
                    verdicts[case] = verdict
                    return case
            return None

        case = shrink(failure.case, still_fails)
        verdict = verdicts[case]
        if hangs and case is not failure.case:
            verdict = self._judge(case, self._seconds(case))
        return Failure(case, verdict, failure.number) if verdict.fault else failure

    def _inputs(self) -> Iterator[Input]:
        """Each size is tried only if those before it show that the wait will be bearable."""
        trial = self._trial
        started, heavy = time.monotonic(), trial.fewest > 2 * SMALL
        for each in small_inputs(trial):
            yield each
            if heavy and time.monotonic() - started > _SECONDS_IF_NONE_IS_SMALL:
                break
        bearable = _SLOWEST_IF_ASKED_FOR if trial.limits.max_points else _SLOWEST_WORTH_TRYING
        last, took, exponent = trial.fewest + SMALL, 0.0, 2.0
        for n in large_sizes(trial):
            if took * (n / last) ** exponent > bearable:
                self.coverage.too_slow_for = n
                return
            times = []
            for each in large_inputs(trial, n):
                started = time.monotonic()
                yield each
                times.append(time.monotonic() - started)
                if sum(times) > _SECONDS_FOR_A_SIZE:
                    break
            if times and took and n > last:
                exponent = min(3, max(1, math.log(max(times) / took, n / last)))
            last, took = n, max(times, default=took) + 1e-6

    def _seconds(self, case: Case) -> float:
        """Slow is not stuck: a large input has the time that quadratic code would need."""
        timeout, n = self._trial.timeout, len(case.points)
        quadratic = timeout * max(1, n / _TIMEOUT_IS_FOR) ** 2
        if n <= 2 * SMALL or not self.coverage.count:
            return math.ceil(quadratic) if quadratic > timeout else timeout
        return math.ceil(timeout + self._slowest * 4 * max(1, n / self.coverage.most) ** 2.5)

    def _fair(self, case: Case) -> Case | None:
        arranged = self._subject.convention.takes.arrange(case)
        fixed = all(case.options[name] == value for name, value in self._trial.settings.items())
        return arranged if arranged and fixed and self._trial.limits.admit(arranged) else None

    def _judge(self, case: Case, seconds: float) -> Verdict:
        """A failure must not come of globals that an earlier input has left behind."""
        subject, extreme = self._subject, self._trial.limits.extreme
        verdict = subject.judge(case, seconds, extreme=extreme)
        if verdict.fault and subject.target and not subject.afresh:
            subject.afresh = True
            if verdict.kind != "hang":
                return subject.judge(case, seconds, extreme=extreme)
        return verdict
