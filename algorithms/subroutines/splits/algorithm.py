"""What the algorithms for the best split in two share.

Let p and q be a diametral pair. A split that beats d(p, q) lies in two disjoint discs round p and
q (lemma 6 in Alsuwaiyel's paper). So p's part is a prefix of the list by distance from p, and also
of the list by falling distance from q. Whatever the ties, p is first and q is last in both.
"""

import math

import numpy as np

from algorithms.geometry.antipodal import antipodal_pairs
from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.metrics import lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Bipartition, bipartition_of
from algorithms.stepping import Algorithm
from algorithms.subroutines.splits.events import BestFound, Lists, SplitTried
from algorithms.subroutines.sweep.algorithm import Sweep, count_scan


def diametral_pair(plane: Plane) -> Ends:
    """By rotating calipers."""
    pairs = [pair for pair, _ in antipodal_pairs(plane, plane.hull())]
    p, q = sorted(max(pairs, key=lambda pair: plane.squared_distance(*pair), default=(0, 1)))
    return p, q


def sort_from_both_ends(plane: Plane, p: int, q: int) -> Lists:
    others = np.delete(plane.sets[0], [p, q])
    return Lists(
        np.concatenate([[p], plane.by_distance(p, others), [q]]),
        np.concatenate([[p], plane.by_distance(q, others, farthest_first=True), [q]]),
    )


def prefix_diameters(sweep: Sweep) -> list[float]:
    """At k, the diameter of the first k points. In the plane's safe unit, so sums are finite."""
    count_scan(sweep)
    points = sweep.plane.points / sweep.plane.safe_unit
    return [0.0, *np.maximum.accumulate(lengths(points[sweep.order], points[sweep.f])).tolist()]


def ranks_in(order: Indices, points: Indices) -> list[int]:
    """The place of each point in an order of all the points, counted from 1."""
    places = np.argsort(order)  # sorting a permutation inverts it
    return (places[points] + 1).tolist()


class LeastSum:
    """The paper's minSum, with its split. Of equal sums, the first stays."""

    def __init__(self, plane: Plane, order: Indices) -> None:
        self._plane, self._order = plane, order
        self._sum = math.inf

    def offer(self, k: int, first: float, second: float) -> SplitTried:
        """The first k points against the rest, with the diameters of the two parts."""
        unit, is_better = self._plane.safe_unit, first + second < self._sum
        split = SplitTried(k, first * unit, second * unit, is_better)
        if is_better:
            self._best, self._sum = split, first + second
        return split

    def finish(self) -> Algorithm[Bipartition]:
        yield BestFound(self._best)
        total = self._sum * self._plane.safe_unit
        return bipartition_of(self._plane, self._order[: self._best.k], total)
