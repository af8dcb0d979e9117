"""Exact convex hulls.

A hull's corners are its vertices. A point in the middle of an edge is not a corner. So the hull of
collinear points is a segment, and the hull of equal points is a single point.
"""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Location, Mask, count_up_to
from algorithms.geometry.box import Box
from algorithms.geometry.predicates import are_left, orientation, orientations
from algorithms.geometry.sites import find_sites
from algorithms.geometry.work import HULL_TESTS, Tally

# These numbers affect the speed and the count of hull tests, but never the hull.

# With more points than this, it pays to separate those above and below the line between the ends.
_MIN_POINTS_TO_SEPARATE = 1000
# A chain of at most this many points is quicker to scan in Python than to sweep with NumPy.
_SHORT_CHAIN = 24
# The sweeps may test 40 times as many points as the chain had. Each sweep is also charged 500 tests
# for the overhead of calling NumPy. A larger budget wastes more time when sweeps drop little.
_BUDGET_PER_POINT, _SWEEP_OVERHEAD = 40, 500


@dataclass(frozen=True)
class Hull:
    """A convex hull, as two anticlockwise chains of point indices that share their ends."""

    lower: Indices
    """The vertices from the leftmost (the lowest, if several) to the rightmost (the highest)."""
    upper: Indices
    """The vertices from the rightmost back to the leftmost."""

    @classmethod
    def from_corners(cls, points: Floats, corners: list[int]) -> "Hull":
        """Return the hull whose vertices are `corners`, listed anticlockwise from any start."""
        coordinates = points[corners].tolist()
        left, right = coordinates.index(min(coordinates)), coordinates.index(max(coordinates))
        loop = np.array([*corners[left:], *corners[: left + 1]])
        middle = (right - left) % len(corners)
        return cls(loop[: middle + 1], loop[middle:] if middle else loop[:1])

    @property
    def corners(self) -> Indices:
        """Every vertex once, anticlockwise from the leftmost."""
        if len(self.lower) == 1:
            return self.lower
        return np.concatenate([self.lower[:-1], self.upper[:-1]])


def convex_hull(points: Floats, among: Indices | None = None, tally: Tally | None = None) -> Hull:
    """Return the convex hull of all the points, or of those whose indices are in `among`.

    If `tally` is given, the orientation tests are counted in it.
    """
    tally = Counter() if tally is None else tally
    if among is not None and 0 < len(among) <= _SHORT_CHAIN:
        return _hull_of_few(points, among, tally)
    order = find_sites(points).firsts if among is None else among[find_sites(points[among]).firsts]
    lower = upper = order
    if len(order) > _MIN_POINTS_TO_SEPARATE:
        path = points.take(order, axis=0)
        sides = np.concatenate([[0], orientations(path[0], path[-1], path[1:-1]), [0]])
        tally[HULL_TESTS] += len(order) - 2
        ends = np.isin(np.arange(len(order)), [0, len(order) - 1])
        lower, upper = order[ends | (sides < 0)], order[ends | (sides > 0)]
    return Hull(_convex_chain(points, lower, tally), _convex_chain(points, upper[::-1], tally))


def _hull_of_few(points: Floats, among: Indices, tally: Tally) -> Hull:
    """Return the same hull without sorting in NumPy, whose overhead would be most of the work."""
    first_at: dict[Location, int] = {}
    for index, (x, y) in zip(among.tolist(), points.take(among, axis=0).tolist(), strict=True):
        first_at.setdefault((x, y), index)
    at = sorted(first_at)
    lower, upper = ([first_at[way[i]] for i in _scan(way, tally)] for way in (at, at[::-1]))
    return Hull(np.array(lower, among.dtype), np.array(upper, among.dtype))


def _convex_chain(points: Floats, chain: Indices, tally: Tally) -> Indices:
    """Return the hull vertices among a sorted chain of points: its ends, and its left turns.

    A point at which the chain does not turn left cannot be a vertex, so one NumPy sweep drops all
    such points at once. A few sweeps are usually enough. If they use up their budget, or the chain
    is short, Andrew's scan with a stack finishes the job in linear time.
    """
    budget = _BUDGET_PER_POINT * len(chain)
    while len(chain) > _SHORT_CHAIN and budget > 0:
        budget -= len(chain) + _SWEEP_OVERHEAD
        path = points.take(chain, axis=0)
        turns_left = orientations(path[:-2], path[1:-1], path[2:]) > 0
        tally[HULL_TESTS] += len(turns_left)
        if turns_left.all():
            return chain
        chain = chain[np.concatenate([[True], turns_left, [True]])]
    return chain.take(_scan([(x, y) for x, y in points.take(chain, axis=0).tolist()], tally))


def _scan(at: list[Location], tally: Tally) -> list[int]:
    """Return the positions of the hull vertices in a sorted chain, by Andrew's scan."""
    stack: list[int] = []
    left_turns = 0
    for index, point in enumerate(at):
        while len(stack) > 1 and orientation(at[stack[-2]], at[stack[-1]], point) <= 0:
            stack.pop()
        left_turns += len(stack) > 1
        stack.append(index)
    tally[HULL_TESTS] += left_turns + len(at) - len(stack)  # each other test dropped a point
    return stack


def outer_layers(points: Floats, count: int, tally: Tally | None = None) -> Indices:
    """Return the indices of the points in the `count` outermost convex layers.

    The first layer is the vertices of the hull. The next is those of the hull of the remaining
    points, and so on.
    """
    inner = np.ones(len(points), bool)
    for _ in range(count):
        if inner.any():
            inner[convex_hull(points, np.flatnonzero(inner), tally).corners] = False
    return np.flatnonzero(~inner)


class GrowingHull:
    """The convex hull of the points added so far. Adding one takes O(log h) tests, amortised."""

    def __init__(self, tally: Tally | None = None) -> None:
        self._tally = Counter() if tally is None else tally
        self._lower: list[Location] = []
        self._upper: list[Location] = []  # rotated by 180°, so that it is a lower chain too

    def __len__(self) -> int:
        return max(len(self._lower) + len(self._upper) - 2, len(self._lower))

    @property
    def corners(self) -> list[Location]:
        """The coordinates of the vertices, anticlockwise from the leftmost."""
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
    """Return which of the query points are inside the hull and not on its boundary.

    `hull` holds indices into `points`. Each query takes at most two orientation tests.
    """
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
