"""A set as seen from a centre, and what that shows about its longest pairs."""

import math

import numpy as np

from algorithms.fast.shared.array_blocks import select
from algorithms.fast.shared.duplicates import group_repeats, often_repeat
from algorithms.fast.shared.rounding import SLACK
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import quick_lengths

_KNOW_ALL = 1 << 16  # up to so many points, looking at all of them costs little
_COLLAPSE_FROM = 6000


class View:
    """It knows the outermost points, and a sample of the rest.

    The disc that can go usually holds all of that rest, and then one pass over the set is enough.
    """

    def __init__(self, points: Floats, sampled: Indices, centre: Floats, k: int, p: float) -> None:
        self._points, self._centre, self._k, self._p = points, centre, k, p
        radii = quick_lengths(points.take(sampled, axis=0), centre, p)
        share = 1 if len(points) <= _KNOW_ALL else min(1 / 128 + 2 * k / len(points), 1)
        self._guess = np.sort(radii)[-math.ceil(share * len(radii))] * (1 - SLACK)
        self._outer = self._scan(self._guess)
        self._known = points.take(np.append(self._outer, sampled[radii < self._guess]), axis=0)
        self._radii = quick_lengths(self._known, centre, p)
        self.reach = float(self._radii.max())

    def beyond(self, radius: float) -> Indices:
        if radius < self._guess:
            return self._scan(radius)
        return self._outer[self._radii[: len(self._outer)] >= radius]

    def landmarks(self) -> Floats:
        outermost = self._known[largest(self._radii, 64)]
        return np.concatenate([outermost, self._known[:: len(self._known) // 10_000 + 1]])

    def raised(self, length: float, other: "View", end: Floats, other_end: Floats) -> float:
        """A length that k pairs between the two sets reach, given one, and a long pair's ends.

        It tries the pairs of a single far point, and those between two far groups.
        """
        k, p = self._k, self._p
        from_tip = quick_lengths(other._known, self._known[self._radii.argmax()], p)
        from_ends = quick_lengths(self._known, other_end, p), quick_lengths(other._known, end, p)
        tables = self._between(other, self._radii, from_tip), self._between(other, *from_ends)
        for lengths in *tables, from_tip, *from_ends:
            if len(longer := lengths[lengths > length]) >= k:
                length = float(np.partition(longer, -k)[-k])
        return length

    def _between(self, other: "View", scores: Floats, other_scores: Floats) -> Floats:
        """The lengths between the points of each view that score highest."""
        near, far = (largest(s, math.isqrt(3 * self._k) + 16) for s in (scores, other_scores))
        table = quick_lengths(self._known[near, None], other._known[far], self._p)
        if other is self:  # two points that are in both groups must count as one pair
            _, rows, columns = np.intersect1d(near, far, assume_unique=True, return_indices=True)
            table[np.ix_(rows, columns)] = np.triu(table[np.ix_(rows, columns)])
        return table.ravel()

    def _scan(self, radius: float) -> Indices:
        """The points so far out. No k pairs need more than k + 1 copies of one."""
        points, centre = self._points, self._centre
        rows = select(points, lambda block: quick_lengths(block, centre, self._p) >= radius)
        if len(rows) > _COLLAPSE_FROM + 4 * self._k and often_repeat(points, rows):
            return rows[np.sort(group_repeats(points.take(rows, axis=0)).up_to(self._k + 1))]
        return rows


def largest(values: Floats, count: int) -> Indices:
    return np.argpartition(values, -min(count, len(values)))[-count:]
