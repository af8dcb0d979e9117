"""Snapshots, which hold the state of a run after each step."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Ends, Indices
from algorithms.stepping.events import Eliminate
from algorithms.stepping.motion import FrozenMotion
from algorithms.stepping.proof import Proof
from algorithms.stepping.question import Question
from algorithms.stepping.shapes import Value

NEVER = np.iinfo(np.int32).max
"""The value in `Fates.steps` for a point that has not been eliminated."""


class Fates:
    """The record of when and why each point was eliminated, shared by all of a run's snapshots."""

    def __init__(self, n: int) -> None:
        self.steps = np.full(n, NEVER, np.int32)
        """For each point, the index of the snapshot at which it was eliminated, or `NEVER`."""
        self.causes = np.zeros(n, np.int32)
        """For each eliminated point, the number of its reason in `reasons`."""
        self.reasons: dict[str, int] = {}
        """Each distinct reason and its number, counted from 0 in order of first use."""

    def record(self, event: Eliminate, step: int) -> None:
        """Mark the event's points as eliminated at `step`, unless they already are eliminated."""
        points = np.asarray(event.points, np.intp)
        points = points[self.steps[points] == NEVER]
        self.steps[points] = step
        self.causes[points] = self.reasons.setdefault(event.reason, len(self.reasons))


@dataclass(frozen=True)
class Snapshot:
    """The state of a run after one step. A snapshot never changes as the run continues.

    The attributes below are public, and so are `eliminated` and `fate`. The others are internal.

    Attributes
    ----------
    index : int
        The position of this snapshot in the run, from 0.
    phase : str
        The title of the part of the run that this step belongs to.
    line : str
        The label of the pseudocode line that this step carries out.
    text : str
        A sentence that describes the step.
    variables : mapping
        The value of every variable, by name: a shape, a table, a number or a string.
    changed : tuple of str
        The names of the variables that are new, or have a new value, at this step.
    counts : mapping
        The number of operations so far, by kind. It always includes "distances",
        "orientation tests" and "queue operations".
    batch : int
        How many of the algorithm's steps this snapshot covers. It is 1, except late in a long
        phase, where consecutive steps are merged.
    key : bool
        Whether this is a key step, one of the few that show the algorithm's main idea. The last
        step is always a key step.
    summary : str
        On a key step, a sentence on what has happened since the previous key step. It is "" on
        other steps, or if the method gives no summary.
    result : object
        The answer in the last snapshot, and None in all the others.
    """

    index: int
    phase: str
    line: str
    text: str
    variables: Mapping[str, Value]
    counts: Mapping[str, int]
    result: Any
    batch: int
    changed: tuple[str, ...]
    fates: Fates = field(repr=False, compare=False)
    source: tuple[str, int] = field(repr=False, compare=False)
    """The file and line number in the algorithm's code that produced this step."""
    question: Question | None = field(default=None, repr=False, compare=False)
    """The question that a reader can be asked before seeing this step, if there is one."""
    measured: tuple[Ends, ...] | None = field(default=None, repr=False)
    """The pairs first measured at this step, each with i < j. None above `SMALL` points."""
    detail: Any = field(default=None, repr=False, compare=False)
    """Extra data copied from `Step.detail`. It is set when a user's code is traced."""
    key: bool = False
    summary: str = ""
    proof: Proof | None = field(default=None, repr=False, compare=False)
    """On a key step, the argument for why its eliminations or its conclusion are right."""
    motion: FrozenMotion | None = field(default=None, repr=False, compare=False)
    """The story's hints on how the picture moves into this step."""
    prelude: str = field(default="", repr=False, compare=False)
    """The text of a `Prelude` that ends at this step."""
    template: str = field(default="", repr=False, compare=False)
    """The template of `text`, which tells where the text names points."""
    summary_template: str = field(default="", repr=False, compare=False)

    @property
    def eliminated(self) -> Indices:
        """The indices of the points that have been ruled out, at this step or earlier."""
        return np.flatnonzero(self.fates.steps <= self.index)

    def fate(self, point: int) -> tuple[int, str] | None:
        """Return the index of the step that eliminated a point, and the reason.

        Return None if the point has not been eliminated by this step or an earlier one.
        """
        step = int(self.fates.steps[point])
        if step > self.index:
            return None
        return step, list(self.fates.reasons)[self.fates.causes[point]]
