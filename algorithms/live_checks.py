"""Checking a run's invariants and its answer while it runs, to find its first wrong step."""

from dataclasses import dataclass

from algorithms.checking.brute_force_answers import Truth
from algorithms.checking.claims import read_claim
from algorithms.checking.compare_answers import find_fault
from algorithms.problems import TOPICS
from algorithms.stepping.registry import Invariant
from algorithms.stepping.runner import Run
from algorithms.stepping.snapshot import Snapshot

MAX_POINTS = 200
MAX_PAIRS = 1000
_ANSWER = "The answer is exactly right."


@dataclass(frozen=True)
class Fault:
    """The first step at which a check failed, the statement of that check, and what was wrong."""

    step: int
    check: str
    detail: str


class LiveChecks:
    """Compares each snapshot of a run with exact brute force, and keeps the first fault."""

    def __init__(self, run: Run) -> None:
        self._run, self._problem = run, TOPICS[run.method.problem]
        pairs = self._problem.pairs_listed(run.plane, run.options, run.method)
        small = len(run.plane) <= MAX_POINTS and pairs <= MAX_PAIRS
        self._truth = Truth(run.plane, run.options) if small and self._problem.has_answer else None
        self.fault: Fault | None = None

    @property
    def statements(self) -> list[str]:
        """A sentence for each check. There are none if the input is too large for brute force."""
        return [*map(_statement, self._run.method.invariants), _ANSWER] if self._truth else []

    def check(self, step: Snapshot) -> None:
        if self._truth is None or self.fault:
            return
        for invariant in self._run.method.invariants:
            if detail := invariant(step, self._truth):
                self.fault = Fault(step.index, _statement(invariant), str(detail))
                return
        if step.result is not None:
            claim = read_claim(step.result, self._problem.result, self._run.plane)
            if detail := find_fault(self._problem.name, claim, self._truth):
                self.fault = Fault(step.index, _ANSWER, detail)


def _statement(invariant: Invariant) -> str:
    return (invariant.__doc__ or invariant.__name__.replace("_", " ")).strip().splitlines()[0]
