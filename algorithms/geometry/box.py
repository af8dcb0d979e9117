"""The axis-aligned bounding box, computed so that its centre and size cannot overflow."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from algorithms.geometry.arrays import Floats

# Speed only. NumPy finds the extremes of long rows far faster than those of rows of two numbers, so
# `Box.around` reshapes the points into rows of this many points.
_POINTS_PER_ROW = 512


@dataclass(frozen=True)
class Box:
    """An axis-aligned rectangle, from its bottom left corner `low` to its top right `high`."""

    low: Floats
    high: Floats

    @classmethod
    def around(cls, points: Floats) -> "Box":
        """Return the smallest box that contains the points."""
        whole = len(points) // _POINTS_PER_ROW * _POINTS_PER_ROW
        if whole:
            wide = points[:whole].reshape(-1, 2 * _POINTS_PER_ROW)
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
        """Half the longer side, or 1 if the box is a single point."""
        return float(self.half.max()) or 1.0

    @property
    def corners(self) -> Floats:
        """The four corners, anticlockwise from the top right."""
        (left, bottom), (right, top) = self.low, self.high
        return np.array([(right, top), (left, top), (left, bottom), (right, bottom)])

    def normalise(self, points: Floats) -> Floats:
        """Return the points moved and scaled by the map that fits this box into [-1, 1]².

        Both axes are scaled by the same factor, so shapes are kept.
        """
        return (points - self.centre) / self.radius

    def denormalise(self, points: Floats) -> Floats:
        """Undo `normalise`. A coordinate that would overflow becomes the largest finite float."""
        with np.errstate(over="ignore"):
            return np.nan_to_num(points * self.radius + self.centre)
