"""The k shortest pairs: a radius from a sample, then a sorted grid of cells of that size.

However the points lie, the pairs in neighbouring cells are at most a few times as many as the
points and the pairs that are shorter than the radius. The sample keeps those near k.
"""

import math
from collections.abc import Iterator

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK, expand, sorted_with_order
from algorithms.fast.shared.best_pairs import Shortlist, all_pairs_are_few, among_all_pairs
from algorithms.fast.shared.duplicates import group_repeats
from algorithms.fast.shared.rounding import length_of, rescaled, surely_above
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, Pairs, pair_of, pairs_of

_LEAST_SAMPLE = 16
_AXIS_BITS = 30  # of a row's or a column's number, so that a cell's fits an int64 and rounds safely


def closest_pair(plane: Plane) -> Pair:
    pairs = k_shortest(plane, 1)
    return pair_of(plane, pairs.i[0], pairs.j[0])


def k_shortest(plane: Plane, k: int) -> Pairs:
    return pairs_of(plane, _shortest(rescaled(plane.points), k, plane.p), longest=False)


def _shortest(points: Floats, k: int, p: float) -> Indices:
    if not all_pairs_are_few(len(points), k):
        for radius in _likely_radii(points, k, p):
            pairs = _within(points, radius, k, p) if radius else _equal_pairs(points, k)
            # Every pair up to the radius has been seen, so k pairs inside it are the k shortest.
            if len(pairs) == k and length_of(points[pairs[-1]], p) <= radius:
                return pairs
    return among_all_pairs(points, k, p, longest=False)


def _likely_radii(points: Floats, k: int, p: float) -> Iterator[float]:
    """Ever larger guesses. A share s of the points holds about s² of the pairs in any radius."""
    n = len(points)
    size = n // 16 + _LEAST_SAMPLE
    few = points.take(np.random.default_rng(0).choice(n, size, replace=False), axis=0)
    expected = k * (size / n) ** 2
    count, last = int(expected + 2.5 * math.sqrt(expected)) + 2, -1.0
    while count <= math.comb(size, 2):
        radius = length_of(few[_shortest(few, count, p)[-1]], p)
        if last < radius < math.inf:
            yield (last := radius)
        count *= 2


def _equal_pairs(points: Floats, k: int) -> Indices:
    """Up to k pairs of equal points."""
    sites = group_repeats(points)
    stops = (sites.starts + sites.sizes).repeat(sites.sizes)
    found, count = [np.empty((0, 2), np.intp)], 0
    for i, j in expand(np.arange(1, len(points) + 1), stops):
        found.append(sites.order[np.column_stack([i, j])])
        if (count := count + len(i)) >= k:
            break
    return np.concatenate(found)[:k]


def _within(points: Floats, radius: float, k: int, p: float) -> Indices:
    """The best k of the pairs within a radius."""
    # The margin is so that rounding cannot put such a pair two cells apart.
    order, cells, height = _sorted_by_cell(points, surely_above(radius) * (1 + 1e-5))
    shortlist = Shortlist(points, k, p, longest=False, bound=radius)
    for first in range(0, len(cells), BLOCK):
        own = cells[first : first + BLOCK]
        near = np.append(cells[first : cells.searchsorted(own[-1] + height + 2)], 1 << 62)
        # The later points of a point's own cell and the one above it, and three in the next column.
        for starts, last in (
            (np.arange(1, len(own) + 1), own + 1),
            (near.searchsorted(own + (height - 1)), own + (height + 1)),
        ):
            i = np.flatnonzero(near[starts] <= last)
            j = starts[i]
            while len(i):
                shortlist.offer(order[first:][i], order[first:][j])
                more = np.flatnonzero(near[j + 1] <= last[i])
                i, j = i[more], j[more] + 1
    return shortlist.best()


def _sorted_by_cell(points: Floats, side: float) -> tuple[Indices, Indices, int]:
    """The points in order of their cells, those cells' numbers, and the cells in a column."""
    box = Box.around(points)
    cells, rows = (
        _slots(points[:, axis], float(box.low[axis]), float(box.high[axis]), side)
        for axis in (0, 1)
    )
    height = int(rows.max()) + 3
    cells *= height
    cells += rows
    return *sorted_with_order(cells), height


def _slots(values: Floats, low: float, high: float, side: float) -> Indices:
    """Numbers that differ by at most 1 where the values differ by less than a side."""
    if (high - low) / side < 2**_AXIS_BITS:
        return ((values - low) / side).astype(np.intp)
    # Too many slots would be empty, so every gap is closed to two sides at most.
    order, slots = np.argsort(values), np.zeros(len(values), np.intp)
    with np.errstate(over="ignore"):
        gaps = np.minimum(np.diff(values[order]) / side, 2)
    slots[order[1:]] = (gaps * 2**_AXIS_BITS).astype(np.intp).cumsum() >> _AXIS_BITS
    return slots
