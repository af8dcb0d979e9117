"""Dropping the points that cannot be in a long pair.

Take any centre, and let R be the greatest distance from it. By the triangle inequality, a point at
distance r from the centre is at most r + R from every other. So if k pairs of length L are known,
every point with r < L - R can go. This holds in every Lp, and for every centre.

Each round first drops one large disc, the fullest that a sample can find. That takes a single pass,
and works at any scale, however tight a cluster is. Then it drops the small discs round the cells of
a grid, which fit any outline.
"""

import math
from collections.abc import Callable, Sequence, Sized
from functools import partial

import numpy as np

from algorithms.fast.farthest.filter_by_grid import Cover
from algorithms.fast.farthest.filter_by_radius import View, largest
from algorithms.fast.shared.array_blocks import sample_of
from algorithms.fast.shared.rounding import inner_radius, is_moderate
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

_FEW = 1500  # a round does not pay for fewer points than this and k
_SMALL = 1 << 15  # up to here, choosing a centre costs more than a first cut from the box's
_DIRECTIONS = np.exp(np.arange(8) * 1j * np.pi / 8).view(float).reshape(-1, 2)


def find_rims(sets: list[Floats], k: int, p: float) -> tuple[list[Indices], float]:
    """The points that may be in the k longest pairs, and a length that those pairs reach.

    The pairs are within the one set, or between the two.
    """
    peeler = _Peeler(sets, k, p)
    if len(sets) == 1 and math.isqrt(8 * k) + 16 < len(sets[0]) <= _SMALL:
        rim, peeler.length = _cut_from_the_middle(sets[0], k, p)
        return _narrowed(sets, [rim], peeler.peel), peeler.length
    return peeler.peel(sets), peeler.length


def _cut_from_the_middle(points: Floats, k: int, p: float) -> tuple[Indices, float]:
    radii = quick_lengths(points, Box.around(points).centre, p)
    outermost = points[largest(radii, math.isqrt(8 * k) + 16)]
    table = quick_lengths(outermost[:, None], outermost, p).ravel()
    length = float(np.partition(table, -2 * k)[-2 * k])  # it holds every pair twice
    return np.flatnonzero(radii >= inner_radius(length, float(radii.max()))), length


class _Peeler:
    def __init__(self, sets: list[Floats], k: int, p: float) -> None:
        self._k, self._p = k, p
        self._outlines = [points[:1] for points in sets]
        self.length = 0.0

    def peel(self, sets: list[Floats], *, stalled: bool = False) -> list[Indices]:
        """A round that drops little may still have met an outlier, so it takes two to give up."""
        before, few = _count(sets), _FEW + self._k
        if before <= few:
            return [np.arange(len(points)) for points in sets]
        views = self._survey(sets)
        facing = zip(views, views[::-1], strict=True)
        rims = [view.beyond(inner_radius(self.length, other.reach)) for view, other in facing]
        across = views[0].reach + views[-1].reach
        if _count(rims) > 0.9 * before and self.length > 0.9999 * across:
            return rims  # a ring, which no other disc or cell would thin
        if _count(rims) > 2 * few and is_moderate(across):
            rims = _narrowed(sets, rims, self._by_cells)
        stalls = _count(rims) > 0.7 * before
        if _count(rims) <= few or (stalls and (stalled or before <= 4 * few)):
            return rims
        self._widen_outlines([view.landmarks() for view in views])
        return _narrowed(sets, rims, partial(self.peel, stalled=stalls))

    def _by_cells(self, sets: list[Floats]) -> list[Indices]:
        covers = [Cover(points, sets[0][0], self._p) for points in sets]
        return [a.reaching(b, self.length) for a, b in zip(covers, covers[::-1], strict=True)]

    def _survey(self, sets: list[Floats]) -> list[View]:
        """View each set from a well-chosen centre, and raise the length by what that shows."""
        rows = [sample_of(len(points), min(len(points) // 64 + 128, 1 << 13)) for points in sets]
        samples = [points.take(r, axis=0) for points, r in zip(sets, rows, strict=True)]
        self._widen_outlines(samples)
        table = quick_lengths(self._outlines[0][:, None], self._outlines[-1], self._p)
        i, j = divmod(int(table.argmax()), table.shape[1])
        ends = self._outlines[0][i], self._outlines[-1][j]
        centre = self._best_centre(samples, ends[0] / 2 + ends[1] / 2, self.length or table[i, j])
        views = [View(s, r, centre, self._k, self._p) for s, r in zip(sets, rows, strict=True)]
        self.length = views[0].raised(self.length, views[-1], *ends)
        return views

    def _widen_outlines(self, groups: list[Floats]) -> None:
        """An outline is the outermost points seen so far, in 16 directions."""
        for s, group in enumerate(groups):
            points = np.concatenate([self._outlines[s], group])
            with np.errstate(all="ignore"):
                heights = _DIRECTIONS @ (points - points[0]).T
            self._outlines[s] = points[np.append(heights.argmin(axis=1), heights.argmax(axis=1))]

    def _best_centre(self, samples: list[Floats], middle: Floats, length: float) -> Floats:
        """The middle of a long pair, the middle of the box, or one of the points."""
        outline = np.concatenate(self._outlines)
        of_box = outline.min(axis=0) / 2 + outline.max(axis=0) / 2
        voters = [points[:: len(points) // 400 + 1] for points in samples]
        centres = np.concatenate([[middle, of_box], *(points[::8] for points in voters)])

        def from_centres(points: Floats) -> Floats:
            return quick_lengths(points[:, None], centres, self._p)

        reaches = [from_centres(outline).max(axis=0) for outline in self._outlines[::-1]]
        with np.errstate(over="ignore"):
            staying = sum(
                (from_centres(points) + reach >= length).sum(axis=0)
                for points, reach in zip(voters, reaches, strict=True)
            )
            return centres[np.lexsort((sum(reaches), staying))[0]]


def _narrowed(
    sets: list[Floats], rims: list[Indices], further: Callable[[list[Floats]], list[Indices]]
) -> list[Indices]:
    left = [points.take(rim, axis=0) for points, rim in zip(sets, rims, strict=True)]
    return [rim[kept] for rim, kept in zip(rims, further(left), strict=True)]


def _count(groups: Sequence[Sized]) -> int:
    return sum(map(len, groups))
