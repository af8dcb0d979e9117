"""The part of the inner-point filter that drops a disc round one centre.

A point's radius is its distance from the centre. The points with the largest radii serve twice:
pairs among them give a lower bound on the k-th longest distance, and that bound says how large a
disc can be dropped. `filter_inner_points` explains why.
"""

import math

import numpy as np

from algorithms.fast.shared.array_blocks import indices_where
from algorithms.fast.shared.duplicates import group_duplicates, has_many_duplicates
from algorithms.fast.shared.rounding import ROUNDING_MARGIN
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import quick_lengths

# Every number below affects speed only.

# Up to this many points, it costs little to treat nearly all of them as outer points.
_MAX_POINTS_TO_KEEP_ALL = 1 << 16
# In a larger set, about this share of the points, plus 2k, are outer points. A larger share costs
# more to examine, but makes a second pass over the set less likely.
_OUTER_SHARE = 1 / 128
# Duplicates are looked for only among more points than this plus 4k. Fewer are cheap to keep.
_MIN_POINTS_TO_DEDUPLICATE = 6000
# An outline is updated from this many outermost points, and up to this many other points. More
# points cost more time, but give a truer outline.
_OUTLINE_OUTERMOST, _OUTLINE_OTHERS = 64, 10_000


class RadiusFilter:
    """A filter that finds the points of one set beyond a given distance from a centre.

    It makes one pass over the set, and stores the outer points and a sample of the others. The disc
    to be dropped usually contains all the points that are not outer points. In that case, no second
    pass is needed.
    """

    def __init__(self, points: Floats, sampled: Indices, centre: Floats, k: int, p: float) -> None:
        """Find the outer points. `sampled` holds the indices of a random sample of `points`."""
        self._points, self._centre, self._k, self._p = points, centre, k, p
        radii = quick_lengths(points.take(sampled, axis=0), centre, p)
        n = len(points)
        share = 1 if n <= _MAX_POINTS_TO_KEEP_ALL else min(_OUTER_SHARE + 2 * k / n, 1)
        self._outer_radius = np.sort(radii)[-math.ceil(share * len(radii))] * (1 - ROUNDING_MARGIN)
        self._outer = self._scan(self._outer_radius)
        self._stored = points.take(
            np.append(self._outer, sampled[radii < self._outer_radius]), axis=0
        )
        self._radii = quick_lengths(self._stored, centre, p)
        self.max_radius = float(self._radii.max())
        """The greatest distance from the centre to a point of the set."""

    def indices_beyond(self, radius: float) -> Indices:
        """Return the indices of the points that are at least `radius` from the centre.

        Of a point that has more than k + 1 copies, the extra copies may be left out.
        """
        if radius < self._outer_radius:
            return self._scan(radius)
        return self._outer[self._radii[: len(self._outer)] >= radius]

    def outline_candidates(self) -> Floats:
        """Return the outermost stored points, and an even selection of all the stored points."""
        outermost = self._stored[largest(self._radii, _OUTLINE_OUTERMOST)]
        return np.concatenate(
            [outermost, self._stored[:: len(self._stored) // _OUTLINE_OTHERS + 1]]
        )

    def improved_bound(
        self, bound: float, other: "RadiusFilter", end: Floats, other_end: Floats
    ) -> float:
        """Return a length that k pairs between this set and `other` reach, at least `bound`.

        `bound` is such a length already. `end` and `other_end` are the coordinates of a long pair,
        in this set and in the other. The method tries the pairs that share one far point, and the
        pairs between two groups of far points. With only one set, `other` is this filter.
        """
        k, p = self._k, self._p
        from_outermost = quick_lengths(other._stored, self._stored[self._radii.argmax()], p)
        from_ends = quick_lengths(self._stored, other_end, p), quick_lengths(other._stored, end, p)
        tables = (
            self._lengths_between_groups(other, self._radii, from_outermost),
            self._lengths_between_groups(other, *from_ends),
        )
        for lengths in *tables, from_outermost, *from_ends:
            if len(longer := lengths[lengths > bound]) >= k:
                bound = float(np.partition(longer, -k)[-k])
        return bound

    def _lengths_between_groups(
        self, other: "RadiusFilter", scores: Floats, other_scores: Floats
    ) -> Floats:
        """Return the distances between the highest-scoring stored points of the two filters."""
        # Speed only. Groups of this size have over 3k pairs. Larger ones give a higher bound.
        own_group, other_group = (
            largest(s, math.isqrt(3 * self._k) + 16) for s in (scores, other_scores)
        )
        table = quick_lengths(self._stored[own_group, None], other._stored[other_group], self._p)
        if other is self:  # two points that are in both groups must count as one pair
            _, rows, columns = np.intersect1d(
                own_group, other_group, assume_unique=True, return_indices=True
            )
            table[np.ix_(rows, columns)] = np.triu(table[np.ix_(rows, columns)])
        return table.ravel()

    def _scan(self, radius: float) -> Indices:
        """Go through the whole set, and return the indices of the points at `radius` or beyond.

        If there are many duplicates, only k + 1 copies of each are kept, as k pairs never need
        more.
        """
        points, centre = self._points, self._centre
        rows = indices_where(points, lambda block: quick_lengths(block, centre, self._p) >= radius)
        many_rows = len(rows) > _MIN_POINTS_TO_DEDUPLICATE + 4 * self._k
        if many_rows and has_many_duplicates(points, rows):
            return rows[np.sort(group_duplicates(points.take(rows, axis=0)).up_to(self._k + 1))]
        return rows


def largest(values: Floats, count: int) -> Indices:
    """Return the indices of the `count` largest values, in no particular order."""
    return np.argpartition(values, -min(count, len(values)))[-count:]
