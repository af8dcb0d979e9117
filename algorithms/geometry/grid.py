"""A uniform grid over a box, with bounds on the distances between its cells."""

from collections.abc import Iterator

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Location
from algorithms.geometry.box import Box
from algorithms.geometry.magnitudes import magnitudes


class Grid:
    """The non-empty cells of a k × k grid, numbered from 0, with the points in each (`members`).

    The grid lines are rounded once, and points are assigned to cells by comparison with those
    rounded lines. So a cell really contains its points, and its corners really bound their
    distances.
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
        self._boxes = np.stack([self._low, self._high], axis=1)

    def __len__(self) -> int:
        return len(self.codes)

    @property
    def lines(self) -> Floats:
        """The vertical and then the horizontal grid lines, as segments."""
        (left, bottom), (right, top) = self._lines[[0, -1]]
        return np.array(
            [((x, bottom), (x, top)) for x in self._lines[:, 0]]
            + [((left, y), (right, y)) for y in self._lines[:, 1]]
        )

    def boxes(self, cells: Indices | list[int]) -> Floats:
        """Return the bottom left and the top right corner of each of these cells."""
        return self._boxes.take(cells, axis=0)

    def nearest(self, rows: Indices, columns: Indices) -> Floats:
        """Return a table of the least distance d between each cell in `rows` and in `columns`.

        Up to rounding, no pair of points in two cells is shorter than their entry.
        """
        return self._table(rows, columns, self._low, self._high)

    def farthest(self, rows: Indices, columns: Indices) -> Floats:
        """Return a table of the greatest distance D between each cell in `rows` and in `columns`.

        Up to rounding, no pair of points in two cells is longer than their entry.
        """
        return self._table(rows, columns, self._high, self._low)

    def nearest_corners(self, a: int, b: int) -> tuple[Location, Location]:
        """Return a corner of cell a and a corner of cell b that are as close as possible."""
        (ax, bx), (ay, by) = (
            (high_a if low_a < low_b else low_a, high_b if low_b < low_a else low_b)
            for low_a, high_a, low_b, high_b in self._extents(a, b)
        )
        return (ax, ay), (bx, by)

    def farthest_corners(self, a: int, b: int) -> tuple[Location, Location]:
        """Return a corner of cell a and a corner of cell b that are as far apart as possible."""
        (ax, bx), (ay, by) = (
            (low_a, high_b) if low_a < low_b or high_a < high_b else (high_a, low_b)
            for low_a, high_a, low_b, high_b in self._extents(a, b)
        )
        return (ax, ay), (bx, by)

    def _extents(self, a: int, b: int) -> Iterator[tuple[float, ...]]:
        """Yield, for x and then for y, the low and high ends of cell a and then of cell b."""
        return zip(*self._boxes[a].tolist(), *self._boxes[b].tolist(), strict=True)

    def _table(self, rows: Indices, columns: Indices, ahead: Floats, behind: Floats) -> Floats:
        """Return distances whose part along each axis is the larger `ahead - behind`, or 0."""
        gaps = np.empty((len(rows), len(columns)), complex)
        with np.errstate(over="ignore"):
            for axis, gap in enumerate([gaps.real, gaps.imag]):
                one_way = ahead[rows, axis, None] - behind[columns, axis]
                other_way = ahead[columns, axis] - behind[rows, axis, None]
                np.maximum(np.maximum(one_way, other_way), 0, out=gap)
            return magnitudes(gaps)
