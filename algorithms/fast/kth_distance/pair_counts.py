"""How all the pairs fall about two given ones, with a bounded sample of those between."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from algorithms.fast.kth_distance.strips import Runs
from algorithms.fast.shared.array_blocks import BLOCK, expand
from algorithms.fast.shared.rounding import compare, length_of, surely_above, surely_below
from algorithms.geometry.arrays import Floats, Indices, Signs
from algorithms.geometry.metrics import quick_lengths

SHORTER, AT_LOW, BETWEEN, AT_HIGH, LONGER = range(5)

_Ends = NDArray[np.int32]
"""A pair of places in each column."""


@dataclass(frozen=True)
class Places:
    """Distinct points. A pair of them stands for the product of their copies."""

    at: Floats
    copies: Indices
    p: float

    def compare(self, ends: _Ends, pair: Floats) -> Signs:
        def blocks() -> Iterator[Signs]:
            for first in range(0, max(ends.shape[1], 1), BLOCK):
                a, b = self.at.take(ends[:, first : first + BLOCK], axis=0)
                yield compare(a, b, quick_lengths(a, b, self.p), pair, self.p)

        return np.concatenate(list(blocks()))


class Census:
    def __init__(self, places: Places, low: Floats, high: Floats, room: int) -> None:
        """`low` and `high` are two pairs of coordinates, and `room` is the sample's limit."""
        self.low, self.high = low, high
        self.lengths = length_of(low, places.p), length_of(high, places.p)
        self.counts = np.zeros(LONGER + 1, np.int64)
        """The pairs of points in each class, except that LONGER misses most of its own."""
        self.examples: dict[int, _Ends] = {}
        self.thinning = 1
        """A sampled pair stands for at least so many. At 1, the sample is whole."""
        self._places, self._room, self._rng = places, room, np.random.default_rng(0)
        self._copies_before = np.append(0, places.copies.cumsum())
        self._ends, self._weights = [np.empty((2, 0), np.int32)], [np.empty(0, np.intp)]
        self._size = 0

    def add(self, runs: Runs) -> None:
        at, copies = self._places.at, self._places.copies
        near = self._copies_before[runs.near_stop] - self._copies_before[runs.near_start]
        self.counts[SHORTER] += near @ copies[runs.first :][: len(near)]
        low, high = surely_below(self.lengths[0]), surely_above(self.lengths[1])
        for stretches in (runs.may_start, runs.near_start), (runs.near_stop, runs.may_stop):
            for i, j in expand(*stretches):
                i += runs.first
                estimates = quick_lengths(at.take(i, axis=0), at.take(j, axis=0), self._places.p)
                weights, shorter = copies[i] * copies[j], estimates < low
                self.counts[SHORTER] += weights @ shorter
                rows = np.flatnonzero(~shorter & (estimates <= high))
                self._classify(np.array([i[rows], j[rows]], np.int32), weights[rows])

    def sampled(self, rank: float) -> _Ends:
        """The sampled pair at about this rank among all the pairs. A whole sample is exact."""
        self._merge()
        (ends,), (weights,) = self._ends, self._weights
        rank -= int(self.counts[:BETWEEN].sum())
        rank = min(max(round(rank * (weights.sum() / self.counts[BETWEEN])), 1), weights.sum())
        while True:  # quickselect
            few = ends[:, self._rng.integers(len(weights), size=9)]
            a, b = self._places.at[few]
            pivot = few[:, int(quick_lengths(a, b, self._places.p).argsort()[4])]
            signs = self._places.compare(ends, self._places.at[pivot])
            shorter, equal, _ = np.bincount(signs + 1, weights, 3)
            if shorter < rank <= shorter + equal:
                return pivot
            side = signs < 0 if rank <= shorter else signs > 0
            rank -= 0 if rank <= shorter else shorter + equal
            ends, weights = ends.compress(side, axis=1), weights[side]

    def _classify(self, ends: _Ends, weights: Indices) -> None:
        to_low, to_high = (self._places.compare(ends, pair) for pair in (self.low, self.high))
        classes = np.where(to_low > 0, AT_HIGH + to_high, AT_LOW + to_low)
        counts = np.bincount(classes, weights, LONGER + 1).astype(np.int64)
        self.counts += counts
        for tie in AT_LOW, AT_HIGH:
            if counts[tie] and tie not in self.examples:
                self.examples[tie] = ends[:, (classes == tie).argmax()].copy()
        self._keep(ends.compress(classes == BETWEEN, axis=1), weights[classes == BETWEEN])
        while self._size > self._room:
            self._merge()
            self.thinning *= 4
            self._size = 0
            self._keep(self._ends.pop(), self._weights.pop())

    def _keep(self, ends: _Ends, weights: Indices) -> None:
        if self.thinning > 1:
            lucky = self._rng.integers(self.thinning, size=len(weights)) < weights
            ends, weights = ends.compress(lucky, axis=1), np.maximum(weights[lucky], self.thinning)
        self._ends.append(ends)
        self._weights.append(weights)
        self._size += len(weights)

    def _merge(self) -> None:
        self._ends = [np.concatenate(self._ends, axis=1)]
        self._weights = [np.concatenate(self._weights)]
