"""Convex hulls. Only strict corners count, so a hull may be a segment or a single point."""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Location, Mask, count_up_to
from algorithms.geometry.box import Box
from algorithms.geometry.predicates import are_left, orientation, orientations
from algorithms.geometry.sites import find_sites
from algorithms.geometry.work import HULL_TESTS, Tally


@dataclass(frozen=True)
class Hull:
    """Two anticlockwise chains of point indices, which share their ends."""

    lower: Indices
    """From the leftmost point (the lowest, of several) to the rightmost (the highest)."""
    upper: Indices
    """And back again."""

    @classmethod
    def from_corners(cls, points: Floats, corners: list[int]) -> "Hull":
        """From strict corners in anticlockwise order, starting anywhere."""
        places = points[corners].tolist()
        left, right = places.index(min(places)), places.index(max(places))
        loop = np.array([*corners[left:], *corners[: left + 1]])
        middle = (right - left) % len(corners)
        return cls(loop[: middle + 1], loop[middle:] if middle else loop[:1])

    @property
    def corners(self) -> Indices:
        if len(self.lower) == 1:
            return self.lower
        return np.concatenate([self.lower[:-1], self.upper[:-1]])


def convex_hull(points: Floats, among: Indices | None = None, tally: Tally | None = None) -> Hull:
    """The hull of all the points, or of those with the given indices."""
    order = find_sites(points).firsts if among is None else among[find_sites(points[among]).firsts]
    lower = upper = order
    tally = Counter() if tally is None else tally
    if len(order) > 1000:  # each chain need only look at its own side of the line between the ends
        path = points.take(order, axis=0)
        sides = np.concatenate([[0], orientations(path[0], path[-1], path[1:-1]), [0]])
        tally[HULL_TESTS] += len(order) - 2
        ends = np.isin(np.arange(len(order)), [0, len(order) - 1])
        lower, upper = order[ends | (sides < 0)], order[ends | (sides > 0)]
    return Hull(_convex_chain(points, lower, tally), _convex_chain(points, upper[::-1], tally))


def _convex_chain(points: Floats, chain: Indices, tally: Tally) -> Indices:
    # A point that makes no left turn between its neighbours is no corner, so all such points can
    # go at once. That usually ends in a few sweeps; the budget covers the inputs where it does not.
    budget = 40 * len(chain)
    while len(chain) > 24 and budget > 0:
        budget -= len(chain) + 500
        path = points.take(chain, axis=0)
        turns_left = orientations(path[:-2], path[1:-1], path[2:]) > 0
        tally[HULL_TESTS] += len(turns_left)
        if turns_left.all():
            return chain
        chain = chain[np.concatenate([[True], turns_left, [True]])]

    at = [(x, y) for x, y in points[chain].tolist()]
    stack: list[int] = []
    left_turns = 0
    for place, point in enumerate(at):
        while len(stack) > 1 and orientation(at[stack[-2]], at[stack[-1]], point) <= 0:
            stack.pop()
        left_turns += len(stack) > 1
        stack.append(place)
    tally[HULL_TESTS] += left_turns + len(at) - len(stack)  # each other test dropped a point
    return chain[stack]


def outer_layers(points: Floats, count: int, tally: Tally | None = None) -> Indices:
    """The corners of the hull, those of the hull of the rest, and so on, `count` times."""
    inner = np.ones(len(points), bool)
    for _ in range(count):
        if inner.any():
            inner[convex_hull(points, np.flatnonzero(inner), tally).corners] = False
    return np.flatnonzero(~inner)


class GrowingHull:
    """The hull of the points added so far. An addition takes O(log h) tests, amortised."""

    def __init__(self, tally: Tally | None = None) -> None:
        self._tally = Counter() if tally is None else tally
        self._lower: list[Location] = []
        self._upper: list[Location] = []  # turned half a circle, which makes it a lower chain

    def __len__(self) -> int:
        return max(len(self._lower) + len(self._upper) - 2, len(self._lower))

    @property
    def corners(self) -> list[Location]:
        return self._lower + [(-x, -y) for x, y in self._upper[1:-1]]

    def add(self, point: Location) -> None:
        for chain, new in (self._lower, point), (self._upper, (-point[0], -point[1])):
            at = bisect_left(chain, new)
            if at < len(chain) and (
                chain[at] == new or (at and not self._turns_left(chain[at - 1], new, chain[at]))
            ):
                continue
            chain.insert(at, new)
            while at + 2 < len(chain) and not self._turns_left(*chain[at : at + 3]):
                del chain[at + 1]
            while at >= 2 and not self._turns_left(*chain[at - 2 : at + 1]):
                at -= 1
                del chain[at]

    def _turns_left(self, a: Location, b: Location, c: Location) -> bool:
        self._tally[HULL_TESTS] += 1
        return orientation(a, b, c) > 0


def strictly_inside(points: Floats, hull: Hull, queries: Floats) -> Mask:
    """Which queries are in the hull and off its boundary. Two orientation tests decide each."""
    lower, upper = points[hull.lower], points[hull.upper[::-1]]
    box = Box.around(np.concatenate([lower, upper]))
    x, y = queries.T
    inside: Mask = (box.low[0] < x) & (x < box.high[0]) & (box.low[1] < y) & (y < box.high[1])
    within = queries if inside.all() else queries.compress(inside, axis=0)
    below, above = (count_up_to(chain[1:-1, 0], within[:, 0]) for chain in (lower, upper))
    inside[inside] = are_left(
        lower.take(below, axis=0), lower[1:].take(below, axis=0), within, box
    ) & are_left(upper[1:].take(above, axis=0), upper.take(above, axis=0), within, box)
    return inside
