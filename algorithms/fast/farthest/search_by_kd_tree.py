"""The k longest pairs of any points, by walking pairs of nodes of a k-d tree.

The most promising pairs of nodes go down first, which fills the shortlist with long pairs. After
that, two nodes are opened only if the farthest corners of their boxes would get onto it.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK
from algorithms.fast.shared.best_pairs import Shortlist
from algorithms.fast.shared.rounding import SLACK, is_moderate
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.metrics import quick_lengths

_LEAF = 6
_FIRST_DIVE = 256  # pairs of nodes


@dataclass(frozen=True)
class _Level:
    """The nodes at one depth. The children of node i are 2i and 2i + 1."""

    low: Floats
    high: Floats
    radius: Floats
    """The greatest distance from the tree's centre."""

    def merged(self, size: int) -> "_Level":
        return _Level(
            np.minimum.reduce([self.low[i::size] for i in range(size)]),
            np.maximum.reduce([self.high[i::size] for i in range(size)]),
            np.maximum.reduce([self.radius[i::size] for i in range(size)]),
        )


def longest_by_tree(points: Floats, k: int, p: float, bound: float) -> Indices:
    walk = _Walk(points, k, p, bound)
    with np.errstate(over="ignore", invalid="ignore"):
        walk.visit(0, np.zeros(1, np.intp), np.zeros(1, np.intp))
    return walk.order[walk.shortlist.best()]


class _Walk:
    def __init__(self, points: Floats, k: int, p: float, bound: float) -> None:
        depth = ((len(points) - 1) // _LEAF).bit_length()
        self._leaf = -(-len(points) // 2**depth)
        self._p, self._first_dive = p, _FIRST_DIVE + k // 4
        self.order = _halved(points, depth, self._leaf)
        self._is_real = self.order < len(points)
        places = points.take(self.order, axis=0, mode="wrap")
        self.shortlist = Shortlist(places, k, p, longest=True, bound=bound)

        one = places[quick_lengths(places, places[0]).argmax()]
        self._centre = one / 2 + places[quick_lengths(places, one).argmax()] / 2
        radii = quick_lengths(places, self._centre)
        self._reach = float(radii.max())
        self._levels = [_Level(places, places, radii).merged(self._leaf)]
        for _ in range(depth):
            self._levels.insert(0, self._levels[0].merged(2))

    def visit(self, depth: int, a: Indices, b: Indices) -> None:
        """Offer every pair of points between nodes a ≤ b that can still get onto the shortlist."""
        level = self._levels[depth]
        one, other = _farthest_corners(level, a, b)
        promise = quick_lengths(one, other, self._p)
        across = self._across_the_centre(level, a, b)
        rows = np.flatnonzero(self.shortlist.within_bound(across))
        rows = rows[np.argsort(-np.minimum(promise, across)[rows])]
        while len(rows):
            size = BLOCK // 8 if self.shortlist.is_full else min(self._first_dive, BLOCK // 8)
            batch, rows = rows[:size], rows[size:]
            batch = batch[self.shortlist.within_bound(across[batch])]
            corners = one.take(batch, axis=0), other.take(batch, axis=0)
            batch = batch[self.shortlist.would_take(*corners, promise[batch])]
            if not len(batch):
                continue
            if depth + 1 < len(self._levels):
                self.visit(depth + 1, *_children(a[batch], b[batch], 2))
            else:
                i, j = _children(a[batch], b[batch], self._leaf)
                real = np.flatnonzero((i < j) & self._is_real[i] & self._is_real[j])
                self.shortlist.offer(i[real], j[real])

    def _across_the_centre(self, level: _Level, a: Indices, b: Indices) -> Floats:
        """A second bound, for rings, on which the corners of boxes stick out too far.

        With the centre as origin, |u - v|² = 2|u|² + 2|v|² - |u + v|² by the parallelogram law. So
        a pair is long only if its ends are nearly opposite.
        """
        if self._p != 2 or not is_moderate(self._reach):
            return np.full(len(a), np.inf)
        centre = as_complex(self._centre)
        low, high = (
            ((ends[a] - centre) + (ends[b] - centre)).view(float)
            for ends in (as_complex(level.low), as_complex(level.high))
        )
        least_sum = abs(np.maximum(low, np.minimum(high, 0)).view(complex))
        u, v, w = (side / self._reach for side in (level.radius[a], level.radius[b], least_sum))
        return self._reach * np.sqrt(2 * (u * u + v * v) - w * w + SLACK)


def _halved(points: Floats, depth: int, leaf: int) -> Indices:
    """The order of the tree's leaves. Indices from n up stand for repeats that fill them evenly."""
    order = np.arange(leaf << depth)
    x, y = points.take(order, axis=0, mode="wrap").T.copy()
    for level in range(depth):
        size = len(order) >> level
        starts = np.arange(0, len(order), size)
        width, height = (
            np.maximum.reduceat(v, starts) / 2 - np.minimum.reduceat(v, starts) / 2 for v in (x, y)
        )
        keys = np.where((width > height)[:, None], x.reshape(-1, size), y.reshape(-1, size))
        moves = (np.argpartition(keys, size // 2) + starts[:, None]).ravel()
        order, x, y = order[moves], x[moves], y[moves]
    return order


def _farthest_corners(level: _Level, a: Indices, b: Indices) -> tuple[Floats, Floats]:
    """Two places that are, along each axis, as far apart as any two in the boxes."""
    (low_a, low_b), (high_a, high_b) = (ends.take([a, b], 0) for ends in (level.low, level.high))
    up, down = high_a - low_b, high_b - low_a
    # Where rounding hides which way is longer, the span of both boxes covers either.
    return (
        np.where(up == down, np.maximum(high_a, high_b), np.where(up > down, high_a, high_b)),
        np.where(up == down, np.minimum(low_a, low_b), np.where(up > down, low_b, low_a)),
    )


def _children(a: Indices, b: Indices, size: int) -> tuple[Indices, Indices]:
    first, second = np.divmod(np.arange(size * size), size)
    i, j = (size * a + first[:, None]).ravel(), (size * b + second[:, None]).ravel()
    once = np.flatnonzero(i <= j)
    return i[once], j[once]
