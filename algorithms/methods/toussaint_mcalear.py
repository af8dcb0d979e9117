"""The maximum distance between two sets, by two pairs of rotating calipers.

Toussaint and McAlear, "A simple O(n log n) algorithm for finding the maximum distance between two
finite planar sets". The farthest pair admits parallel support lines, one on each hull, that face
opposite ways (theorem 2.3). Four lines turn together, and pair up across the sets.

The sets may overlap or nest, and a hull may be a segment or a point. The paper turns until the
starting pair comes back. Here the turn ends when the lines run out of edges, after half a circle:
by then each pair of lines has swept the directions that the other would sweep next.
"""

import math

from algorithms.geometry.antipodal import UPRIGHT, Jaw, new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.plane import Plane
from algorithms.methods.parts.longest import Longest
from algorithms.methods.parts.monotone_chain import monotone_chain
from algorithms.results import Pair, pair_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Example,
    Phase,
    Segment,
    Step,
    Steps,
    SupportLine,
    method,
)

PSEUDOCODE = """
sort    | for each set: sort, and sweep twice
pop     |   while no left turn: drop the last
push    |   add the next point to the chain
hull    |   the chains are its hull
start   | stand two calipers on each hull
turn    | turn all four to each next edge
measure |   measure across opposite lines
keep    |   if it is the longest yet, keep it
answer  | return the longest pair
"""


@method(
    "max-distance",
    "toussaint-mcalear",
    title="Toussaint–McAlear",
    cost="O(n log n) for the hulls, then O(h)",
    pseudocode=PSEUDOCODE,
    example=Example("clusters", 18, seed=861),
)
def toussaint_mcalear(plane: Plane) -> Steps[Pair]:
    first, second = plane.sets
    yield Phase("First hull")
    first_hull = yield from monotone_chain(plane, first, "first_hull")
    yield Phase("Second hull", keep=["first_hull"])
    second_hull = yield from monotone_chain(plane, second, "second_hull")

    yield Phase("Four calipers", keep=["first_hull", "second_hull"])
    p_lower, p_upper = open_jaws(first_hull)
    q_lower, q_upper = open_jaws(second_hull)
    opposites = [(p_lower, q_upper), (p_upper, q_lower)]
    angle = UPRIGHT
    yield Step(
        "start",
        "Two upright lines hold each hull. Each line pairs up with the one that faces the opposite "
        "way on the other hull.",
        **_lines(opposites, angle),
    )
    longest = Longest(plane)
    for p_jaw, q_jaw in opposites:
        yield longest.measure(p_jaw.corner, q_jaw.corner)

    while edge := turn_to_next_edge(plane, p_lower, p_upper, q_lower, q_upper):
        before, angle = angle, plane.angle(*edge)
        yield Step(
            "turn",
            "After {degrees}° a line lies along the edge {edge}. Its far corner makes a new pair "
            "with the corner of the opposite line.",
            degrees=round(math.degrees(angle - before), 1),
            edge=Segment(*edge, label="edge just met"),
            pair=None,
            **_lines(opposites, angle),
        )
        for p_jaw, q_jaw in opposites:
            for p, q in new_pairs(p_jaw, q_jaw):
                yield longest.measure(p, q)

    yield Step(
        "answer",
        "Every antipodal pair between the sets has been measured. "
        "The farthest is {best}, at {best.length}.",
        best=Segment(*longest.pair, BEST, "farthest pair"),
        edge=None,
        pair=None,
    )
    return pair_of(plane, *longest.pair)


def _lines(opposites: list[tuple[Jaw, Jaw]], angle: float) -> dict[str, SupportLine]:
    (p_lower, q_upper), (p_upper, q_lower) = opposites
    return {
        "p_lower": SupportLine(p_lower.corner, angle, CURRENT, "opposite lines"),
        "q_upper": SupportLine(q_upper.corner, angle, CURRENT, "opposite lines"),
        "p_upper": SupportLine(p_upper.corner, angle, CANDIDATE, "the other two"),
        "q_lower": SupportLine(q_lower.corner, angle, CANDIDATE, "the other two"),
    }
