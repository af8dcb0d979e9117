"""Whether what a proof asserts is true, by the oracle."""

import math
from functools import cache
from itertools import combinations, product

from algorithms.stepping.proof import Best, EmptyCircle, Inside, Longer, Measured, Side, SumAtMost
from tests import oracle


def is_inside(place, corners):
    return oracle.corner_places([place, *corners]) == oracle.corner_places(corners)


class Referee:
    def __init__(self, sets, p, measured):
        self.places = [tuple(point) for points in sets for point in points.tolist()]
        self.p, self.measured = p if p == math.inf else int(p), measured
        first, n = len(sets[0]), len(self.places)
        self.pairs = list(
            product(range(first), range(first, n)) if sets[1:] else combinations(range(n), 2)
        )
        self._size = cache(lambda a, b: oracle.size(a, b, self.p))
        self._is_inside = cache(is_inside)
        self._has_empty_circle = cache(lambda a, b: oracle.has_empty_circle(a, b, self.places))

    def place(self, vertex):
        return vertex if isinstance(vertex, tuple) else self.places[vertex]

    def size(self, span):
        return self._size(*map(self.place, span))

    def at_least(self, large, small, strictly=False):
        if self.p not in (1, 2, math.inf):
            return large * (10**12 + 1) >= small * 10**12
        return large > small if strictly else large >= small

    def holds(self, claim):
        match claim:
            case Longer(these, those, strictly):
                return not (these and those) or self.at_least(
                    min(map(self.size, these)), max(map(self.size, those)), strictly
                )
            case Best(pairs, longest, among):
                chosen = {frozenset(pair) for pair in pairs}
                rivals = combinations(among, 2) if among else self.pairs
                rest = [pair for pair in rivals if frozenset(pair) not in chosen]
                return self.holds(Longer(pairs, rest) if longest else Longer(rest, pairs))
            case Measured(pairs):
                return all(tuple(sorted(pair)) in self.measured for pair in pairs)
            case Inside(points, corners):
                places = tuple(map(self.place, corners))
                return all(self._is_inside(self.places[point], places) for point in points)
            case Side(points, (a, b), beyond):
                heights = [oracle.height_past(*map(self.place, (a, b, x))) for x in points]
                return min(heights) >= 0 if beyond else max(heights) <= 0
            case EmptyCircle(through):
                return self._has_empty_circle(*map(self.place, through))
            case SumAtMost(pairs, limit):
                total = sum(oracle.long_root(self.size(pair)) for pair in pairs)
                return (
                    total * 10**12
                    <= oracle.long_root(self.size(limit)) * (10**12 + 1) + oracle.TINY
                )
        raise AssertionError(claim)
