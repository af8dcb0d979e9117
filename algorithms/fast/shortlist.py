"""Keeping the best k of a stream of pairs, in O(k) memory."""

import numpy as np

from algorithms.fast.blocks import BLOCK, expand
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import at_least, at_most, lengths, quick_lengths, rank_pairs


class Shortlist:
    def __init__(
        self, points: Floats, k: int, p: float, *, longest: bool, bound: float | None = None
    ) -> None:
        """Pairs that are provably worse than the bound are ignored. Offer each pair once."""
        self._points, self._k, self._p, self._longest = points, k, p, longest
        self._bound = bound
        self._pairs = [np.empty((2, 0), np.intp)]
        self._size = 0

    def offer(self, i: Indices, j: Indices) -> None:
        if self._bound is not None:
            estimates = quick_lengths(self._points.take(i, 0), self._points.take(j, 0), self._p)
            if self._longest:
                hopeful = np.flatnonzero(estimates >= at_least(at_least(self._bound)))
            else:
                hopeful = np.flatnonzero(estimates <= at_most(at_most(self._bound)))
            i, j = i[hopeful], j[hopeful]
        self._pairs.append(np.stack([i, j]))
        self._size += len(i)
        if self._size > 3 * self._k + BLOCK:
            best = self.best()
            self._pairs, self._size = [best.T], self._k
            last = last_length(self._points, best, self._p)
            self._bound = last if last < 1e308 else None

    def best(self) -> Indices:
        """Up to k pairs, the best first."""
        pairs = np.concatenate(self._pairs, axis=1)
        a, b = self._points.take(pairs, axis=0)
        return pairs[:, rank_pairs(a, b, self._k, self._p, longest=self._longest)].T


def last_length(points: Floats, pairs: Indices, p: float) -> float:
    return float(lengths(points[pairs[-1, 0]], points[pairs[-1, 1]], p))


def among_all_pairs(points: Floats, k: int, p: float, *, longest: bool) -> Indices:
    """For when there are few points, or k is a fair share of all the pairs."""
    shortlist, n = Shortlist(points, k, p, longest=longest), len(points)
    for i, j in expand(np.arange(1, n + 1), np.full(n, n)):
        shortlist.offer(i, j)
    return shortlist.best()


def all_pairs_are_few(n: int, k: int) -> bool:
    return n * (n - 1) // 2 <= 12 * k + 5000
