"""The axis-aligned bounding box, and coordinates relative to it that cannot overflow."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from algorithms.geometry.arrays import Floats


@dataclass(frozen=True)
class Box:
    low: Floats
    high: Floats

    @classmethod
    def around(cls, points: Floats) -> "Box":
        # NumPy reduces long rows far faster than rows of two, so most points are laid side by side.
        whole = len(points) // 512 * 512
        if whole:
            wide = points[:whole].reshape(-1, 1024)
            points = np.concatenate([wide.min(axis=0), wide.max(axis=0), points[whole:].ravel()])
        x, y = points.reshape(-1, 2).T
        return cls(np.array([x.min(), y.min()]), np.array([x.max(), y.max()]))

    @cached_property
    def centre(self) -> Floats:
        return self.low / 2 + self.high / 2

    @cached_property
    def half(self) -> Floats:
        """Half the width and half the height."""
        return np.maximum(self.high - self.centre, self.centre - self.low)

    @cached_property
    def radius(self) -> float:
        """Half the longer side, or 1 for a box with no extent."""
        return float(self.half.max()) or 1.0

    @property
    def corners(self) -> Floats:
        """Anticlockwise from the top right."""
        (left, bottom), (right, top) = self.low, self.high
        return np.array([(right, top), (left, top), (left, bottom), (right, bottom)])

    def shrink(self, points: Floats) -> Floats:
        """Move and scale the box into [-1, 1]², keeping its shape."""
        return (points - self.centre) / self.radius

    def grow(self, points: Floats) -> Floats:
        """The inverse of `shrink`, held within the range of float64."""
        with np.errstate(over="ignore"):
            return np.nan_to_num(points * self.radius + self.centre)
