"""The maximum distance between two sets, by two pairs of rotating calipers.

Toussaint and McAlear, "A simple O(n log n) algorithm for finding the maximum distance between two
finite planar sets", algorithm MAXDIST. The farthest pair admits parallel support lines, one on each
hull, that face opposite ways (theorem 2.3). Four lines turn together, and pair up across the sets.

The sets may overlap or nest, and a hull may be a segment or a point. The paper turns until the
starting pair comes back. Here the turn ends when the lines run out of edges, after half a circle:
by then each pair of lines has swept the directions that the other would sweep next.

For simple polygons (corollary 3.2) the hulls are Melkman's, which is later and simpler than the
linear hulls that the paper cites. `crossings.py` first checks that they are simple, in O(n log n).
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
