"""The closest pair by divide and conquer, in O(n log n) and in any Lp metric.

Shamos and Hoey, "Closest-Point Problems". A vertical line splits the points into two halves, and
each half is solved by recursion. Let δ be the smaller of the two distances found. A closer pair
must cross the line, so both its ends lie in the strip within δ of the line, and their heights
differ by less than δ.

So each point of the strip is measured only against its window: the points of the strip that are
less than δ above it. Points on the same side of the line are at least δ apart, so a window holds at
most seven other points.

The halves are cut by count, so points with the same x may fall on either side. The strip and the
windows exclude points that are exactly δ away. They are therefore empty when δ = 0, and duplicate
points cause no extra work.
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
    """A pair of points with its size, which is compared first.

    The size is the distance as `Ruler` gives it: a number that grows with the true distance.
    """

    size: float
    pair: Ends


def closest_pair(plane: Plane) -> Algorithm[Pair]:
    """Return the two points that are closest together."""
    order = plane.sites().order.tolist()
    yield Sorted(order)
    closest, _ = yield from solve(Ruler(plane), order)
    return pair_of(plane, *closest.pair)


def solve(ruler: Ruler, part: list[int]) -> Algorithm[tuple[Closest, list[int]]]:
    """Return the closest pair of `part`, and the points of `part` sorted by y.

    `part` must be sorted by x.
    """
    if len(part) <= 3:
        closest = min(Closest(ruler.size(p, q), (p, q)) for p, q in combinations(part, 2))
        yield SolvedDirectly(part, closest.pair)
        return closest, ruler.sorted_by_y(part)

    left, right = part[: len(part) // 2], part[len(part) // 2 :]
    yield Divided(left, right)
    of_left, left_upwards = yield from solve(ruler, left)
    of_right, right_upwards = yield from solve(ruler, right)
    upwards = ruler.sorted_by_y(left_upwards + right_upwards)  # linear time: both halves are sorted

    closest = delta = min(of_left, of_right)
    strip = ruler.near_vertical_line(upwards, through=right[0], within=delta.size)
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
