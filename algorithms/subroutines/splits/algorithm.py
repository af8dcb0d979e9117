"""The steps that the algorithms for the best split share.

The best split divides the points into two parts whose diameters have the least sum. Let p and q be
a diametral pair: two points that are farthest apart. If a split's sum is less than d(p, q), its
parts lie in two disjoint discs, centred on p and on q (lemma 6 in Alsuwaiyel's paper).

So we sort the points twice: L_p by increasing distance from p, and L_q by decreasing distance from
q. The part that contains p is then a prefix of both lists. Even when distances tie, p is first and
q is last in both lists.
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
    """Return the two points that are farthest apart, found by rotating calipers."""
    pairs = [pair for pair, _ in antipodal_pairs(plane, plane.hull())]
    p, q = sorted(max(pairs, key=lambda pair: plane.squared_distance(*pair), default=(0, 1)))
    return p, q


def sort_from_both_ends(plane: Plane, p: int, q: int) -> Lists:
    """Return the lists L_p, by increasing distance from p, and L_q, by decreasing distance from q.

    Both lists start with p and end with q.
    """
    others = np.delete(plane.sets[0], [p, q])
    return Lists(
        np.concatenate([[p], plane.by_distance(p, others), [q]]),
        np.concatenate([[p], plane.by_distance(q, others, farthest_first=True), [q]]),
    )


def prefix_diameters(sweep: Sweep) -> list[float]:
    """Return a list whose entry k is the diameter of the first k points of a finished sweep.

    The diameters are divided by `plane.safe_unit`, so that the sum of two cannot overflow.
    """
    count_scan(sweep)
    points = sweep.plane.points / sweep.plane.safe_unit
    return [0.0, *np.maximum.accumulate(lengths(points[sweep.order], points[sweep.f])).tolist()]


def ranks_in(order: Indices, points: Indices) -> list[int]:
    """Return the position in `order` of each of `points`, counted from 1.

    `order` must contain every point of the plane exactly once.
    """
    places = np.argsort(order)  # sorting a permutation inverts it
    return (places[points] + 1).tolist()


class LeastSum:
    """The split with the least sum of diameters so far. The paper calls that sum minSum.

    Of splits with equal sums, the first is kept.
    """

    def __init__(self, plane: Plane, order: Indices) -> None:
        self._plane, self._order = plane, order
        self._sum = math.inf

    def offer(self, k: int, first: float, second: float) -> SplitTried:
        """Try the split between the first k points and the rest, and keep it if it is the best yet.

        `first` and `second` are the diameters of the two parts, divided by `plane.safe_unit`.
        """
        unit, is_better = self._plane.safe_unit, first + second < self._sum
        split = SplitTried(k, first * unit, second * unit, is_better)
        if is_better:
            self._best, self._sum = split, first + second
        return split

    def finish(self) -> Algorithm[Bipartition]:
        """Yield `BestFound`, and return the best split as a `Bipartition`."""
        yield BestFound(self._best)
        total = self._sum * self._plane.safe_unit
        return bipartition_of(self._plane, self._order[: self._best.k], total)
