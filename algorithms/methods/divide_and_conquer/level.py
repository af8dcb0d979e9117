"""One level of the recursion, as it is drawn and argued about."""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Location
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, CURRENT, STRUCTURE, Cells, Segments

_MARGIN = 0.06


@dataclass(frozen=True)
class Level:
    plane: Plane
    left: list[int]
    right: list[int]

    @property
    def x(self) -> float:
        return self.plane.at[self.right[0]][0]

    def line(self) -> Segments:
        bottom, top = _y_range(self.plane)
        return Segments([((self.x, bottom), (self.x, top))], CURRENT, "dividing line")

    def strip(self, delta: Ends) -> Cells:
        (bottom, top), width = _y_range(self.plane), self.plane.length(*delta)
        box = _clamp_to_finite([(self.x - width, bottom), (self.x + width, top)])
        return Cells([box], CANDIDATE, "strip, δ each side")

    def window(self, p: int, delta: Ends) -> Floats:
        """Two opposite corners of the part of the strip that is less than δ above p."""
        y, size = self.plane.at[p][1], self.plane.length(*delta)
        return _clamp_to_finite([(self.x - size, y), (self.x + size, y + size)])


def x_range_shape(plane: Plane, part: list[int]) -> Cells:
    """The stretch of the plane that some points span, from left to right."""
    bottom, top = _y_range(plane)
    box = [(plane.at[part[0]][0], bottom), (plane.at[part[-1]][0], top)]
    return Cells([box], STRUCTURE, "its width")


def _y_range(plane: Plane) -> tuple[float, float]:
    box, margin = plane.box, _MARGIN * plane.box.radius
    bottom, top = np.nan_to_num([float(box.low[1]) - margin, float(box.high[1]) + margin]).tolist()
    return bottom, top


def _clamp_to_finite(places: list[Location]) -> Floats:
    return np.nan_to_num(np.array(places))
