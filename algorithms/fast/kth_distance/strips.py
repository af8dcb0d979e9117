"""Counting the pairs that are shorter than some length, without measuring most of them.

The places lie in about √n horizontal strips of equal count, each sorted by x. Seen from one place,
the part of a strip that is surely near is a run, and so is the part that may be. Four binary
searches find both, and only the two short stretches between their ends are in doubt.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK
from algorithms.fast.shared.rounding import surely_above, surely_below
from algorithms.geometry.arrays import Floats, Indices

_PER_STRIP = 2.2  # times √n, which balances the searching with the measuring


@dataclass(frozen=True)
class Runs:
    """For each place from `first` on, four rising indices into one strip."""

    first: int
    may_start: Indices
    near_start: Indices
    near_stop: Indices
    may_stop: Indices


class Strips:
    def __init__(self, places: Floats, p: float) -> None:
        self._p, self._size = p, math.ceil(_PER_STRIP * math.sqrt(len(places)))
        upwards = np.argsort(places[:, 1])
        self._heights = places[upwards, 1]
        strip = np.arange(len(places)) // self._size
        self.order = upwards[np.lexsort((places[upwards, 0], strip))]
        self._x, self._y = places.take(self.order, axis=0).T.copy()

    def runs(self, low: float, high: float) -> Iterator[Runs]:
        """Every pair once. It is near if shorter than `low`, and left out if longer than `high`."""
        low, high = max(surely_below(low), 0), surely_above(high)
        for start in range(0, len(self._x), self._size):
            stop = min(start + self._size, len(self._x))
            too_far_down = int(self._heights.searchsorted(float(self._heights[start]) - high))
            for first in range(too_far_down // self._size * self._size, stop, BLOCK):
                rows = slice(first, min(first + BLOCK, stop))
                yield self._runs(rows, start, stop, low, high)

    @np.errstate(all="ignore")
    def _runs(self, rows: slice, start: int, stop: int, low: float, high: float) -> Runs:
        x, y, strip = self._x[rows], self._y[rows], self._x[start:stop]
        to_bottom, to_top = self._heights[start] - y, self._heights[stop - 1] - y
        outer = _half_width(high, np.maximum(to_bottom, 0), self._p)
        inner = _half_width(low, np.maximum(to_top, -to_bottom), self._p)
        # A sum never rounds past a float, so an end is safe if the right run includes it.
        ends = [
            strip.searchsorted(x - outer),
            strip.searchsorted(x - inner, "right"),
            strip.searchsorted(x + inner),
            strip.searchsorted(x + outer, "right"),
        ]
        ends[2] = np.maximum(ends[1], ends[2])
        later = np.arange(rows.start + 1, rows.stop + 1)
        return Runs(rows.start, *(np.maximum(end + start, later) for end in ends))


def _half_width(radius: float, rise: Floats, p: float) -> Floats:
    """Of a disc, at some height above its centre."""
    if radius == math.inf:
        return np.full(len(rise), radius)
    if p == math.inf:
        return np.where(rise < radius, radius, 0)
    return radius * (1 - np.fmin(rise / radius, 1) ** p) ** (1 / p)
