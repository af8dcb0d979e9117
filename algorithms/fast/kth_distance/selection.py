"""The k-th smallest distance for any k, in O(n) memory and about n√n steps.

As in Floyd and Rivest's selection, a sample gives two lengths that very likely enclose the answer.
A census then counts the pairs below them exactly, and keeps those between. If they are too many,
it keeps a sample of them, which gives a narrower range. Chance affects only the time.
"""

import math
import sys
from collections.abc import Callable
from functools import partial

import numpy as np

from algorithms.fast.closest.k_shortest_pairs import k_shortest
from algorithms.fast.farthest.k_longest_pairs import k_longest
from algorithms.fast.kth_distance.pair_counts import BETWEEN, LONGER, SHORTER, Census, Places
from algorithms.fast.kth_distance.strips import Strips
from algorithms.fast.progress import report
from algorithms.fast.shared.duplicates import group_repeats
from algorithms.fast.shared.rounding import rescaled, surely_above, surely_below
from algorithms.geometry.arrays import Ends, Floats
from algorithms.geometry.metrics import quick_lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_of

_LISTED_PER_POINT = 10  # so near an end, a list of the pairs is quicker
_MOST_LISTED = 10**7
_ROOM_PER_POINT, _LEAST_ROOM = 26, 1 << 18
_MARGIN = 3.5  # standard deviations

_Range = tuple[Floats, Floats]
"""A shorter and a longer pair, by their coordinates."""


def kth_distance(plane: Plane, k: int) -> Pair:
    from_top = plane.pair_count - k + 1
    if min(k, from_top) > min(_LISTED_PER_POINT * len(plane), _MOST_LISTED):
        return pair_of(plane, *_select(rescaled(plane.points), k, plane.p))
    pairs = k_shortest(plane, k) if k <= from_top else k_longest(plane, from_top)
    return pair_of(plane, pairs.i[-1], pairs.j[-1])


def _select(points: Floats, k: int, p: float) -> Ends:
    sites = group_repeats(points)
    copies = sites.sizes
    at_zero = int(copies @ (copies - 1)) // 2
    if k <= at_zero:
        i, j = sites.order[sites.starts[copies.argmax()] :][:2]
        return i, j

    strips = Strips(points[sites.firsts], p)
    firsts = sites.firsts[strips.order]
    places, rank = Places(points[firsts], copies[strips.order], p), k - at_zero
    guess: Callable[[float], _Range] = partial(_range_from_shifts, points, k, p, len(copies))
    margin, task = _MARGIN, "Counting pairs"
    while True:
        census = Census(places, *guess(margin), _ROOM_PER_POINT * len(points) + _LEAST_ROOM)
        for runs in strips.runs(*census.lengths):
            census.add(runs)
            report(task, (runs.may_stop.max() / len(firsts)) ** 2)
        found = int(census.counts[:LONGER].cumsum().searchsorted(rank))
        if found in (SHORTER, LONGER):
            margin *= 4
        elif found == BETWEEN and census.thinning > 1:
            guess, margin = partial(_range_from_census, census, places, rank), _MARGIN
        else:
            i, j = firsts[census.examples[found] if found != BETWEEN else census.sampled(rank)]
            return i, j
        task = "Counting pairs again"


def _range_from_shifts(points: Floats, k: int, p: float, places: int, margin: float) -> _Range:
    """Shuffled points beside a shifted copy are a sample of pairs that needs no indexing.

    It is too large to keep, so each of several growing samples says what to keep of the next.
    """
    n, low, high = len(points), 0.0, math.inf
    share, most = k / math.comb(n, 2), math.ceil(3 * places**1.5 / n)
    twice = np.tile(points[np.random.default_rng(0).permutation(n)], (2, 1))
    for shifts in sorted({most >> 5 * stage or 1 for stage in range(4)}):
        below, inside = 0, [np.array([low, high])]
        for shift in range(1, shifts + 1):
            lengths = quick_lengths(twice[:n], twice[shift % n :][:n], p)
            longer = lengths > low
            below += n - int(np.count_nonzero(longer))
            inside.append(lengths[longer & (lengths < high)])
            report("Sampling distances", shift / most if shifts == most else 0)
        ladder, rank = np.sort(np.concatenate(inside)), share * shifts * n
        doubt = margin * (math.sqrt(rank * (1 - share)) + margin)
        rungs = np.clip([rank - doubt - below, rank + doubt - below + 1], 0, len(ladder) - 1)
        low, high = ladder[rungs.astype(np.intp)].tolist()
    return (
        _pair_of_length(low if _looks_exact(low) else max(surely_below(low), 0)),
        _pair_of_length(high if _looks_exact(high) else surely_above(high)),
    )


def _looks_exact(length: float) -> bool:
    """One of few digits was hardly rounded. As an end of the range, its ties are only counted."""
    return (math.frexp(length)[0] * 2**30).is_integer()


def _range_from_census(census: Census, places: Places, rank: int, margin: float) -> _Range:
    before, through = census.counts.cumsum()[BETWEEN - 1 : BETWEEN + 1].tolist()
    doubt = margin * math.sqrt((through - before) * census.thinning) / 2
    return (
        places.at[census.sampled(rank - doubt)] if rank - doubt > before else census.low,
        places.at[census.sampled(rank + doubt)] if rank + doubt < through else census.high,
    )


def _pair_of_length(length: float) -> Floats:
    if length == math.inf:
        return np.array([(-1, -1), (1, 1)]) * sys.float_info.max
    return np.array([(0, 0), (length, 0)], float)
