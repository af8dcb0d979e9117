"""What the algorithms for the best split in two share.

Let p and q be a diametral pair. A split that beats d(p, q) lies in two disjoint discs round p and
q (lemma 6 in Alsuwaiyel's paper). So p's part is a prefix of the list by distance from p, and also
of the list by falling distance from q. Whatever the ties, p is first and q is last in both.
"""

import numpy as np

from algorithms.geometry.antipodal import antipodal_pairs
from algorithms.geometry.arrays import Ends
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


class Splits:
    """The diameters dₖ from p's end and d′ₖ from q's, and the least sum tried so far."""

    def __init__(self, from_p: Sweep, from_q: Sweep) -> None:
        self._plane, self._order = from_p.plane, from_p.order
        self._unit = self._plane.safe_unit
        self._first, self._second = self._diameters(from_p), self._diameters(from_q)
        self._best = 1  # p alone is always a split

    def try_split(self, k: int) -> SplitTried:
        """The first k points with p, and the rest with q."""
        is_better = self._sum(k) < self._sum(self._best)
        if is_better:
            self._best = k
        return self._split(k, is_better)

    def best(self) -> Algorithm[Bipartition]:
        k = self._best
        yield BestFound(self._split(k, is_better=True))
        return bipartition_of(self._plane, self._order[:k], self._sum(k) * self._unit)

    def _diameters(self, sweep: Sweep) -> list[float]:
        count_scan(sweep)
        points = self._plane.points / self._unit
        return np.maximum.accumulate(lengths(points[sweep.order], points[sweep.f])).tolist()

    def _sum(self, k: int) -> float:
        return self._first[k - 1] + self._second[-k - 1]

    def _split(self, k: int, is_better: bool) -> SplitTried:
        first, second = self._first[k - 1], self._second[-k - 1]
        return SplitTried(k, first * self._unit, second * self._unit, is_better)
