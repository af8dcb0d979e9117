"""The fast route for the k-th smallest distance, in O(n) memory and about n√n steps.

There are too many pairs to list. So, as in Floyd and Rivest's selection algorithm, a random sample
of distances gives a low and a high length that very likely enclose the answer. One pass then counts
exactly how many pairs are shorter than the low length, and keeps the pairs between the two lengths.
The count says which of the kept pairs is the answer.

If the range misses the answer, the pass is repeated with a wider range. If the range holds too many
pairs to keep, a sample of them is kept, and gives a narrower range for the next pass. So chance
affects only the running time.
"""

import itertools
import math
import sys
from collections.abc import Callable
from functools import partial

import numpy as np

from algorithms.fast.closest.k_shortest_pairs import k_shortest
from algorithms.fast.farthest.k_longest_pairs import k_longest
from algorithms.fast.kth_distance.pair_counts import (
    BETWEEN,
    LONGER,
    SHORTER,
    DistinctPoints,
    PairCounts,
)
from algorithms.fast.kth_distance.strips import Strips
from algorithms.fast.progress import report
from algorithms.fast.shared.duplicates import group_duplicates
from algorithms.fast.shared.rounding import rescaled, surely_above, surely_below
from algorithms.geometry.arrays import Ends, Floats
from algorithms.geometry.metrics import quick_lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_of

# Every number below affects only speed or memory, because an exact count checks each range.

# If the answer is among the 10n shortest or longest pairs, it is quicker to list those pairs.
_MAX_LISTED_PER_POINT = 10
# No list is longer than this, to limit its memory.
_MAX_LISTED = 10**7
# A pass keeps at most 26n + 2¹⁸ pairs. Keeping more takes memory, but can save another pass.
_SAMPLE_SIZE_PER_POINT, _BASE_SAMPLE_SIZE = 26, 1 << 18
# A range extends this many standard deviations on each side of the estimate. A wider range holds
# more pairs, and a narrower range misses the answer more often.
_STANDARD_DEVIATIONS = 3.5
# After a range has missed the answer, its margin is multiplied by this.
_WIDENING_FACTOR = 4
# The first range comes from about 3·m^1.5 distances, for m distinct points. More distances take
# longer to measure, but give a narrower range.
_SAMPLE_FACTOR = 3
# Those distances are sampled in up to 4 stages, each 2⁵ times as large as the one before.
_STAGES, _STAGE_GROWTH_BITS = 4, 5
# A length with at most this many significant bits, of a float's 53, was probably not rounded.
_EXACT_BITS = 30

_Range = tuple[Floats, Floats]
"""A range of lengths, given as the coordinates of a shorter pair and of a longer pair."""


def kth_distance(plane: Plane, k: int) -> Pair:
    """Return a pair whose distance is the k-th smallest, where k = 1 is the closest pair."""
    from_top = plane.pair_count - k + 1
    if min(k, from_top) > min(_MAX_LISTED_PER_POINT * len(plane), _MAX_LISTED):
        return pair_of(plane, *_select(rescaled(plane.points), k, plane.p))
    pairs = k_shortest(plane, k) if k <= from_top else k_longest(plane, from_top)
    return pair_of(plane, pairs.i[-1], pairs.j[-1])


def _select(points: Floats, k: int, p: float) -> Ends:
    """Return the indices of the k-th shortest pair, by counting pairs until a range holds it."""
    sites = group_duplicates(points)
    copies = sites.sizes.astype(np.int64)
    zero_length_pairs = int(copies @ (copies - 1)) // 2
    if k <= zero_length_pairs:
        i, j = sites.order[sites.starts[copies.argmax()] :][:2]
        return i, j

    strips = Strips(points[sites.firsts], p)
    firsts = sites.firsts[strips.order]
    distinct, rank = DistinctPoints(points[firsts], copies[strips.order], p), k - zero_length_pairs
    guess: Callable[[float], _Range] = partial(_range_from_shifts, points, k, p, len(copies))
    margin, task = _STANDARD_DEVIATIONS, "Counting pairs"
    room, seeds = _SAMPLE_SIZE_PER_POINT * len(points) + _BASE_SAMPLE_SIZE, itertools.count()
    while True:
        # A range may come round again. The same sample would then lead to the same miss for ever.
        pair_counts = PairCounts(distinct, *guess(margin), room, next(seeds))
        for ranges in strips.ranges(*pair_counts.lengths):
            pair_counts.add(ranges)
            report(task, (ranges.outer_stop.max() / len(firsts)) ** 2)
        category = int(pair_counts.counts[:LONGER].cumsum().searchsorted(rank))
        if category in (SHORTER, LONGER):
            margin *= _WIDENING_FACTOR
        elif category == BETWEEN and pair_counts.sampling_interval > 1:
            guess = partial(_range_from_counts, pair_counts, distinct, rank)
            margin = _STANDARD_DEVIATIONS
        elif category == BETWEEN:
            i, j = firsts[pair_counts.pair_at_rank(rank)]
            return i, j
        else:  # the answer ties with one end of the range
            i, j = firsts[pair_counts.examples[category]]
            return i, j
        task = "Counting pairs again"


def _range_from_shifts(
    points: Floats, k: int, p: float, distinct_count: int, margin: float
) -> _Range:
    """Return a range that very likely holds the k-th distance, from a sample of all pairs.

    The points are shuffled, and each is paired with the point a fixed number of positions later.
    Each such shift gives n random pairs from two slices, with no slow indexing. The whole sample is
    too large to store, so it is taken in stages of growing size, and each stage stores only the
    lengths inside the range that the previous stage found.

    `margin` is the half-width of the range, in standard deviations.
    """
    n, low, high = len(points), 0.0, math.inf
    share, max_shifts = k / math.comb(n, 2), math.ceil(_SAMPLE_FACTOR * distinct_count**1.5 / n)
    shuffled_twice = np.tile(points[np.random.default_rng(0).permutation(n)], (2, 1))
    for shifts in sorted(
        {max_shifts >> _STAGE_GROWTH_BITS * stage or 1 for stage in range(_STAGES)}
    ):
        below, inside = 0, [np.array([low, high])]
        for shift in range(1, shifts + 1):
            lengths = quick_lengths(shuffled_twice[:n], shuffled_twice[shift % n :][:n], p)
            longer = lengths > low
            below += n - int(np.count_nonzero(longer))
            inside.append(lengths[longer & (lengths < high)])
            report("Sampling distances", shift / max_shifts if shifts == max_shifts else 0)
        sorted_lengths, rank = np.sort(np.concatenate(inside)), share * shifts * n
        # The square root is the standard deviation of a binomial count. The second term keeps the
        # range wide enough when that count is small.
        half_width = margin * (math.sqrt(rank * (1 - share)) + margin)
        positions = np.clip(
            [rank - half_width - below, rank + half_width - below + 1], 0, len(sorted_lengths) - 1
        )
        low, high = sorted_lengths[positions.astype(np.intp)].tolist()
    return (
        _pair_of_length(low if _looks_exact(low) else max(surely_below(low), 0)),
        _pair_of_length(high if _looks_exact(high) else surely_above(high)),
    )


def _looks_exact(length: float) -> bool:
    """Return whether a length has so few significant bits that it was probably not rounded.

    Such a length is used unchanged as an end of the range. The pairs that tie with it are then only
    counted, and need not be stored.
    """
    return (math.frexp(length)[0] * 2**_EXACT_BITS).is_integer()


def _range_from_counts(
    pair_counts: PairCounts, distinct: DistinctPoints, rank: int, margin: float
) -> _Range:
    """Return a narrower range round the pair of this rank, from the sample that a pass kept."""
    if not pair_counts.sample_size:
        return pair_counts.low, pair_counts.high
    before, through = pair_counts.counts.cumsum()[BETWEEN - 1 : BETWEEN + 1].tolist()
    # The standard deviation of a rank in the sample is greatest in the middle. This uses that case.
    half_width = margin * math.sqrt((through - before) * pair_counts.sampling_interval) / 2
    return (
        distinct.coordinates[pair_counts.pair_at_rank(rank - half_width)]
        if rank - half_width > before
        else pair_counts.low,
        distinct.coordinates[pair_counts.pair_at_rank(rank + half_width)]
        if rank + half_width < through
        else pair_counts.high,
    )


def _pair_of_length(length: float) -> Floats:
    """Return the coordinates of two points this far apart, or as far as possible for infinity."""
    if length == math.inf:
        return np.array([(-1, -1), (1, 1)]) * sys.float_info.max
    return np.array([(0, 0), (length, 0)], float)
