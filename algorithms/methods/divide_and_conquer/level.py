"""The shapes for one level of the recursion, which the story and the proofs both draw."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, clamp_to_finite
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, CURRENT, REJECTED, STRUCTURE, Cells, Points, Segments
from algorithms.stepping.events import SMALL

_MARGIN = 0.06
_TOUCHING = 0.015  # of the box's radius: a point this near to a rectangle seems to touch it


@dataclass(frozen=True)
class Level:
    """One recursive call's two halves of the points, each sorted from left to right."""

    plane: Plane
    left: list[int]
    right: list[int]

    @property
    def x(self) -> float:
        """The x coordinate of the dividing line."""
        return self.plane.at[self.right[0]][0]

    def line(self) -> Segments:
        """Return the dividing line as a shape."""
        bottom, top = _y_range(self.plane)
        return Segments([((self.x, bottom), (self.x, top))], CURRENT, "dividing line")

    def strip(self, delta: Ends) -> Cells:
        """Return the strip within δ of the dividing line, where δ is the length of `delta`."""
        (bottom, top), width = _y_range(self.plane), self.plane.length(*delta)
        box = clamp_to_finite([(self.x - width, bottom), (self.x + width, top)])
        return Cells([box], CANDIDATE, "strip, δ each side")

    def window(self, p: int, delta: Ends) -> Floats:
        """Return two opposite corners of the part of the strip that is less than δ above p.

        δ is the length of the pair `delta`.
        """
        y, size = self.plane.at[p][1], self.plane.length(*delta)
        return clamp_to_finite([(self.x - size, y), (self.x + size, y + size)])


def not_counted(plane: Plane, region: Cells, counted: Collection[int]) -> Points | None:
    """Return crosses for the points that seem to be in a strip or a window, but are not `counted`.

    Such a point is on the edge of the region, or belongs to another call. Return None if there are
    no such points, or if the input is too large for anyone to count its points.
    """
    if len(plane) > SMALL:
        return None
    [corners] = region.vertices
    low, high = plane.box.normalise(np.asarray(corners))
    places = plane.box.normalise(plane.points)
    touching = ((low - _TOUCHING <= places) & (places <= high + _TOUCHING)).all(axis=1)
    others = sorted(set(np.flatnonzero(touching).tolist()) - set(counted))
    return Points(others, REJECTED, "not counted") if others else None


def x_range_shape(plane: Plane, part: list[int]) -> Cells:
    """Return a full-height rectangle from the leftmost point of `part` to its rightmost."""
    bottom, top = _y_range(plane)
    box = [(plane.at[part[0]][0], bottom), (plane.at[part[-1]][0], top)]
    return Cells([box], STRUCTURE, "its width")


def _y_range(plane: Plane) -> tuple[float, float]:
    """Return the lowest and the highest y to draw: those of the bounding box, with a margin."""
    box, margin = plane.box, _MARGIN * plane.box.radius
    heights = float(box.low[1]) - margin, float(box.high[1]) + margin
    bottom, top = clamp_to_finite(heights).tolist()
    return bottom, top
