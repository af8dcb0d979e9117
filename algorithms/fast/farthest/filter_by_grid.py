"""A set of points as the cells of a coarse grid that they occupy."""

import math

import numpy as np

from algorithms.fast.shared.rounding import SLACK
from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

_MOST_COLUMNS = 192


class Cover:
    def __init__(self, points: Floats, origin: Floats, p: float) -> None:
        """Centres are kept from an origin among the points, so that an offset rounds nothing."""
        box, self._p = Box.around(points), p
        side = min(math.isqrt(len(points)) + 1, _MOST_COLUMNS)
        step = np.maximum((box.high - box.low) / (side - 0.5), 1e-300)
        column, row = (((points[:, a] - box.low[a]) / step[a]).astype(np.intp) for a in (0, 1))
        self._cells = column * side + row
        self._occupied = np.flatnonzero(np.bincount(self._cells))
        places = np.column_stack(np.divmod(self._occupied, side))
        self._centres = (box.low - origin) + (places + 0.5) * step
        self._radius = float(quick_lengths(step * 0.501, np.zeros(2), p))
        # From anywhere, the farthest cell is the first or the last of its column.
        firsts = np.flatnonzero(np.diff(places[:, 0], prepend=-1))
        self._border = self._centres[np.append(firsts, firsts - 1)]

    def reaching(self, other: "Cover", length: float) -> Indices:
        """The points whose cells are far enough from one of the other's to hold such a pair."""

        def can_reach(centres: Floats, others: Floats) -> Mask:
            reach = quick_lengths(others[:, None], centres, self._p).max(axis=0)
            return reach + self._radius + other._radius >= length * (1 - SLACK)

        partners = other._border[can_reach(other._border, self._border)]
        stays = np.zeros(self._occupied[-1] + 1, bool)
        stays[self._occupied] = can_reach(self._centres, partners)
        return np.flatnonzero(stays[self._cells])
