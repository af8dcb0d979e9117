"""The points on the stage. Every edit makes a new scene, so undo is a list of old ones."""

from dataclasses import dataclass, field, replace

import numpy as np

from algorithms.distributions import generate
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.presets import PRESETS


@dataclass(frozen=True, eq=False)
class Scene:
    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    split: int | None = None
    """Where the second set starts, once the points have been divided."""
    origin: str = ""
    """Where the points came from. Edits keep it, and the view is fitted anew when it changes."""

    @classmethod
    def generated(cls, distribution: str, n: int, seed: int) -> "Scene":
        return cls(generate(distribution, n, seed), origin=f"{distribution} {n} {seed}")

    @classmethod
    def from_preset(cls, name: str) -> "Scene":
        preset = PRESETS[name]
        return cls(np.array(preset.points, float), preset.split, origin=name)

    def __len__(self) -> int:
        return len(self.points)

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
        return replace(self, points=self.points[order], split=len(halves[0]))

    def added(self, x: float, y: float, *, to_first: bool = False) -> "Scene":
        if to_first and self.split is not None:
            points = np.insert(self.points, self.split, (x, y), axis=0)
            return replace(self, points=points, split=self.split + 1)
        return replace(self, points=np.vstack([self.points, (x, y)]))

    def moved(self, index: int, x: float, y: float) -> "Scene":
        points = self.points.copy()
        points[index] = x, y
        return replace(self, points=points)

    def without(self, indices: list[int]) -> "Scene":
        keep = np.ones(len(self), bool)
        keep[indices] = False
        split = None if self.split is None else int(keep[: self.split].sum())
        return replace(self, points=self.points[keep], split=split)

    def cleared(self) -> "Scene":
        return Scene(origin=self.origin)


def _round_the_middle(points: Floats) -> Indices:
    if len(points) < 3:
        return np.arange(len(points))
    places = Box.around(points).shrink(points)
    x, y = (places - places.mean(axis=0)).T
    return np.lexsort((np.hypot(x, y), np.arctan2(y, x)))
