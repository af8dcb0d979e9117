"""Brute force: measure every pair, and keep the best. Of tied pairs, the earliest are returned.

On a few dozen points it measures one pair at a time. On more, it measures one point against all the
later points at once, which is much faster in NumPy.
"""

from collections.abc import Iterator

import numpy as np

from algorithms.geometry.arrays import Indices
from algorithms.geometry.plane import Plane
from algorithms.methods.brute_force.events import Finished, Measured
from algorithms.results import Pair, Pairs, pair_of, pairs_of
from algorithms.stepping import Algorithm, batches

_PAIR_BY_PAIR = 45
"""The largest number of points for which the pairs are measured one at a time."""


def best_pairs(plane: Plane, k: int, longest: bool) -> Algorithm[Pairs]:
    """Return the k longest pairs, or the k shortest if `longest` is false, the best first."""
    best = np.empty((0, 2), np.intp)
    for fresh in all_pairs(plane):
        plane.measure_all(fresh)
        pool = np.concatenate([best, fresh])
        rows = plane.rank(pool, k, longest=longest)
        entered, best = max(rows.tolist()) >= len(best), pool.take(rows, axis=0)
        yield Measured(fresh, best, entered)
    yield Finished(best)
    return pairs_of(plane, best, longest=longest)


def best_pair(plane: Plane, longest: bool) -> Algorithm[Pair]:
    """Return the longest pair, or the shortest if `longest` is false."""
    pairs = yield from best_pairs(plane, 1, longest)
    return pair_of(plane, pairs.i[0], pairs.j[0])


def all_pairs(plane: Plane) -> Iterator[Indices]:
    """Yield every pair once, in batches of rows (i, j). With two sets, j is in the second set."""
    n = len(plane)
    for i in range(plane.split or n - 1):
        partners = np.arange(plane.split or i + 1, n)
        pairs = np.column_stack([np.full(len(partners), i), partners])
        yield from batches(pairs, singly=True) if n <= _PAIR_BY_PAIR else [pairs]
