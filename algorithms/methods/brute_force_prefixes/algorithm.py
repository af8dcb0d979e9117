"""The baselines for the sequence of diameters and for the best split: measure every pair.

There are 2ⁿ⁻¹ splits, far too many to try. The baseline tries the n - 1 that a disc round one end
of the diameter cuts off, among which a best one always is. Their diameters take all the pairs.
"""

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.geometry.plane import Plane
from algorithms.methods.brute_force_prefixes.events import MeasuredAll
from algorithms.results import Bipartition
from algorithms.stepping import Algorithm
from algorithms.subroutines.splits.algorithm import LeastSum, prefix_diameters
from algorithms.subroutines.splits.events import Lists, PairFound
from algorithms.subroutines.sweep.algorithm import Sweep, sequence_of_diameters, sweep_along


def diameter_sequence(plane: Plane, sort: bool) -> Algorithm[Floats]:
    return (yield from sequence_of_diameters(plane, sort, measure_all_earlier))


def min_sum_bipartition(plane: Plane) -> Algorithm[Bipartition]:
    everyone = plane.sets[0]
    p, q = plane.farthest_between(everyone[:-1], everyone[1:])
    yield PairFound(p, q)
    order = np.concatenate([[p], plane.by_distance(p, np.delete(everyone, [p, q])), [q]])
    yield Lists(order, order)
    prefixes = yield from sweep_along(plane, order, measure_all_earlier)
    suffixes = yield from sweep_along(plane, order[::-1], measure_all_earlier)
    d, d_prime = prefix_diameters(prefixes), prefix_diameters(suffixes)
    n, min_sum = len(plane), LeastSum(plane, order)
    for k in range(1, n):
        split = min_sum.offer(k, d[k], d_prime[n - k])
        yield split
    return (yield from min_sum.finish())


def measure_all_earlier(sweep: Sweep) -> Algorithm[None]:
    order = np.array(sweep.order)
    for place in range(1, len(order)):
        _, sweep.f[place] = sweep.plane.farthest_between(order[place : place + 1], order[:place])
        yield MeasuredAll(place, sweep.f[place])
