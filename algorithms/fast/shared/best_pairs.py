"""Keeping the best k of a stream of pairs, in O(k) memory."""

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK
from algorithms.fast.shared.rounding import compare, surely_above, surely_below
from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.metrics import quick_lengths, rank_pairs


class Shortlist:
    """When ties pile up, it settles them, and from then on takes only strictly better pairs."""

    def __init__(
        self, points: Floats, k: int, p: float, *, longest: bool, bound: float | None = None
    ) -> None:
        """Pairs that are provably worse than the bound are ignored. Offer each pair once."""
        self._points, self._k, self._p, self._longest = points, k, p, longest
        self._bound = (0.0 if longest else np.inf) if bound is None else bound
        self._to_beat: Floats | None = None
        self._pairs, self._estimates = [np.empty((2, 0), np.intp)], [np.empty(0)]
        self._size = 0

    @property
    def is_full(self) -> bool:
        return self._size >= self._k

    def within_bound(self, estimates: Floats) -> Mask:
        if self._longest:
            return estimates >= surely_below(self._bound)
        return estimates <= surely_above(self._bound)

    def would_take(self, a: Floats, b: Floats, estimates: Floats) -> Indices:
        """The rows at which a pair of places would get in."""
        hopeful = self.within_bound(estimates)
        if self._to_beat is not None:
            signs = compare(a, b, estimates, self._to_beat, self._p)
            hopeful &= signs > 0 if self._longest else signs < 0
        return np.flatnonzero(hopeful)

    def offer(self, i: Indices, j: Indices) -> None:
        a, b = self._points.take(i, axis=0), self._points.take(j, axis=0)
        estimates = quick_lengths(a, b, self._p)
        rows = self.would_take(a, b, estimates)
        self._pairs.append(np.array([i[rows], j[rows]]))
        self._estimates.append(estimates[rows])
        self._size += len(rows)
        if self._size >= 2 * self._k:
            self._trim()

    def best(self) -> Indices:
        """Up to k pairs, the best first."""
        pairs = np.concatenate(self._pairs, axis=1)
        return pairs.take(self._ranked(pairs), axis=1).T

    def _ranked(self, pairs: Indices) -> Indices:
        a, b = self._points.take(pairs, axis=0)
        return rank_pairs(a, b, self._k, self._p, longest=self._longest)

    def _trim(self) -> None:
        pairs, estimates = np.concatenate(self._pairs, axis=1), np.concatenate(self._estimates)
        last = -self._k if self._longest else self._k - 1
        self._bound = float(np.partition(estimates, last)[last])
        rows = np.flatnonzero(self.within_bound(estimates))
        if len(rows) > 1.5 * self._k:
            rows = rows[self._ranked(pairs.take(rows, axis=1))]
            self._to_beat = self._points[pairs[:, rows[-1]]]
        self._pairs, self._estimates = [pairs.take(rows, axis=1)], [estimates[rows]]
        self._size = len(rows)


def among_all_pairs(
    points: Floats, k: int, p: float, *, longest: bool, bound: float | None = None
) -> Indices:
    """For when there are few points, or k is a fair share of all the pairs."""
    shortlist = Shortlist(points, k, p, longest=longest, bound=bound)
    rows = BLOCK // len(points) + 1
    for first in range(0, len(points), rows):
        table = quick_lengths(points[first : first + rows, None], points[first:], p)
        hopeful = np.flatnonzero(np.triu(shortlist.within_bound(table), 1))
        i = hopeful // table.shape[1]
        shortlist.offer(first + i, first + hopeful - i * table.shape[1])
    return shortlist.best()


def all_pairs_are_few(n: int, k: int) -> bool:
    return n * (n - 1) // 2 <= 12 * k + 5000
