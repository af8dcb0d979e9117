"""A scene: the set of points on the stage, and the edits that can be made to it."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from algorithms.distributions import generate
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.presets import PRESETS

MAX_POINTS = 10**6
"""The most points that the page takes. The commands and the library take more."""


@dataclass(frozen=True, eq=False)
class Scene:
    """A set of points, which never changes. Each edit returns a new scene, so undo is a list."""

    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    split: int | None = None
    """The index at which the second set starts, or None if the points are one set."""
    origin: str = ""
    """A name for where the points came from. The player zooms to fit them when this changes."""
    labels: Sequence[str] | None = None
    """A name for each point, from a file."""
    recipe: Mapping[str, str] | None = None
    """The address parameters that generate exactly these points. An edit sets this to None."""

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
        """Return a short hash of the points, their division into sets, and their labels."""
        digest = hashlib.sha256(self.points.tobytes())
        digest.update(repr((self.split, list(self.labels or ()))).encode())
        return digest.hexdigest()[:12]

    def label(self, point: int) -> str:
        """Return a point's label, shortened and without control characters. It may be empty."""
        return printable(self.labels[point], 60) if self.labels else ""

    def sets(self, count: int) -> list[Floats]:
        """Return the points as one array, or as two for a problem that takes two sets."""
        if count == 1:
            return [self.points]
        scene = self.divided()
        return [scene.points[: scene.split], scene.points[scene.split :]]

    def divided(self) -> "Scene":
        """Return the scene as two sets. If it is one set, divide it into a left and a right half.

        Each half is sorted by angle round its centroid, so that it is also a simple polygon.
        """
        if self.split is not None:
            return self
        halves = np.array_split(np.lexsort(self.points.T[::-1]), 2)
        order = np.concatenate([half[_order_by_angle(self.points[half])] for half in halves])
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


def printable(text: str, limit: int) -> str:
    """Return the text cut to `limit` characters, with spaces in place of control characters."""
    if not (kept := text[:limit]).isprintable():
        kept = "".join(c if c.isprintable() else " " for c in kept)
    return f"{kept}…" if len(text) > limit else kept


def _order_by_angle(points: Floats) -> Indices:
    if len(points) < 3:
        return np.arange(len(points))
    places = Box.around(points).normalise(points)
    x, y = (places - places.mean(axis=0)).T
    # In float64, the last bit depends on the platform, and would reorder points on one ray.
    angles = np.arctan2(y, x, dtype=np.longdouble).astype(float)
    return np.lexsort((np.hypot(x, y), angles))
