"""Dropping the points that cannot affect the diameter sequence.

Think of the points as arriving in order, so that a point's index is its time. A pair sets a record
if, when its second point arrives, it is longer than every earlier pair. Only the ends of such pairs
affect the sequence. Two filters drop other points: a cheap one that works well when the order is
random, and then a grid that works for any order.
"""

import numpy as np

from algorithms.fast.farthest.farthest_pair import diameter_length
from algorithms.fast.shared.array_blocks import BLOCK_SIZE
from algorithms.fast.shared.rounding import inner_radius, is_safe_length
from algorithms.geometry.arrays import Floats, Indices, Mask, as_complex
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

# Speed only. Filtering this many points or fewer costs more than it saves.
_FEW_POINTS = 1000
# Speed only. The grid costs more to set up, so it needs this many times as many points.
_GRID_FACTOR = 10
# Speed only. The finest grid has 2⁸ × 2⁸ cells. A finer grid drops more, but has larger tables.
_DEPTH = 8
# Speed only. With fewer points than this for each pair of cells, a finer grid costs too much.
_MIN_POINTS_PER_CELL_PAIR = 32
# Correctness. Along one axis, two points are at most one cell farther apart than their cells' low
# corners. The extra 0.001 of a cell covers rounding, which is many orders of magnitude smaller.
_CELL_WITH_MARGIN = 1.001

# Cells are numbered in Morton order, which interleaves the bits of the column and the row. So the
# quarters of cell c are 4c to 4c + 3. This table puts a zero between the bits of a number.
_SPREAD_BITS = np.array([int(f"{number:b}", base=4) for number in range(2**_DEPTH)])
# The column and the row of each cell, by its number.
_CELL_POSITIONS = np.column_stack(
    np.divmod((2 * _SPREAD_BITS[:, None] + _SPREAD_BITS).ravel().argsort(), 2**_DEPTH)
).astype(float)


def find_record_candidates(points: Floats) -> Indices:
    """Return the sorted indices of the points that may be an end of a pair that sets a record."""
    kept = _filter_by_radius(points)
    if len(kept) <= _GRID_FACTOR * _FEW_POINTS:
        return kept
    return kept[_filter_by_grid(points.take(kept, axis=0))]


def _filter_by_radius(points: Floats) -> Indices:
    """Return the indices that remain when later points near the centre are dropped.

    The first quarter of the points is filtered by recursion. A later point is kept only if it is
    far enough from the centre to beat the diameter of that quarter. In random order, few are.
    """
    if len(points) <= _FEW_POINTS:
        return np.arange(len(points))
    earlier = _filter_by_radius(points[: len(points) // 4 + 1])
    radii = quick_lengths(points, Box.around(points).centre)
    kept_mask = radii >= inner_radius(
        diameter_length(points.take(earlier, axis=0)), float(radii.max())
    )
    kept_mask[earlier] = True
    return np.flatnonzero(kept_mask)


def _filter_by_grid(points: Floats) -> Indices:
    """Return the indices that remain after comparing the cells of finer and finer grids.

    The reach of two cells is an upper bound on the distance between their points. Two cells can set
    a record only after both have a point, and only if their reach is at least the diameter at that
    time. The distances between the first points of the cells give a lower bound on that diameter. A
    point is dropped if, when it arrives, the diameter exceeds the reach of its cell with every cell
    that still matters.
    """
    n, box = len(points), Box.around(points)
    if not is_safe_length(box.radius):
        return np.arange(n)
    # The box spans two cells fewer than the finest grid, so rounding cannot push a point outside.
    unit = box.radius / (2 ** (_DEPTH - 1) - 1)
    cells, firsts = _cells_and_first_points(points, box.low, unit)

    a = b = np.zeros(1, np.intp)
    found, records = np.zeros(n), np.zeros(n)
    for depth in range(1, _DEPTH + 1):
        first = firsts[depth]
        a, b = _quarters(a, b, first < n)
        time = np.maximum(first[a], first[b])
        ends = points.take(first[a], axis=0), points.take(first[b], axis=0)
        np.maximum.at(found, time, quick_lengths(*ends))
        times = np.sort(first[first < n])
        records[times] = np.maximum.accumulate(found[times])
        spans = (
            abs(_CELL_POSITIONS.take(a, axis=0) - _CELL_POSITIONS.take(b, axis=0))
            + _CELL_WITH_MARGIN
        )
        reach = abs(as_complex(spans)) * (unit * 2 ** (_DEPTH - depth))
        rows = np.flatnonzero(reach >= records[time])
        a, b, reach = a[rows], b[rows], reach[rows]
        if len(a) * _MIN_POINTS_PER_CELL_PAIR > n:
            break

    cell_reach = np.zeros(len(first))
    for cell in a, b:
        np.maximum.at(cell_reach, cell, reach)
    # For each cell, the first time at which the diameter is known to exceed the cell's reach.
    cutoff_times = np.append(times, n)[records[times].searchsorted(cell_reach, "right")]
    return np.flatnonzero(np.arange(n) < cutoff_times.repeat(4 ** (_DEPTH - depth))[cells])


def _cells_and_first_points(
    points: Floats, low: Floats, unit: float
) -> tuple[Indices, list[Indices]]:
    """Return each point's cell in the finest grid, and each cell's first point at every depth.

    The first point of an empty cell is given as n. `unit` is the side of a cell in the finest grid.
    """
    n = len(points)
    cells, firsts = np.empty(n, np.intp), [np.full(4**_DEPTH, n)]
    for start in range(0, n, BLOCK_SIZE):
        block = points[start : start + BLOCK_SIZE]
        x, y = (_SPREAD_BITS[((block[:, a] - low[a]) / unit).astype(np.intp)] for a in (0, 1))
        cells[start : start + BLOCK_SIZE] = own = 2 * x + y
        np.minimum.at(firsts[0], own, np.arange(start, start + len(block)))
    for _ in range(_DEPTH):
        firsts.insert(0, np.minimum.reduce([firsts[0][quarter::4] for quarter in range(4)]))
    return cells, firsts


def _quarters(a: Indices, b: Indices, occupied: Mask) -> tuple[Indices, Indices]:
    """Return every pair i ≤ j of occupied quarters of the cells a[row] ≤ b[row]."""
    one, other = np.divmod(np.arange(16)[:, None], 4)
    i, j = (4 * a + one).ravel(), (4 * b + other).ravel()
    rows = np.flatnonzero((i <= j) & occupied[i] & occupied[j])
    return i[rows], j[rows]
