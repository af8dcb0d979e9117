"""The points on the stage. Every edit makes a new scene, so undo is a list of old ones."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from algorithms.distributions import generate
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.presets import PRESETS

MAX_POINTS = 10**6
"""On the page. The commands and the library take more."""


@dataclass(frozen=True, eq=False)
class Scene:
    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    split: int | None = None
    """Where the second set starts, once the points have been divided."""
    origin: str = ""
    """Where the points came from. Edits keep it, and the view is fitted anew when it changes."""
    labels: Sequence[str] | None = None
    """A name for each point, from a file."""
    recipe: Mapping[str, str] | None = None
    """The part of an address that makes these very points, until they are edited."""

    @classmethod
    def generated(cls, distribution: str, n: int, seed: int) -> "Scene":
        recipe = {"distribution": distribution, "n": str(n), "seed": str(seed)}
        return cls(generate(distribution, n, seed), origin=" ".join(recipe.values()), recipe=recipe)

    @classmethod
    def from_preset(cls, name: str) -> "Scene":
        preset = PRESETS[name]
        return cls(np.array(preset.points, float), preset.split, origin=name)

    def __len__(self) -> int:
        return len(self.points)

    def fingerprint(self) -> str:
        """A short name for these very points, with their sets and labels."""
        digest = hashlib.sha256(self.points.tobytes())
        digest.update(repr((self.split, list(self.labels or ()))).encode())
        return digest.hexdigest()[:12]

    def label(self, point: int) -> str:
        """Short, and with nothing that could break a line of a terminal or an SVG file."""
        return printable(self.labels[point], 60) if self.labels else ""

    def sets(self, count: int) -> list[Floats]:
        if count == 1:
            return [self.points]
        scene = self.divided()
        return [scene.points[: scene.split], scene.points[scene.split :]]

    def divided(self) -> "Scene":
        """In two sets: the left and the right half, unless the points are divided already.

        Each half goes round its own middle, so that it can also be taken as a simple polygon.
        """
        if self.split is not None:
            return self
        halves = np.array_split(np.lexsort(self.points.T[::-1]), 2)
        order = np.concatenate([half[_round_the_middle(self.points[half])] for half in halves])
        return self._rearranged(order, len(halves[0]))

    def added(self, x: float, y: float, *, to_first: bool = False) -> "Scene":
        at, split = len(self), self.split
        if to_first and split is not None:
            at, split = split, split + 1
        labels = self.labels and [*self.labels[:at], "", *self.labels[at:]]
        return Scene(np.insert(self.points, at, (x, y), axis=0), split, self.origin, labels or None)

    def moved(self, index: int, x: float, y: float) -> "Scene":
        points = self.points.copy()
        points[index] = x, y
        return replace(self, points=points, recipe=None)

    def without(self, indices: list[int]) -> "Scene":
        keep = np.ones(len(self), bool)
        keep[indices] = False
        split = None if self.split is None else int(keep[: self.split].sum())
        return self._rearranged(np.flatnonzero(keep), split)

    def cleared(self) -> "Scene":
        return Scene(origin=self.origin)

    def _rearranged(self, rows: Indices, split: int | None) -> "Scene":
        labels = self.labels and [self.labels[row] for row in rows.tolist()]
        return Scene(self.points[rows], split, self.origin, labels or None)


def printable(text: str, most: int) -> str:
    return "".join(c if c.isprintable() else " " for c in text[:most]) + "…" * (len(text) > most)


def _round_the_middle(points: Floats) -> Indices:
    if len(points) < 3:
        return np.arange(len(points))
    places = Box.around(points).shrink(points)
    x, y = (places - places.mean(axis=0)).T
    return np.lexsort((np.hypot(x, y), np.arctan2(y, x)))
