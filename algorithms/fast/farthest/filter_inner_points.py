"""Dropping the inner points, which cannot be in any of the k longest pairs.

Take any centre, and let R be the greatest distance from the centre to a point. By the triangle
inequality, a point at distance r from the centre is at most r + R from every other point. So if we
know k pairs of length L or more, every point with r < L - R can be dropped. This holds for every
centre and in every Lp metric. The code calls L the bound, and the points that remain the
candidates.

The filter works in rounds. Each round uses a sample to choose the centre that should drop the most
points, and drops the disc round that centre (`filter_by_radius`). This usually takes one pass over
the points, and works at any scale, however tight a cluster is. If many points remain, the round
then applies the same inequality to each cell of a grid (`filter_by_grid`), which suits a set of any
shape.
"""

import math
from collections.abc import Callable, Sequence, Sized
from functools import partial

import numpy as np

from algorithms.fast.farthest.filter_by_grid import OccupiedCells
from algorithms.fast.farthest.filter_by_radius import RadiusFilter, largest
from algorithms.fast.shared.array_blocks import sample_indices
from algorithms.fast.shared.rounding import inner_radius, is_safe_length
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

# Every number below affects speed only: a point that is not dropped is dealt with later.

# A round costs more than it saves unless there are more points than this plus k.
_FEW_POINTS = 1500
# Up to this many points, the first cut uses the centre of the bounding box. Choosing a better
# centre would cost more than that cut.
_MAX_POINTS_FOR_BOX_CENTRE = 1 << 15
# The grid is used only if more points remain than this factor times (`_FEW_POINTS` + k).
_GRID_FACTOR = 2
# A round that keeps more than this share of its points has stalled.
_STALLED_SHARE = 0.7
# A stalled round is retried only if it had more points than this factor times (`_FEW_POINTS` + k).
_RETRY_FACTOR = 4
# The points are taken to form a ring if the disc leaves over 90% of them, although the bound is
# over 99.99% of the longest length possible.
_RING_KEPT_SHARE, _RING_BOUND_SHARE = 0.9, 0.9999
# A round samples one point in 64, plus 128, up to a limit. A larger sample costs more, but shows
# the shape of the set better.
_POINTS_PER_SAMPLED_POINT, _BASE_SAMPLE_SIZE, _MAX_SAMPLE_SIZE = 64, 128, 1 << 13
# Centres are compared on up to 400 sampled points, and every 8th of those is tried as a centre.
# More of either gives a better centre, but the cost is their product.
_MAX_TEST_POINTS, _TEST_POINTS_PER_CENTRE = 400, 8
# Eight unit vectors, evenly spaced over half a turn. With their opposites, they make 16 directions.
_DIRECTIONS = np.exp(np.arange(8) * 1j * np.pi / 8).view(float).reshape(-1, 2)


def find_candidates(sets: list[Floats], k: int, p: float) -> tuple[list[Indices], float]:
    """Return the indices of the points that may be in the k longest pairs, and a lower bound.

    `sets` holds one array of points, for pairs within it, or two arrays, for pairs between them.
    The result has an array of indices for each set. The bound is a length that at least k pairs
    reach, up to rounding.
    """
    point_filter = _InnerPointFilter(sets, k, p)
    if len(sets) == 1 and _outermost_count(k) < len(sets[0]) <= _MAX_POINTS_FOR_BOX_CENTRE:
        indices, point_filter.bound = _filter_round_box_centre(sets[0], k, p)
        return _filter_further(sets, [indices], point_filter.run), point_filter.bound
    return point_filter.run(sets), point_filter.bound


def _outermost_count(k: int) -> int:
    """Return how many of the outermost points to measure against one another for a first bound.

    That many points have over 4k pairs. Correctness needs only k pairs. The others cost time, but
    give a higher bound.
    """
    return math.isqrt(8 * k) + 16


def _filter_round_box_centre(points: Floats, k: int, p: float) -> tuple[Indices, float]:
    """Drop a disc round the centre of the bounding box. Return the indices left and the bound."""
    radii = quick_lengths(points, Box.around(points).centre, p)
    outermost = points[largest(radii, _outermost_count(k))]
    table = quick_lengths(outermost[:, None], outermost, p).ravel()
    bound = float(np.partition(table, -2 * k)[-2 * k])  # the table holds every pair twice
    return np.flatnonzero(radii >= inner_radius(bound, float(radii.max()))), bound


class _InnerPointFilter:
    """The state that the filter carries from one round to the next."""

    def __init__(self, sets: list[Floats], k: int, p: float) -> None:
        self._k, self._p = k, p
        self._outlines = [points[:1] for points in sets]
        self.bound = 0.0
        """A length that at least k pairs are known to reach, up to rounding."""

    def run(self, sets: list[Floats], *, stalled: bool = False) -> list[Indices]:
        """Run rounds until they stop helping, and return the indices that remain in each set.

        `stalled` says that the previous round dropped few points. Such a round may still have found
        an outlier that helps the next round, so a large set is given up only after two in a row.
        """
        count_before, few = _count(sets), _FEW_POINTS + self._k
        if count_before <= few:
            return [np.arange(len(points)) for points in sets]
        filters = self._make_radius_filters(sets)
        facing = zip(filters, filters[::-1], strict=True)
        candidates = [
            own.indices_beyond(inner_radius(self.bound, other.max_radius)) for own, other in facing
        ]
        max_length = filters[0].max_radius + filters[-1].max_radius
        if (
            _count(candidates) > _RING_KEPT_SHARE * count_before
            and self.bound > _RING_BOUND_SHARE * max_length
        ):
            return candidates  # on a ring, no other disc or grid would drop more
        if _count(candidates) > _GRID_FACTOR * few and is_safe_length(max_length):
            candidates = _filter_further(sets, candidates, self._filter_by_grid)
        has_stalled = _count(candidates) > _STALLED_SHARE * count_before
        if _count(candidates) <= few or (
            has_stalled and (stalled or count_before <= _RETRY_FACTOR * few)
        ):
            return candidates
        self._update_outlines([own.outline_candidates() for own in filters])
        return _filter_further(sets, candidates, partial(self.run, stalled=has_stalled))

    def _filter_by_grid(self, sets: list[Floats]) -> list[Indices]:
        """Return the indices in each set that the grid filter keeps."""
        grids = [OccupiedCells(points, sets[0][0], self._p) for points in sets]
        return [a.indices_reaching(b, self.bound) for a, b in zip(grids, grids[::-1], strict=True)]

    def _make_radius_filters(self, sets: list[Floats]) -> list[RadiusFilter]:
        """Choose a centre, make a `RadiusFilter` round it for each set, and improve the bound."""
        rows = [sample_indices(len(points), _sample_size(len(points))) for points in sets]
        samples = [points.take(r, axis=0) for points, r in zip(sets, rows, strict=True)]
        self._update_outlines(samples)
        table = quick_lengths(self._outlines[0][:, None], self._outlines[-1], self._p)
        i, j = divmod(int(table.argmax()), table.shape[1])
        ends = self._outlines[0][i], self._outlines[-1][j]
        centre = self._best_centre(samples, ends[0] / 2 + ends[1] / 2, self.bound or table[i, j])
        filters = [
            RadiusFilter(s, r, centre, self._k, self._p) for s, r in zip(sets, rows, strict=True)
        ]
        self.bound = filters[0].improved_bound(self.bound, filters[-1], *ends)
        return filters

    def _update_outlines(self, groups: list[Floats]) -> None:
        """Update each set's outline: the outermost point seen so far in each of 16 directions."""
        for s, group in enumerate(groups):
            points = np.concatenate([self._outlines[s], group])
            with np.errstate(all="ignore"):
                heights = _DIRECTIONS @ (points - points[0]).T
            self._outlines[s] = points[np.append(heights.argmin(axis=1), heights.argmax(axis=1))]

    def _best_centre(self, samples: list[Floats], middle: Floats, bound: float) -> Floats:
        """Return the centre whose disc would drop the most sampled points, given the bound.

        The centres tried are `middle` (the midpoint of a long pair), the centre of the bounding box
        of the outlines, and some of the sampled points.
        """
        outline = np.concatenate(self._outlines)
        box_centre = outline.min(axis=0) / 2 + outline.max(axis=0) / 2
        test_points = [points[:: len(points) // _MAX_TEST_POINTS + 1] for points in samples]
        centres = np.concatenate(
            [[middle, box_centre], *(points[::_TEST_POINTS_PER_CENTRE] for points in test_points)]
        )

        def from_centres(points: Floats) -> Floats:
            return quick_lengths(points[:, None], centres, self._p)

        max_radii = [from_centres(outline).max(axis=0) for outline in self._outlines[::-1]]
        with np.errstate(over="ignore"):
            kept_counts = sum(
                (from_centres(points) + max_radius >= bound).sum(axis=0)
                for points, max_radius in zip(test_points, max_radii, strict=True)
            )
            return centres[np.lexsort((sum(max_radii), kept_counts))[0]]


def _filter_further(
    sets: list[Floats],
    candidates: list[Indices],
    next_filter: Callable[[list[Floats]], list[Indices]],
) -> list[Indices]:
    """Run `next_filter` on the candidates of each set, and return the indices that it keeps.

    The indices that are returned refer to the whole sets, as `candidates` does.
    """
    left = [points.take(indices, axis=0) for points, indices in zip(sets, candidates, strict=True)]
    return [indices[kept] for indices, kept in zip(candidates, next_filter(left), strict=True)]


def _sample_size(n: int) -> int:
    return min(n // _POINTS_PER_SAMPLED_POINT + _BASE_SAMPLE_SIZE, _MAX_SAMPLE_SIZE)


def _count(groups: Sequence[Sized]) -> int:
    return sum(map(len, groups))
