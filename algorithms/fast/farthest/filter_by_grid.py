"""The part of the inner-point filter that drops whole cells of a coarse grid.

Two points are at most as far apart as the centres of their cells, plus the radius of each cell. If
that sum is below the bound for one cell and every occupied cell, then no point in the first cell
can be in a long pair.
"""

import math

import numpy as np

from algorithms.fast.shared.rounding import ROUNDING_MARGIN
from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

# Speed only. A finer grid drops more points, but has more cells to compare.
_MAX_COLUMNS = 192
# Correctness. This avoids dividing by zero when all the points have the same x or the same y.
_MIN_CELL_SIDE = 1e-300
# Correctness. A point is within half a side of its cell's centre along each axis. The extra 0.001
# covers a point that rounding puts in the next cell, an error many orders of magnitude smaller.
_HALF_SIDE_WITH_MARGIN = 0.501


class OccupiedCells:
    """The cells of a coarse grid that contain at least one point of a set."""

    def __init__(self, points: Floats, origin: Floats, p: float) -> None:
        """Put the points in a grid over their bounding box.

        The centres of the cells are stored relative to `origin`, which should be one of the points.
        That keeps them precise when the set is far from (0, 0). Two grids that are compared must
        have the same origin.
        """
        box, self._p = Box.around(points), p
        columns = min(math.isqrt(len(points)) + 1, _MAX_COLUMNS)
        # Subtracting 0.5 puts the largest coordinate in the middle of the last cell, not past it.
        cell_size = np.maximum((box.high - box.low) / (columns - 0.5), _MIN_CELL_SIDE)
        column, row = (((points[:, a] - box.low[a]) / cell_size[a]).astype(np.intp) for a in (0, 1))
        self._cells = column * columns + row
        self._occupied = np.flatnonzero(np.bincount(self._cells))
        positions = np.column_stack(np.divmod(self._occupied, columns))
        self._centres = (box.low - origin) + (positions + 0.5) * cell_size
        self._radius = float(quick_lengths(cell_size * _HALF_SIDE_WITH_MARGIN, np.zeros(2), p))
        # The cell farthest from any point is the first or last occupied cell of some column.
        firsts = np.flatnonzero(np.diff(positions[:, 0], prepend=-1))
        self._border = self._centres[np.append(firsts, firsts - 1)]

    def indices_reaching(self, other: "OccupiedCells", length: float) -> Indices:
        """Return the indices of the points that may be `length` or more from a point of `other`."""

        def can_reach(centres: Floats, others: Floats) -> Mask:
            farthest = quick_lengths(others[:, None], centres, self._p).max(axis=0)
            return farthest + self._radius + other._radius >= length * (1 - ROUNDING_MARGIN)

        partners = other._border[can_reach(other._border, self._border)]
        kept = np.zeros(self._occupied[-1] + 1, bool)
        kept[self._occupied] = can_reach(self._centres, partners)
        return np.flatnonzero(kept[self._cells])
