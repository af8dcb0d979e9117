"""A uniform grid over a box, with bounds on the distances between its cells."""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box


class Grid:
    """The non-empty cells of a k × k grid, numbered from 0.

    The grid lines are rounded once, and points are placed by comparison with those very lines. So
    a cell truly holds its points, and its corners bound their distances exactly.
    """

    def __init__(self, box: Box, k: int, points: Floats, members: Indices) -> None:
        self.k = k
        with np.errstate(over="ignore"):
            lines = box.centre + np.linspace(-1, 1, k + 1)[:, None] * box.half
        self._lines = lines.clip(box.low, box.high)
        self._lines[[0, -1]] = box.low, box.high
        # Leaving out the last line keeps the top and right edges in row and column k - 1.
        column, row = (
            np.searchsorted(self._lines[1:-1, axis], points[members, axis], side="right")
            for axis in (0, 1)
        )
        codes = row * k + column
        order = np.argsort(codes, kind="stable")
        self.codes, starts = np.unique(codes[order], return_index=True)
        self.members = np.split(members[order], starts[1:])
        row, column = np.divmod(self.codes, k)
        self._low = np.column_stack([self._lines[column, 0], self._lines[row, 1]])
        self._high = np.column_stack([self._lines[column + 1, 0], self._lines[row + 1, 1]])

    def __len__(self) -> int:
        return len(self.codes)

    @property
    def lines(self) -> Floats:
        (left, bottom), (right, top) = self._lines[[0, -1]]
        return np.array(
            [((x, bottom), (x, top)) for x in self._lines[:, 0]]
            + [((left, y), (right, y)) for y in self._lines[:, 1]]
        )

    def boxes(self, cells: Indices | list[int]) -> Floats:
        return np.stack([self._low[cells], self._high[cells]], axis=1)

    def nearest_corners(self, a: Indices, b: Indices) -> tuple[Floats, Floats]:
        """For each pair of cells, two corners that no pair of their points can undercut."""
        low_a, high_a, low_b, high_b = self._corners(a, b)
        return np.where(low_a < low_b, high_a, low_a), np.where(low_b < low_a, high_b, low_b)

    def farthest_corners(self, a: Indices, b: Indices) -> tuple[Floats, Floats]:
        """For each pair of cells, two corners that no pair of their points can outreach."""
        low_a, high_a, low_b, high_b = self._corners(a, b)
        a_first = (low_a < low_b) | (high_a < high_b)
        return np.where(a_first, low_a, high_a), np.where(a_first, high_b, low_b)

    def _corners(self, a: Indices, b: Indices) -> list[Floats]:
        return [side.take(cells, axis=0) for cells in (a, b) for side in (self._low, self._high)]
