"""Counting the pairs below and inside a range of lengths, and sampling those inside.

The range is given by two pairs, `low` and `high`, so that lengths can be compared with its ends
exactly. Every pair falls in one of five categories: shorter than `low`, equal to `low`, between the
two, equal to `high`, or longer.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from algorithms.fast.kth_distance.strips import StripRanges
from algorithms.fast.shared.array_blocks import BLOCK_SIZE, expand_ranges
from algorithms.fast.shared.rounding import compare_to_pair, pair_length, surely_above, surely_below
from algorithms.geometry.arrays import Floats, Int64s, Signs
from algorithms.geometry.metrics import quick_lengths

SHORTER, AT_LOW, BETWEEN, AT_HIGH, LONGER = range(5)

# Speed only. When the sample outgrows its limit, its sampling interval is multiplied by this. A
# larger factor thins the sample less often, but leaves fewer pairs to narrow the next range.
_THINNING_FACTOR = 4
# Speed only. Quickselect's pivot is the median of this many random pairs. More give a more even
# split, but take longer to measure.
_PIVOT_CANDIDATES = 9

_Ends = NDArray[np.int32]
"""Pairs of distinct points, by index: an array with two rows, and one pair in each column."""


@dataclass(frozen=True)
class DistinctPoints:
    """The distinct points of a set, with the number of copies of each, and the metric p.

    A pair of distinct points stands for as many pairs as the product of their numbers of copies.
    That product is the pair's weight.
    """

    coordinates: Floats
    copies: Int64s
    p: float

    def compare_to_pair(self, ends: _Ends, pair: Floats) -> Signs:
        """Return -1, 0 or 1 for each pair in `ends`: shorter than `pair`, equal, or longer."""

        def blocks() -> Iterator[Signs]:
            for first in range(0, max(ends.shape[1], 1), BLOCK_SIZE):
                a, b = self.coordinates.take(ends[:, first : first + BLOCK_SIZE], axis=0)
                yield compare_to_pair(a, b, quick_lengths(a, b, self.p), pair, self.p)

        return np.concatenate(list(blocks()))


class PairCounts:
    """The number of pairs in each category, and a sample of the pairs between `low` and `high`."""

    def __init__(
        self, distinct: DistinctPoints, low: Floats, high: Floats, max_sample_size: int, seed: int
    ) -> None:
        """Start with no pairs counted. `low` and `high` each hold the coordinates of two points."""
        self.low, self.high = low, high
        self.lengths = pair_length(low, distinct.p), pair_length(high, distinct.p)
        self.counts = np.zeros(LONGER + 1, np.int64)
        """The number of pairs in each category. The count for LONGER misses most of its pairs."""
        self.examples: dict[int, _Ends] = {}
        """One pair for each of AT_LOW and AT_HIGH, if such a pair has been seen."""
        self.sampling_interval = 1
        """The least number of pairs that each sampled pair stands for. At 1, all are kept."""
        self._distinct, self._max_sample_size, self._rng = (
            distinct,
            max_sample_size,
            np.random.default_rng(seed),
        )
        self._copies_before = np.append(0, distinct.copies.cumsum())
        self._ends, self._weights = [np.empty((2, 0), np.int32)], [np.empty(0, np.int64)]
        self.sample_size = 0
        """The number of pairs in the sample. By chance, thinning can leave none."""

    def add(self, ranges: StripRanges) -> None:
        """Count the pairs in the outer ranges. Those in the inner ranges need no measuring."""
        coordinates, copies = self._distinct.coordinates, self._distinct.copies
        near = self._copies_before[ranges.inner_stop] - self._copies_before[ranges.inner_start]
        self.counts[SHORTER] += near @ copies[ranges.first :][: len(near)]
        low, high = surely_below(self.lengths[0]), surely_above(self.lengths[1])
        for stretches in (
            (ranges.outer_start, ranges.inner_start),
            (ranges.inner_stop, ranges.outer_stop),
        ):
            for i, j in expand_ranges(*stretches):
                i += ranges.first
                estimates = quick_lengths(
                    coordinates.take(i, axis=0), coordinates.take(j, axis=0), self._distinct.p
                )
                weights, shorter = copies[i] * copies[j], estimates < low
                self.counts[SHORTER] += weights @ shorter
                rows = np.flatnonzero(~shorter & (estimates <= high))
                self._classify(np.array([i[rows], j[rows]], np.int32), weights[rows])

    def pair_at_rank(self, rank: float) -> _Ends:
        """Return the sampled pair whose rank among all pairs is about `rank`, counting from 1.

        The result is exact if the sampling interval is 1 and the rank is in the category BETWEEN.
        """
        self._merge()
        (ends,), (weights,) = self._ends, self._weights
        rank -= int(self.counts[:BETWEEN].sum())
        rank = min(max(round(rank * (weights.sum() / self.counts[BETWEEN])), 1), weights.sum())
        while True:  # quickselect
            candidates = ends[:, self._rng.integers(len(weights), size=_PIVOT_CANDIDATES)]
            a, b = self._distinct.coordinates[candidates]
            pivot = candidates[
                :, int(quick_lengths(a, b, self._distinct.p).argsort()[_PIVOT_CANDIDATES // 2])
            ]
            signs = self._distinct.compare_to_pair(ends, self._distinct.coordinates[pivot])
            shorter, equal, _ = np.bincount(signs + 1, weights, 3)
            if shorter < rank <= shorter + equal:
                return pivot
            side = signs < 0 if rank <= shorter else signs > 0
            rank -= 0 if rank <= shorter else shorter + equal
            ends, weights = ends.compress(side, axis=1), weights[side]

    def _classify(self, ends: _Ends, weights: Int64s) -> None:
        """Count these pairs by category, and add those in BETWEEN to the sample."""
        to_low, to_high = (
            self._distinct.compare_to_pair(ends, pair) for pair in (self.low, self.high)
        )
        categories = np.where(to_low > 0, AT_HIGH + to_high, AT_LOW + to_low)
        counts = np.bincount(categories, weights, LONGER + 1).astype(np.int64)
        self.counts += counts
        for tie in AT_LOW, AT_HIGH:
            if counts[tie] and tie not in self.examples:
                self.examples[tie] = ends[:, (categories == tie).argmax()].copy()
        self._add_to_sample(
            ends.compress(categories == BETWEEN, axis=1), weights[categories == BETWEEN]
        )
        while self.sample_size > self._max_sample_size:
            self._merge()
            self.sampling_interval *= _THINNING_FACTOR
            self.sample_size = 0
            self._add_to_sample(self._ends.pop(), self._weights.pop())

    def _add_to_sample(self, ends: _Ends, weights: Int64s) -> None:
        """Add pairs to the sample, each with probability weight / sampling interval, up to 1."""
        if self.sampling_interval > 1:
            chosen = self._rng.integers(self.sampling_interval, size=len(weights)) < weights
            ends, weights = (
                ends.compress(chosen, axis=1),
                np.maximum(weights[chosen], self.sampling_interval),
            )
        self._ends.append(ends)
        self._weights.append(weights)
        self.sample_size += len(weights)

    def _merge(self) -> None:
        """Join the batches of the sample into one array of pairs and one array of weights."""
        self._ends = [np.concatenate(self._ends, axis=1)]
        self._weights = [np.concatenate(self._weights)]
