"""The data for the strip: a bar chart of all pairs by length, showing when each was measured."""

from collections.abc import Iterable, Sequence

import numpy as np

from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.metrics import finite_lengths
from algorithms.geometry.plane import Plane
from algorithms.stepping.events import SMALL
from algorithms.stepping.shapes import BEST, CANDIDATE, STRUCTURE, Drawn
from explorer.films.film import NEVER, PairStrip
from explorer.films.styles import ManyPairs

MAX_DRAWN = 1000
"""The most pairs that can be drawn on the stage at once, and still be told apart."""


class Measurements:
    """A record of the step at which a run first measured each pair."""

    def __init__(self, plane: Plane) -> None:
        self._plane = plane
        self.steps: dict[Ends, int] = {}
        """For each measured pair (i, j) with i < j, the step that first measured it."""
        self.more_may_come = False
        """Whether the run was stopped early, so that it may yet measure its first pair."""

    def record(self, pairs: Iterable[Ends], step: int) -> None:
        """Record the pairs that a step measured. With two sets, ignore pairs within a set."""
        for i, j in pairs:
            if self._plane.split is None or i < self._plane.split <= j:
                self.steps.setdefault((int(i), int(j)), step)

    @property
    def why_no_strip(self) -> str:
        """The message that says why this run has no strip, or "" if it has a strip."""
        if (n := len(self._plane)) > SMALL:
            return f"Single pairs are followed on up to {SMALL} points, and these are {n:,}."
        if not (self.steps or self.more_may_come):
            return "This run measures no pair through its Plane, so none can be followed."
        return ""

    def strip(self, answer: Iterable[Ends]) -> PairStrip | None:
        """Return the strip with the pairs of `answer` marked, or None if the run has no strip."""
        if self.why_no_strip:
            return None
        plane, pairs = self._plane, all_pairs(self._plane)
        lengths = finite_lengths(plane.points[pairs[:, 0]], plane.points[pairs[:, 1]], plane.p)
        order = np.argsort(lengths, kind="stable")
        ends: list[Ends] = [(i, j) for i, j in pairs[order].tolist()]
        chosen = {(min(pair), max(pair)) for pair in answer}
        return {
            "ends": pairs[order].astype(np.uint8),
            "heights": (lengths[order] / (lengths.max() or 1) * 255).round().astype(np.uint8),
            "measuredAt": np.array([self.steps.get(pair, NEVER) for pair in ends], np.uint16),
            "answer": [place for place, pair in enumerate(ends) if pair in chosen],
        }

    def shapes(self, answer: Sequence[Ends]) -> dict[str, Drawn]:
        """Return shapes for the measured and the skipped pairs, or none if there are too many."""
        if self.why_no_strip or self._plane.pair_count > MAX_DRAWN:
            return {}
        skipped = [(i, j) for i, j in all_pairs(self._plane).tolist() if (i, j) not in self.steps]
        groups = {
            "never measured": ManyPairs(skipped, STRUCTURE),
            "measured": ManyPairs(list(self.steps), CANDIDATE),
            "the answer": ManyPairs(answer, BEST),
        }
        return {label: group for label, group in groups.items() if group.vertices}


def all_pairs(plane: Plane) -> Indices:
    """Return every pair (i, j) with i < j. With two sets, a pair has one point from each set."""
    i, j = np.triu_indices(len(plane), 1)
    pairs = np.column_stack([i, j])
    return pairs if plane.split is None else pairs[(i < plane.split) & (j >= plane.split)]
