"""Eight triangular sectors of a bounding box, and a cheap angle that tells them apart.

These are computed in floating point. They steer a search, and prove nothing by themselves.
"""

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.geometry.box import Box

# Where the sectors' borders meet the square [-1, 1]², anticlockwise from the x-axis.
_RIM = np.array([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)])


class Sectors:
    def __init__(self, box: Box) -> None:
        self.box = box
        self._half = np.where(box.half > 0, box.half, 1.0)
        self._rim = self._from_square(_RIM)

    @property
    def borders(self) -> Floats:
        """Eight segments from the centre."""
        return np.array([(self.box.centre, end) for end in self._rim[:8]])

    def triangle(self, sector: int) -> Floats:
        return np.array([self.box.centre, self._rim[sector], self._rim[sector + 1]])

    def corner(self, sector: int) -> Floats:
        corner: Floats = self.box.corners[sector // 2]
        return corner

    def pseudo_angles(self, points: Floats) -> Floats:
        """How far round the box the ray to each point leaves it, in [0, 8): one unit a sector."""
        u, v = self._to_square(points)
        reach = np.maximum(abs(u), abs(v))
        along = (v - u) / np.where(reach > 0, reach, 1.0)
        angles = 3 + np.copysign(1, u + v + 0.0) * (along - 2)  # 1 + along, or 5 - along
        angles += 8 * (angles < 0)
        return np.where(angles < 8, angles, 0.0)

    def corner_gaps(self, points: Floats) -> Floats:
        """The squared distance from each point to its nearest corner of the box, rescaled."""
        u, v = self._to_square(points)
        width, height = self.box.half / self.box.radius
        gaps: Floats = ((1 - abs(u)) * width) ** 2 + ((1 - abs(v)) * height) ** 2
        return gaps

    def axis_crossings(self, polygon: Floats) -> Floats:
        """Where each sector's middle axis leaves a convex polygon that holds the centre."""
        axes = (_RIM[:-1] + _RIM[1:]) / 2
        if len(polygon) < 3:
            return self._from_square(0 * axes)
        corners = np.column_stack(self._to_square(polygon))
        outward = (np.roll(corners, -1, axis=0) - corners)[:, ::-1] * (1, -1)
        clearance, speed = (outward * corners).sum(axis=1), axes @ outward.T
        with np.errstate(all="ignore"):
            reach = np.where(speed > 0, clearance / speed, 1).min(axis=1, keepdims=True)
        return self._from_square(reach.clip(0, 1) * axes)

    def _to_square(self, points: Floats) -> tuple[Floats, Floats]:
        (cx, cy), (width, height) = self.box.centre, self._half
        return (points[:, 0] - cx) / width, (points[:, 1] - cy) / height

    def _from_square(self, points: np.ndarray) -> Floats:
        with np.errstate(over="ignore"):
            return np.clip(self.box.centre + points * self.box.half, self.box.low, self.box.high)
