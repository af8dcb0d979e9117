"""The diameter by rotating calipers.

Shamos, "Computational Geometry". The farthest pair admits two parallel support lines, so it is
enough to turn such lines round the convex hull and measure the pairs they touch.

Only strict corners count, so the hull may be a segment or one point. Where two edges are parallel,
all four pairs of their ends are antipodal. Of tied pairs, the first one met is returned.
"""

import math

from algorithms.checking.invariants import (
    answer_stays_in_play,
    calipers_support_the_hull,
    hull_holds_every_point,
)
from algorithms.geometry.antipodal import UPRIGHT, Jaw, new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.plane import Plane
from algorithms.methods.parts.longest import Longest
from algorithms.methods.parts.monotone_chain import monotone_chain
from algorithms.methods.parts.questions import which_corner_is_next
from algorithms.results import Pair, pair_of
from algorithms.stepping import BEST, Example, Phase, Segment, Step, Steps, SupportLine, method

PSEUDOCODE = """
sort    | sort the points from left to right
sweep   | for each v, rightwards and then back
pop     |   while no left turn: drop the last
push    |   add v to the chain
hull    | the two chains are the hull
start   | stand two calipers upright on it
turn    | turn them to each next edge
measure |   measure each new antipodal pair
keep    |   if it is the longest yet, keep it
answer  | return the longest pair
"""


@method(
    "diameter",
    "calipers",
    title="Rotating calipers",
    cost="O(n log n) for the hull, then O(h)",
    pseudocode=PSEUDOCODE,
    example=Example("ellipse", 18, seed=14),
    invariants=[hull_holds_every_point, calipers_support_the_hull, answer_stays_in_play],
)
def calipers(plane: Plane) -> Steps[Pair]:
    yield Phase("Convex hull")
    hull = yield from monotone_chain(plane, plane.sets[0])
    if len(hull.corners) == 1:
        yield Step("answer", "All the points are at one place, so the diameter is 0.")
        return pair_of(plane, 0, 1)

    yield Phase("Calipers", keep=["hull"])
    lower, upper = open_jaws(hull)
    start, angle = (lower.corner, upper.corner), UPRIGHT
    yield Step(
        "start",
        "Two upright lines hold the hull between them. The corners they touch are antipodal.",
        lower=_caliper(lower, angle),
        upper=_caliper(upper, angle),
    )
    longest = Longest(plane)
    yield longest.measure(*start)

    while edge := turn_to_next_edge(plane, lower, upper):
        before, angle = angle, plane.angle(*edge)
        parallel = len(lower.touching) == len(upper.touching)
        yield which_corner_is_next(lower, upper)
        yield Step(
            "turn",
            "After {degrees}° both calipers lie along edges. These are parallel, so all four pairs "
            "of their ends are antipodal."
            if parallel
            else "After {degrees}° one caliper lies along the edge {edge}, and takes hold of its "
            "far corner.",
            degrees=round(math.degrees(angle - before), 1),
            edge=Segment(*edge, label="edge just met"),
            lower=_caliper(lower, angle),
            upper=_caliper(upper, angle),
            pair=None,
        )
        for p, q in new_pairs(lower, upper):
            if (q, p) != start:  # half a turn on, the first pair comes round again
                yield longest.measure(p, q)

    yield Step(
        "answer",
        "The calipers have made half a turn and met every antipodal pair. "
        "The diameter is {best}, at {best.length}.",
        best=Segment(*longest.pair, BEST, "diameter"),
        edge=None,
        pair=None,
    )
    return pair_of(plane, *longest.pair)


def _caliper(jaw: Jaw, angle: float) -> SupportLine:
    return SupportLine(jaw.corner, angle, label="calipers")
