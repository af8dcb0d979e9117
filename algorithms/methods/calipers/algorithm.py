"""The diameter by rotating calipers.

Shamos, "Computational Geometry". A support line touches the convex hull and has all the points on
one side. Two corners are antipodal if parallel support lines pass through them, on opposite sides
of the hull. The farthest pair is always antipodal. So it is enough to turn two such lines round the
hull, and measure the pairs that they touch. The code calls each line a jaw.

A point in the middle of a hull edge is not a corner, and the hull may be a segment or one point.
Where two edges are parallel, all four pairs of their ends are antipodal. Of tied pairs, the first
that is measured is returned.
"""

from algorithms.geometry.antipodal import new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_of
from algorithms.stepping import Algorithm
from algorithms.subroutines.half_turn.algorithm import Longest
from algorithms.subroutines.half_turn.events import HalfTurnMade, Opened, Turned
from algorithms.subroutines.monotone_chain.algorithm import monotone_chain


def calipers(plane: Plane) -> Algorithm[Pair]:
    """Return the two points that are farthest apart."""
    hull = yield from monotone_chain(plane, plane.sets[0])
    if len(hull.corners) == 1:
        return pair_of(plane, 0, 1)

    lower, upper = open_jaws(hull)
    yield Opened((lower, upper))
    start, longest = (lower.corner, upper.corner), Longest(plane)
    verdict = longest.measure(*start)
    yield verdict

    while edge := turn_to_next_edge(plane, lower, upper):
        yield Turned(edge)
        for p, q in new_pairs(lower, upper):
            if (q, p) != start:  # the last turn reaches the first pair again, reversed
                verdict = longest.measure(p, q)
                yield verdict

    yield HalfTurnMade(longest.pair)
    return pair_of(plane, *longest.pair)
