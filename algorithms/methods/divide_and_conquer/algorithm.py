"""The closest pair by divide and conquer, in O(n log n) and any Lp metric.

Shamos and Hoey, "Closest-Point Problems". An upright line halves the points, and δ is the closer of
the two halves' closest pairs. A closer pair must cross the line, so both its ends lie within δ of
it, at heights less than δ apart. The points on one side are at least δ apart, so each point of that
strip has at most seven such partners above it.

The halves are cut by count, so points that share an x may fall on either side. The strip and the
windows leave out what is exactly δ away, so at δ = 0 they are empty, and equal points cost nothing.
"""

from itertools import combinations
from typing import NamedTuple

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.geometry.ruler import Ruler
from algorithms.methods.divide_and_conquer.events import (
    Combined,
    Compared,
    Divided,
    SolvedDirectly,
    Sorted,
    StripFound,
    WindowOpened,
)
from algorithms.results import Pair, pair_of
from algorithms.stepping import Algorithm


class Closest(NamedTuple):
    size: float
    pair: Ends


def closest_pair(plane: Plane) -> Algorithm[Pair]:
    order = plane.sites().order.tolist()
    yield Sorted(order)
    closest, _ = yield from solve(Ruler(plane), order)
    return pair_of(plane, *closest.pair)


def solve(ruler: Ruler, part: list[int]) -> Algorithm[tuple[Closest, list[int]]]:
    """The closest pair of some points in order of x, and the same points in order of y."""
    if len(part) <= 3:
        closest = min(Closest(ruler.size(p, q), (p, q)) for p, q in combinations(part, 2))
        yield SolvedDirectly(part, closest.pair)
        return closest, ruler.upwards(part)

    left, right = part[: len(part) // 2], part[len(part) // 2 :]
    yield Divided(left, right)
    of_left, left_upwards = yield from solve(ruler, left)
    of_right, right_upwards = yield from solve(ruler, right)
    upwards = ruler.upwards(left_upwards + right_upwards)  # a merge: both are in order

    closest = delta = min(of_left, of_right)
    strip = ruler.near_upright_line(upwards, through=right[0], within=delta.size)
    yield StripFound(of_left.pair, of_right.pair, delta.pair, strip)
    for place, p in enumerate(strip):
        above = ruler.just_above(strip, place, within=delta.size)
        yield WindowOpened(p, above)
        for q in above:
            size = ruler.size(p, q)
            if is_closer := size < closest.size:
                closest = Closest(size, (p, q))
            yield Compared(p, q, is_closer)
    yield Combined(closest.pair)
    return closest, upwards
