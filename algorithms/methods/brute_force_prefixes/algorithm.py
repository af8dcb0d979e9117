"""Brute force for the sequence of diameters and for the best split: measure every pair.

There are about 2ⁿ⁻¹ ways to split n points in two, which is far too many to try. Let p be one end
of the diameter. Some best split always separates the k points nearest to p from the rest, so only
those n - 1 splits are tried. Their diameters are found by measuring every pair.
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
    """Return the diameter of each prefix of the points, by measuring every pair."""
    return (yield from sequence_of_diameters(plane, sort, measure_all_earlier))


def min_sum_bipartition(plane: Plane) -> Algorithm[Bipartition]:
    """Return the split into two parts whose diameters have the least sum."""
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
    """Find each point's farthest earlier point, by measuring every earlier point."""
    order = np.array(sweep.order)
    for place in range(1, len(order)):
        _, sweep.f[place] = sweep.plane.farthest_between(order[place : place + 1], order[:place])
        yield MeasuredAll(place, sweep.f[place])
