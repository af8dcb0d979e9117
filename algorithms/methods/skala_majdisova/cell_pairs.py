"""The distances d and D between pairs of cells, a block of pairs at a time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Indices
from algorithms.geometry.grid import Grid
from algorithms.geometry.metrics import at_least
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import DISTANCES
from algorithms.stepping.events import SMALL


def default_grid_size(points_left: int) -> int:
    """Balances the pairs of cells to be bounded against the pairs of points to be measured."""
    return round(2 + 0.25 * math.sqrt(points_left) + 1.6 * math.log2(points_left))


@dataclass(frozen=True)
class Block:
    """Part of a table with a distance for each pair of cells."""

    rows: Indices
    columns: Indices
    table: Floats
    size: int
    """How many pairs it has that are in no other block."""

    def largest(self) -> tuple[float, Ends]:
        i, j = divmod(int(self.table.argmax()), len(self.columns))
        return float(self.table[i, j]), (int(self.rows[i]), int(self.columns[j]))

    def reaching(self, d_max: float) -> Indices:
        """The pairs that are not certainly below it, once both have been rounded."""
        enough = at_least(at_least(min(d_max, 1e308)))
        i, j = np.divmod(np.flatnonzero(self.table >= enough), len(self.columns))
        return np.column_stack([self.rows[i], self.columns[j]])


def nearest_corners(plane: Plane, grid: Grid) -> Iterator[Block]:
    for rows, columns in _upper_triangle(len(grid), singly=False):
        size = int((rows[:, None] <= columns).sum())
        plane.counts[DISTANCES] += size
        yield Block(rows, columns, grid.nearest(rows, columns), size)


def farthest_corners(plane: Plane, grid: Grid) -> Iterator[Block]:
    for rows, columns in _upper_triangle(len(grid), singly=math.comb(len(grid) + 1, 2) <= SMALL):
        once = rows[:, None] <= columns
        size = int(once.sum())
        plane.counts[DISTANCES] += size
        yield Block(rows, columns, np.where(once, grid.farthest(rows, columns), -1), size)


def _upper_triangle(cells: int, *, singly: bool) -> Iterator[tuple[Indices, Indices]]:
    every = np.arange(cells)
    for rows in np.array_split(every, min(cells, max(30, cells**2 // 40_000))):
        columns = every[rows[0] :]
        yield from ((rows, part) for part in (columns[:, None] if singly else [columns]))
