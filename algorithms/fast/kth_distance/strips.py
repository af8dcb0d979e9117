"""Finding the pairs that are shorter than a given length, without measuring most of them.

The points are divided into about √n horizontal strips with equal numbers of points, and each strip
is sorted by x. Take one point, one strip, and a low and a high length. The points of the strip that
are certainly nearer than the low length are consecutive: call them the inner range. The points that
may be within the high length are consecutive too: the outer range, which contains the inner range.
Four binary searches find both ranges. The inner range can simply be counted, so only the two short
stretches on either side of it need to be measured.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK_SIZE
from algorithms.fast.shared.rounding import surely_above, surely_below
from algorithms.geometry.arrays import Floats, Indices

# Speed only. A strip holds this many times √n points. Thicker strips mean fewer binary searches,
# but more pairs to measure.
_STRIP_SIZE_FACTOR = 2.2


@dataclass(frozen=True)
class StripRanges:
    """The inner and outer ranges in one strip, for each of a block of consecutive points.

    Entry r of each array belongs to point `first + r`. All indices refer to `Strips.order`, and
    outer_start ≤ inner_start ≤ inner_stop ≤ outer_stop.
    """

    first: int
    outer_start: Indices
    inner_start: Indices
    inner_stop: Indices
    outer_stop: Indices


class Strips:
    """Distinct points, divided into horizontal strips that are each sorted by x."""

    def __init__(self, points: Floats, p: float) -> None:
        self._p, self._size = p, math.ceil(_STRIP_SIZE_FACTOR * math.sqrt(len(points)))
        by_y = np.argsort(points[:, 1])
        self._heights = points[by_y, 1]
        strip = np.arange(len(points)) // self._size
        self.order = by_y[np.lexsort((points[by_y, 0], strip))]
        """The indices of the points, strip by strip from the bottom, and by x within a strip."""
        self._x, self._y = points.take(self.order, axis=0).T.copy()

    def ranges(self, low: float, high: float) -> Iterator[StripRanges]:
        """Yield the inner and outer ranges for each strip and each block of points near it.

        Every pair in an inner range is shorter than `low`. Every pair that is not longer than
        `high` is in exactly one outer range.
        """
        low, high = max(surely_below(low), 0), surely_above(high)
        for start in range(0, len(self._x), self._size):
            stop = min(start + self._size, len(self._x))
            too_far_down = int(self._heights.searchsorted(float(self._heights[start]) - high))
            for first in range(too_far_down // self._size * self._size, stop, BLOCK_SIZE):
                rows = slice(first, min(first + BLOCK_SIZE, stop))
                yield self._ranges_in_strip(rows, start, stop, low, high)

    @np.errstate(all="ignore")
    def _ranges_in_strip(
        self, rows: slice, start: int, stop: int, low: float, high: float
    ) -> StripRanges:
        """Return the ranges in the strip from `start` to `stop`, for the points in `rows`."""
        x, y, strip = self._x[rows], self._y[rows], self._x[start:stop]
        to_bottom, to_top = self._heights[start] - y, self._heights[stop - 1] - y
        outer = _half_width(high, np.maximum(to_bottom, 0), self._p)
        inner = _half_width(low, np.maximum(to_top, -to_bottom), self._p)
        # Rounding can move x ± width onto a point's coordinate, but never past it. So it is safe to
        # put the points at the very ends inside the outer range, and outside the inner range.
        ends = [
            strip.searchsorted(x - outer),
            strip.searchsorted(x - inner, "right"),
            strip.searchsorted(x + inner),
            strip.searchsorted(x + outer, "right"),
        ]
        ends[2] = np.maximum(ends[1], ends[2])
        # A point is paired only with later points, so that each pair is covered once.
        later = np.arange(rows.start + 1, rows.stop + 1)
        return StripRanges(rows.start, *(np.maximum(end + start, later) for end in ends))


def _half_width(radius: float, rise: Floats, p: float) -> Floats:
    """Return half the width of an Lp disc at each height `rise` above its centre, or 0 outside."""
    if radius == math.inf:
        return np.full(len(rise), radius)
    if p == math.inf:
        return np.where(rise < radius, radius, 0)
    return radius * (1 - np.fmin(rise / radius, 1) ** p) ** (1 / p)
