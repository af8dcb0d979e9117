"""The k shortest pairs: a radius from a sample, then a sorted grid of cells of that size."""

import math

import numpy as np

from algorithms.fast.blocks import BLOCK, expand
from algorithms.fast.rim import is_moderate
from algorithms.fast.rounds import best_pairs_by_rounds
from algorithms.fast.shortlist import Shortlist, all_pairs_are_few, among_all_pairs, last_length
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import at_most
from algorithms.geometry.plane import Plane
from algorithms.results import Pairs, pairs_of

_MOST_CELLS = 2.0**30  # along one axis, so that a cell's number fits an int64 and rounds safely
_TRIES = 4


def k_shortest(plane: Plane, k: int) -> Pairs:
    return pairs_of(plane, _shortest(plane.points, k, plane.p), longest=False)


def _shortest(points: Floats, k: int, p: float) -> Indices:
    if all_pairs_are_few(len(points), k):
        return among_all_pairs(points, k, p, longest=False)
    box = Box.around(points)
    radius = max(_guess_radius(points, k, p), 2 * box.radius / _MOST_CELLS)
    for _ in range(_TRIES):
        if not (is_moderate(radius) and is_moderate(box.radius)):
            break
        pairs = _within(points, box, radius, k, p)
        if pairs is None:
            break
        # Every pair up to the radius has been seen, so k pairs inside it are the k shortest.
        if len(pairs) == k and at_most(last_length(points, pairs, p)) <= radius:
            return pairs
        radius *= min(4, 1.2 * math.sqrt(k / max(len(pairs), 1)))
    return best_pairs_by_rounds(points, k, p, longest=False)


def _guess_radius(points: Floats, k: int, p: float) -> float:
    """A share s of the points holds about s² of the pairs within any radius."""
    n = len(points)
    size = min(n // 3, max(n // 16, int(6 * n / math.sqrt(k))))
    few = points.take(np.random.default_rng(0).choice(n, size, replace=False), axis=0)
    expected = k * (size / n) ** 2
    pairs = _shortest(
        few, min(int(expected + 2.5 * math.sqrt(expected)) + 2, math.comb(size, 2)), p
    )
    return last_length(few, pairs, p) * (1 + 1e-9)


def _within(points: Floats, box: Box, radius: float, k: int, p: float) -> Indices | None:
    """The best k of the pairs within a radius. None if the cells are too crowded to go through."""
    side = radius * (1 + 1e-5)  # so that rounding cannot put such a pair two cells apart
    height = int((box.high[1] - box.low[1]) / side) + 3
    order, cells = _sorted_by_cell(points, box.low, side, height)
    shortlist = Shortlist(points, k, p, longest=False, bound=radius)
    budget = 40 * (len(points) + k)
    for first in range(0, len(cells), BLOCK):
        own = cells[first : first + BLOCK]
        near = cells[first : np.searchsorted(cells, own[-1] + height + 2)]
        # The later points of a point's own cell and the one above it, and three in the next column.
        ranges = [
            (np.arange(1, len(own) + 1), near.searchsorted(own + 2)),
            (near.searchsorted(own + (height - 1)), near.searchsorted(own + (height + 2))),
        ]
        for starts, stops in ranges:
            if (budget := budget - int((stops - starts).sum())) < 0:
                return None
            for i, j in expand(starts, stops):
                shortlist.offer(order[first + i], order[first + j])
    return shortlist.best()


def _sorted_by_cell(
    points: Floats, low: Floats, side: float, height: int
) -> tuple[Indices, Indices]:
    cells = np.empty(len(points), np.int64)
    for first in range(0, len(points), BLOCK):
        x, y = points[first : first + BLOCK].T
        column, row = ((x - low[0]) / side).astype(np.int64), ((y - low[1]) / side).astype(np.int64)
        cells[first : first + BLOCK] = column * height + row
    bits = len(points).bit_length()
    if int(cells.max()).bit_length() + bits > 63:
        order = np.argsort(cells)
        return order, cells[order]
    # Sorting values is several times faster than sorting indices, so the index rides in the value.
    cells <<= bits
    cells |= np.arange(len(points))
    cells.sort()
    return cells & (1 << bits) - 1, cells >> bits
