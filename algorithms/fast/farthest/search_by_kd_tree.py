"""Finding the k longest pairs with a k-d tree, for any points and any Lp metric.

Each node of the tree has a bounding box round its points. No pair of points between two nodes is
longer than the distance between the farthest corners of their boxes. The search walks down the tree
with pairs of nodes, and takes the pairs with the highest such bound first, so it soon holds k long
pairs. After that, it opens two nodes only if their bound could beat the k-th longest pair.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK_SIZE
from algorithms.fast.shared.best_pairs import BestPairs
from algorithms.fast.shared.rounding import ROUNDING_MARGIN, is_safe_length
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.metrics import quick_lengths

# Speed only. Larger leaves mean fewer boxes to compare, but more pairs of points to measure.
_MAX_LEAF_SIZE = 6
# Speed only. Until k pairs are held, pairs of nodes are opened in batches of this many plus k / 4.
# Small batches reach the leaves sooner, and give a bound with which to skip the other nodes.
_FIRST_BATCH_SIZE = 256


@dataclass(frozen=True)
class _Level:
    """The bounding boxes of the nodes at one depth. Node i has the children 2i and 2i + 1."""

    low: Floats
    high: Floats
    radius: Floats
    """For each node, the greatest distance from the tree's centre to one of its points."""

    def merged(self, size: int) -> "_Level":
        """Return the level above, in which each node joins `size` consecutive nodes."""
        return _Level(
            np.minimum.reduce([self.low[i::size] for i in range(size)]),
            np.maximum.reduce([self.high[i::size] for i in range(size)]),
            np.maximum.reduce([self.radius[i::size] for i in range(size)]),
        )


def longest_by_kd_tree(points: Floats, k: int, p: float, bound: float) -> Indices:
    """Return the k longest pairs as rows (i, j). At least k pairs must reach the length `bound`."""
    search = _TreeSearch(points, k, p, bound)
    with np.errstate(over="ignore", invalid="ignore"):
        search.visit(0, np.zeros(1, np.intp), np.zeros(1, np.intp))
    return search.order[search.best_pairs.best()]


class _TreeSearch:
    """A k-d tree over the points, and the longest pairs that have been found in it so far."""

    def __init__(self, points: Floats, k: int, p: float, bound: float) -> None:
        depth = ((len(points) - 1) // _MAX_LEAF_SIZE).bit_length()
        self._leaf_size = -(-len(points) // 2**depth)
        self._p, self._first_batch_size = p, _FIRST_BATCH_SIZE + k // 4
        self.order = _leaf_order(points, depth, self._leaf_size)
        self._is_real = self.order < len(points)
        ordered = points.take(self.order, axis=0, mode="wrap")
        self.best_pairs = BestPairs(ordered, k, p, longest=True, bound=bound)

        # The centre is the midpoint of a long pair, found by going to the farthest point twice.
        one = ordered[quick_lengths(ordered, ordered[0]).argmax()]
        self._centre = one / 2 + ordered[quick_lengths(ordered, one).argmax()] / 2
        radii = quick_lengths(ordered, self._centre)
        self._max_radius = float(radii.max())
        self._levels = [_Level(ordered, ordered, radii).merged(self._leaf_size)]
        for _ in range(depth):
            self._levels.insert(0, self._levels[0].merged(2))

    def visit(self, depth: int, a: Indices, b: Indices) -> None:
        """Search the pairs of nodes a[row] ≤ b[row] at this depth for long pairs of points."""
        level = self._levels[depth]
        one, other = _farthest_corners(level, a, b)
        box_bounds = quick_lengths(one, other, self._p)
        radial_bounds = self._radial_bounds(level, a, b)
        rows = np.flatnonzero(self.best_pairs.within_bound(radial_bounds))
        rows = rows[np.argsort(-np.minimum(box_bounds, radial_bounds)[rows])]
        while len(rows):
            # Speed only. A batch is a fraction of a block, because opening it multiplies its size.
            size = (
                BLOCK_SIZE // 8
                if self.best_pairs.is_full
                else min(self._first_batch_size, BLOCK_SIZE // 8)
            )
            batch, rows = rows[:size], rows[size:]
            batch = batch[self.best_pairs.within_bound(radial_bounds[batch])]
            corners = one.take(batch, axis=0), other.take(batch, axis=0)
            batch = batch[self.best_pairs.accepted_rows(*corners, box_bounds[batch])]
            if not len(batch):
                continue
            if depth + 1 < len(self._levels):
                self.visit(depth + 1, *_children(a[batch], b[batch], 2))
            else:
                i, j = _children(a[batch], b[batch], self._leaf_size)
                real = np.flatnonzero((i < j) & self._is_real[i] & self._is_real[j])
                self.best_pairs.offer(i[real], j[real])

    def _radial_bounds(self, level: _Level, a: Indices, b: Indices) -> Floats:
        """Return a second upper bound on the distances between the nodes a[row] and b[row].

        This bound is tight on a ring, where the corners of the boxes stick out too far. With the
        centre as origin, the parallelogram law gives |u - v|² = 2|u|² + 2|v|² - |u + v|². So a pair
        is long only if its ends are nearly opposite. The bound is infinite unless the metric is
        Euclidean and the lengths are of a safe size.
        """
        if self._p != 2 or not is_safe_length(self._max_radius):
            return np.full(len(a), np.inf)
        centre = as_complex(self._centre)
        low, high = (
            ((ends[a] - centre) + (ends[b] - centre)).view(float)
            for ends in (as_complex(level.low), as_complex(level.high))
        )
        min_sum = abs(np.maximum(low, np.minimum(high, 0)).view(complex))
        u, v, w = (side / self._max_radius for side in (level.radius[a], level.radius[b], min_sum))
        return self._max_radius * np.sqrt(2 * (u * u + v * v) - w * w + ROUNDING_MARGIN)


def _leaf_order(points: Floats, depth: int, leaf_size: int) -> Indices:
    """Return the indices of the points in the order of the tree's leaves.

    Each node is split at the median of its wider axis. To give all leaves the same size, the order
    is padded with indices from n up. Such an index i stands for a copy of point i % n.
    """
    order = np.arange(leaf_size << depth)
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
    """Return the two farthest corners of the boxes of the nodes a[row] and b[row].

    Along each axis, the two corners are at least as far apart as any two points of the boxes.
    """
    (low_a, low_b), (high_a, high_b) = (ends.take([a, b], 0) for ends in (level.low, level.high))
    up, down = high_a - low_b, high_b - low_a
    # If the two differences round to the same value, use the full extent of both boxes.
    return (
        np.where(up == down, np.maximum(high_a, high_b), np.where(up > down, high_a, high_b)),
        np.where(up == down, np.minimum(low_a, low_b), np.where(up > down, low_b, low_a)),
    )


def _children(a: Indices, b: Indices, size: int) -> tuple[Indices, Indices]:
    """Return every pair i ≤ j of children of the nodes a[row], b[row].

    `size` is the number of children of each node. The children of a leaf are its points.
    """
    first, second = np.divmod(np.arange(size * size), size)
    i, j = (size * a + first[:, None]).ravel(), (size * b + second[:, None]).ravel()
    once = np.flatnonzero(i <= j)
    return i[once], j[once]
