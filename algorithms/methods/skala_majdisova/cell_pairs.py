"""The distances between pairs of grid cells, computed for a block of pairs at a time.

For two cells, d is the distance between their nearest corners, and D between their farthest.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Indices
from algorithms.geometry.grid import Grid
from algorithms.geometry.metrics import lower_bound
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import DISTANCES
from algorithms.stepping.events import SMALL


def default_grid_size(points_left: int) -> int:
    """Return k, the number of cells along each side of the grid, for this many points.

    A finer grid has more pairs of cells to test, but leaves fewer pairs of points to measure. The
    formula balances those two costs.
    """
    return round(2 + 0.25 * math.sqrt(points_left) + 1.6 * math.log2(points_left))


@dataclass(frozen=True)
class Block:
    """Some rows and columns of the table that has a distance for each pair of cells."""

    rows: Indices
    columns: Indices
    table: Floats
    size: int
    """The number of pairs of cells in this block, with (a, b) and (b, a) counted once."""
    rows_done: int = 0
    """The number of rows of the whole table that are complete, with this block and earlier ones."""

    def largest(self) -> tuple[float, Ends]:
        """Return the largest distance in the block, and its pair of cells."""
        i, j = divmod(int(self.table.argmax()), len(self.columns))
        return float(self.table[i, j]), (int(self.rows[i]), int(self.columns[j]))

    def reaching(self, d_max: float) -> Indices:
        """Return the pairs of cells whose distance may be at least `d_max`.

        The comparison allows for rounding error in both numbers, so no such pair is lost.
        """
        enough = lower_bound(lower_bound(min(d_max, 1e308)))
        i, j = np.divmod(np.flatnonzero(self.table >= enough), len(self.columns))
        return np.column_stack([self.rows[i], self.columns[j]])


def nearest_corners(plane: Plane, grid: Grid) -> Iterator[Block]:
    """Yield the paper's d for each pair of cells, in batches: their nearest corners' distance."""
    for rows, columns in _upper_triangle(len(grid)):
        size = int((rows[:, None] <= columns).sum())
        plane.counts[DISTANCES] += size
        yield Block(rows, columns, grid.nearest(rows, columns), size)


def farthest_corners(plane: Plane, grid: Grid) -> Iterator[Block]:
    """Yield the paper's D for each pair of cells, in batches: their farthest corners' distance."""
    singly = math.comb(len(grid) + 1, 2) <= SMALL
    for rows, columns in _upper_triangle(len(grid)):
        once = rows[:, None] <= columns
        table = np.where(once, grid.farthest(rows, columns), -1)
        width = 1 if singly else len(columns)
        for start in range(0, len(columns), width):
            part = slice(start, start + width)
            size = int(np.count_nonzero(once[:, part]))
            plane.counts[DISTANCES] += size
            rows_done = int(rows[-1] + 1 if part.stop == len(columns) else rows[0])
            yield Block(rows, columns[part], table[:, part], size, rows_done)


def _upper_triangle(cells: int) -> Iterator[tuple[Indices, Indices]]:
    """Yield the rows and columns of blocks that cover every pair of cells (a, b) with a ≤ b."""
    every = np.arange(cells)
    for rows in np.array_split(every, min(cells, max(30, cells**2 // 40_000))):
        yield rows, every[rows[0] :]
