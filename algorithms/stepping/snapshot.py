"""The state of a run at one step."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Ends, Indices
from algorithms.stepping.events import Eliminate
from algorithms.stepping.proof import Proof
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Value

NEVER = np.iinfo(np.int32).max


class Fates:
    """When and why each point was eliminated. One record serves all the snapshots of a run."""

    def __init__(self, n: int) -> None:
        self.steps = np.full(n, NEVER, np.int32)
        self.causes = np.zeros(n, np.int32)
        """Each point's place among `reasons`."""
        self.reasons: dict[str, int] = {}

    def record(self, event: Eliminate, step: int) -> None:
        points = np.asarray(event.points, np.intp)
        points = points[self.steps[points] == NEVER]
        self.steps[points] = step
        self.causes[points] = self.reasons.setdefault(event.reason, len(self.reasons))


@dataclass(frozen=True)
class Snapshot:
    """Everything about one step. It never changes, however far the run goes on."""

    index: int
    """Counted from 0."""
    phase: str
    line: str
    """The label of a line of the method's pseudocode."""
    text: str
    variables: Mapping[str, Value]
    counts: Mapping[str, int]
    """The work so far, by kind."""
    result: Any
    """None until the last snapshot."""
    batch: int
    """How many of the algorithm's steps this one covers. On small inputs, one."""
    changed: tuple[str, ...]
    """The variables that are new, or have a new value, at this step."""
    fates: Fates = field(repr=False, compare=False)
    source: tuple[str, int] = field(repr=False, compare=False)
    """The file and the line of the algorithm that led to it."""
    question: Question | None = field(repr=False, compare=False)
    """What a reader could predict before seeing this step."""
    measured: tuple[Ends, ...] | None = field(default=None, repr=False)
    """The pairs first measured at this step, each with i < j. None on a large input."""
    detail: Any = field(default=None, repr=False, compare=False)
    key: bool = False
    """Whether it is one of the few steps that carry the idea. The last step is."""
    summary: str = ""
    """On a key step, what has happened since the one before, if its story says."""
    proof: Proof | None = field(default=None, repr=False, compare=False)
    """Why what this key step drops or concludes is right."""

    @property
    def eliminated(self) -> Indices:
        """The points that are out of play."""
        return np.flatnonzero(self.fates.steps <= self.index)

    def fate(self, point: int) -> tuple[int, str] | None:
        """The index of the step that eliminated a point, and the reason; None if it is in play."""
        step = int(self.fates.steps[point])
        if step > self.index:
            return None
        return step, list(self.fates.reasons)[self.fates.causes[point]]
