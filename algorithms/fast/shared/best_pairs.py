"""Keeping the k longest or the k shortest pairs from a stream of pairs, in O(k) memory."""

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK_SIZE
from algorithms.fast.shared.rounding import compare_to_pair, surely_above, surely_below
from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.metrics import quick_lengths, rank_pairs

# Speed only. The list is trimmed when it holds this many times k pairs. A larger factor means fewer
# trims and more memory.
_TRIM_FACTOR = 2
# Speed only. If rounded lengths cannot trim the list to this many times k pairs, the ties are
# ranked exactly, which is slower. It is below `_TRIM_FACTOR`, so that every trim makes room.
_TIES_FACTOR = 1.5
# Speed only. Measuring every pair beats setting up a search for up to 12k + 5000 pairs. The fixed
# part also ends the recursion in `k_shortest_pairs` before a sample would outgrow its points.
_BRUTE_FORCE_PAIRS_PER_K, _BRUTE_FORCE_BASE_PAIRS = 12, 5000


class BestPairs:
    """A collector that keeps the k best pairs offered to it: the longest, or the shortest.

    It normally compares rounded lengths, and keeps every pair that might be among the k best. If
    many pairs tie, it ranks them exactly, and from then on accepts only pairs that are strictly
    better than the k-th.
    """

    def __init__(
        self, points: Floats, k: int, p: float, *, longest: bool, bound: float | None = None
    ) -> None:
        """Start with no pairs. Pairs provably worse than the length `bound` will be ignored."""
        self._points, self._k, self._p, self._longest = points, k, p, longest
        self._bound = (0.0 if longest else np.inf) if bound is None else bound
        self._pair_to_beat: Floats | None = None
        self._pairs, self._estimates = [np.empty((2, 0), np.intp)], [np.empty(0)]
        self._size = 0

    @property
    def is_full(self) -> bool:
        """Whether at least k pairs are held."""
        return self._size >= self._k

    def within_bound(self, estimates: Floats) -> Mask:
        """Return which rounded lengths may be as good as the bound, allowing for rounding.

        The bound starts as the one given, and becomes the k-th best length at each trim.
        """
        if self._longest:
            return estimates >= surely_below(self._bound)
        return estimates <= surely_above(self._bound)

    def accepted_rows(self, a: Floats, b: Floats, estimates: Floats) -> Indices:
        """Return the rows for which the pair a[row], b[row] would be accepted. Nothing is added.

        `a` and `b` hold coordinates, and `estimates` holds the rounded distances between them.
        """
        candidates = self.within_bound(estimates)
        if self._pair_to_beat is not None:
            signs = compare_to_pair(a, b, estimates, self._pair_to_beat, self._p)
            candidates &= signs > 0 if self._longest else signs < 0
        return np.flatnonzero(candidates)

    def offer(self, i: Indices, j: Indices) -> None:
        """Add the pairs of point indices i[row], j[row] that may be among the k best.

        Offer each pair only once: a pair that is offered twice counts as two pairs.
        """
        a, b = self._points.take(i, axis=0), self._points.take(j, axis=0)
        estimates = quick_lengths(a, b, self._p)
        rows = self.accepted_rows(a, b, estimates)
        self._pairs.append(np.array([i[rows], j[rows]]))
        self._estimates.append(estimates[rows])
        self._size += len(rows)
        if self._size >= _TRIM_FACTOR * self._k:
            self._trim()

    def best(self) -> Indices:
        """Return up to k pairs as rows (i, j), with the best pair first."""
        pairs = np.concatenate(self._pairs, axis=1)
        return pairs.take(self._ranked(pairs), axis=1).T

    def _ranked(self, pairs: Indices) -> Indices:
        a, b = self._points.take(pairs, axis=0)
        return rank_pairs(a, b, self._k, self._p, longest=self._longest)

    def _trim(self) -> None:
        """Tighten the bound to the k-th best length, and drop the pairs that are worse."""
        pairs, estimates = np.concatenate(self._pairs, axis=1), np.concatenate(self._estimates)
        last = -self._k if self._longest else self._k - 1
        self._bound = float(np.partition(estimates, last)[last])
        rows = np.flatnonzero(self.within_bound(estimates))
        if len(rows) > _TIES_FACTOR * self._k:
            rows = rows[self._ranked(pairs.take(rows, axis=1))]
            self._pair_to_beat = self._points[pairs[:, rows[-1]]]
        self._pairs, self._estimates = [pairs.take(rows, axis=1)], [estimates[rows]]
        self._size = len(rows)


def best_of_all_pairs(
    points: Floats, k: int, p: float, *, longest: bool, bound: float | None = None
) -> Indices:
    """Return the k longest or shortest pairs as rows (i, j), by measuring every pair.

    This is the fastest way when there are few points, or when k is a large share of all the pairs.
    """
    best_pairs = BestPairs(points, k, p, longest=longest, bound=bound)
    rows = BLOCK_SIZE // len(points) + 1
    for first in range(0, len(points), rows):
        table = quick_lengths(points[first : first + rows, None], points[first:], p)
        candidates = np.flatnonzero(np.triu(best_pairs.within_bound(table), 1))
        i = candidates // table.shape[1]
        best_pairs.offer(first + i, first + candidates - i * table.shape[1])
    return best_pairs.best()


def brute_force_is_faster(n: int, k: int) -> bool:
    """Return whether n points have so few pairs that measuring all is the way to find k of them."""
    return n * (n - 1) // 2 <= _BRUTE_FORCE_PAIRS_PER_K * k + _BRUTE_FORCE_BASE_PAIRS
