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
        x, y = points.T  # NumPy reduces two columns much faster one at a time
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
