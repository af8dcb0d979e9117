"""The eight triangular sectors of a bounding box, and a cheap angle that tells them apart.

The sectors' borders run from the centre of the box to its corners and to the midpoints of its
sides. Everything here is computed in floating point, so it can guide a search but proves nothing.
"""

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.geometry.box import Box

# Where the sectors' borders meet the square [-1, 1]², anticlockwise from the x-axis.
_BORDER_ENDS = np.array(
    [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
)


class Sectors:
    """The eight sectors of a box, numbered anticlockwise from the positive x-axis."""

    def __init__(self, box: Box) -> None:
        self.box = box
        self._half = np.where(box.half > 0, box.half, 1.0)
        self._border_ends = self._from_square(_BORDER_ENDS)

    @property
    def borders(self) -> Floats:
        """The eight segments that separate the sectors, from the box's centre to its boundary."""
        return np.array([(self.box.centre, end) for end in self._border_ends[:8]])

    def triangle(self, sector: int) -> Floats:
        """Return the three vertices of a sector, starting with the centre of the box."""
        return np.array([self.box.centre, self._border_ends[sector], self._border_ends[sector + 1]])

    def corner(self, sector: int) -> Floats:
        """Return the corner of the box that a sector touches."""
        corner: Floats = self.box.corners[sector // 2]
        return corner

    def pseudo_angles(self, points: Floats) -> Floats:
        """Return a number in [0, 8) for each point that grows with its angle round the centre.

        The whole part is the point's sector. The fraction says how far along that sector's outer
        edge the ray from the centre through the point leaves the box.
        """
        u, v = self._to_square(points)
        reach = np.maximum(abs(u), abs(v))
        along = (v - u) / np.where(reach > 0, reach, 1.0)
        angles = 3 + np.copysign(1, u + v + 0.0) * (along - 2)  # 1 + along, or 5 - along
        angles += 8 * (angles < 0)
        return np.where(angles < 8, angles, 0.0)

    def corner_gaps(self, points: Floats) -> Floats:
        """Return the squared distance from each point to the nearest corner of the box.

        Distances are in units of the box's radius.
        """
        u, v = self._to_square(points)
        width, height = self.box.half / self.box.radius
        gaps: Floats = ((1 - abs(u)) * width) ** 2 + ((1 - abs(v)) * height) ** 2
        return gaps

    def axis_crossings(self, polygon: Floats) -> Floats:
        """Return the point at which each sector's middle axis leaves a convex polygon.

        The polygon must be anticlockwise and contain the centre. If it has fewer than three
        vertices, all eight points are the centre.
        """
        axes = (_BORDER_ENDS[:-1] + _BORDER_ENDS[1:]) / 2
        if len(polygon) < 3:
            return self._from_square(0 * axes)
        corners = np.column_stack(self._to_square(polygon))
        outward = (np.roll(corners, -1, axis=0) - corners)[:, ::-1] * (1, -1)
        clearance, speed = (outward * corners).sum(axis=1), axes @ outward.T
        with np.errstate(all="ignore"):
            reach = np.where(speed > 0, clearance / speed, 1).min(axis=1, keepdims=True)
        return self._from_square(reach.clip(0, 1) * axes)

    def _to_square(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the points' x and y, with the box mapped onto the square [-1, 1]²."""
        (cx, cy), (width, height) = self.box.centre, self._half
        return (points[:, 0] - cx) / width, (points[:, 1] - cy) / height

    def _from_square(self, points: np.ndarray) -> Floats:
        with np.errstate(over="ignore"):
            return np.clip(self.box.centre + points * self.box.half, self.box.low, self.box.high)
