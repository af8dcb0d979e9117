"""The maximum distance between two sets, by two pairs of rotating calipers.

Toussaint and McAlear, "A simple O(n log n) algorithm for finding the maximum distance between two
finite planar sets", algorithm MAXDIST. A support line touches a convex hull and has the whole hull
on one side. The ends of the farthest pair lie on parallel support lines, one for each set's hull,
that face opposite ways (theorem 2.3). So four parallel lines, two on each hull, turn together. Each
line is paired with the line on the opposite side of the other hull.

The sets may overlap, one may lie inside the other, and a hull may be a segment or a point. The
paper turns the lines until the first pair comes back. Here they stop after 180°, when they run out
of edges. A further 180° would only repeat the same positions, with the two pairs of lines swapped.

For simple polygons (corollary 3.2) the hulls come from Melkman's algorithm, which is later and
simpler than the linear-time algorithms that the paper cites. `crossings.py` first checks that the
polygons are simple, in O(n log n).
"""

from algorithms.geometry.antipodal import new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_of
from algorithms.stepping import Algorithm
from algorithms.subroutines.half_turn.algorithm import Longest
from algorithms.subroutines.half_turn.events import HalfTurnMade, Opened, Turned
from algorithms.subroutines.melkman.algorithm import melkman
from algorithms.subroutines.monotone_chain.algorithm import monotone_chain


def maxdist(plane: Plane, polygons: bool) -> Algorithm[Pair]:
    """Return the farthest pair that has one point in each of the two sets.

    With `polygons`, each set must be the vertices of a simple polygon, in order.
    """
    # Step 1: CH(S₁) and CH(S₂).
    convex_hull = melkman if polygons else monotone_chain
    first_hull = yield from convex_hull(plane, plane.sets[0])
    second_hull = yield from convex_hull(plane, plane.sets[1])

    # Step 2: the antipodal pairs between the hulls, as in the proof of theorem 3.1. A jaw is
    # a line of support, and `longest` keeps the largest distance that it has measured.
    p_lower, p_upper = open_jaws(first_hull)
    q_lower, q_upper = open_jaws(second_hull)
    yield Opened((p_lower, p_upper, q_lower, q_upper))
    opposites = [(p_lower, q_upper), (p_upper, q_lower)]
    longest = Longest(plane)
    for p_jaw, q_jaw in opposites:
        verdict = longest.measure(p_jaw.corner, q_jaw.corner)
        yield verdict
    while edge := turn_to_next_edge(plane, p_lower, p_upper, q_lower, q_upper):
        yield Turned(edge)
        for p_jaw, q_jaw in opposites:
            for p, q in new_pairs(p_jaw, q_jaw):
                verdict = longest.measure(p, q)
                yield verdict

    # Step 3: the longest of them.
    yield HalfTurnMade(longest.pair)
    return pair_of(plane, *longest.pair)
