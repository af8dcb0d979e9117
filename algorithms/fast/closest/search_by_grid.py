"""Finding the shortest pairs within a given radius, with a grid.

The cells are squares slightly wider than the radius. Two points within the radius are then in the
same cell or in adjacent cells, so only those pairs are measured. The grid itself is never stored:
the points are sorted by the number of their cell, and binary search finds the adjacent cells.
"""

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK_SIZE, argsort_and_sort
from algorithms.fast.shared.best_pairs import BestPairs
from algorithms.fast.shared.rounding import surely_above
from algorithms.geometry.arrays import Floats, Indices, Int64s
from algorithms.geometry.box import Box

# Correctness. Row and column numbers stay below about 2³⁰. A cell's number then fits an int64, and
# the rounding error in a point's position is about 2⁻²² of a cell at most.
_AXIS_BITS = 30
# Correctness. Cells are wider than the radius by this fraction, which is well above 2⁻²². So
# rounding cannot put the ends of a pair within the radius two cells apart.
_CELL_MARGIN = 1e-5
# A number greater than that of any cell. It ends a list of cells, so that a scan stops there.
_SENTINEL = 1 << 62


def shortest_within(points: Floats, radius: float, k: int, p: float) -> Indices:
    """Return up to k short pairs as rows (i, j), with the shortest first.

    Every pair within `radius` is considered. The result may also hold pairs that are slightly
    longer, so the caller must check the length of the last pair.
    """
    order, cells, height = _sorted_by_cell(points, surely_above(radius) * (1 + _CELL_MARGIN))
    best_pairs = BestPairs(points, k, p, longest=False, bound=radius)
    for first in range(0, len(cells), BLOCK_SIZE):
        own = cells[first : first + BLOCK_SIZE]
        near = np.append(cells[first : cells.searchsorted(own[-1] + height + 2)], _SENTINEL)
        # To meet each pair once, a point is paired with two runs of the sorted order: the rest of
        # its own cell with the cell above, and the three adjacent cells in the next column.
        for starts, last in (
            (np.arange(1, len(own) + 1), own + 1),
            (near.searchsorted(own + (height - 1)), own + (height + 1)),
        ):
            i = np.flatnonzero(near[starts] <= last)
            j = starts[i]
            while len(i):
                best_pairs.offer(order[first:][i], order[first:][j])
                more = np.flatnonzero(near[j + 1] <= last[i])
                i, j = i[more], j[more] + 1
    return best_pairs.best()


def _sorted_by_cell(points: Floats, side: float) -> tuple[Indices, Int64s, int]:
    """Return the order that sorts the points by cell, the sorted cell numbers, and the height.

    The cells are squares of the given side. The number of a cell is column × height + row.
    """
    box = Box.around(points)
    cells, rows = (
        _cell_positions(points[:, axis], float(box.low[axis]), float(box.high[axis]), side)
        for axis in (0, 1)
    )
    # Two empty rows separate the columns, so that no cell's neighbours wrap into another column.
    height = int(rows.max()) + 3
    cells *= height
    cells += rows
    return *argsort_and_sort(cells), height


def _cell_positions(values: Floats, low: float, high: float, side: float) -> Int64s:
    """Return the row or column number for each coordinate in `values`.

    Coordinates that differ by less than `side` get numbers that differ by at most 1. `low` and
    `high` are the least and the greatest coordinate.
    """
    if (high - low) / side < 2**_AXIS_BITS:
        return ((values - low) / side).astype(np.int64)
    # The numbers would be too large. So shorten every gap between consecutive values to two cells
    # at most, and add up the gaps in fixed point, where sums are exact.
    order, positions = np.argsort(values), np.zeros(len(values), np.int64)
    with np.errstate(over="ignore"):
        gaps = np.minimum(np.diff(values[order]) / side, 2)
    positions[order[1:]] = (gaps * 2**_AXIS_BITS).astype(np.int64).cumsum() >> _AXIS_BITS
    return positions
