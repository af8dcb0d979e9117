"""The story of rotating calipers."""

import math
from functools import partial

from algorithms.checking.invariants import (
    answer_stays_in_play,
    calipers_support_the_hull,
    hull_holds_every_point,
)
from algorithms.geometry.antipodal import START_ANGLE
from algorithms.geometry.plane import Plane
from algorithms.methods.calipers.algorithm import calipers
from algorithms.stepping import (
    BEST,
    Events,
    Example,
    Key,
    Phase,
    Segment,
    Step,
    Story,
    SupportLine,
    expect,
    story_of,
)
from algorithms.subroutines.half_turn import proofs
from algorithms.subroutines.half_turn.events import Opened
from algorithms.subroutines.half_turn.story import tell_half_turn
from algorithms.subroutines.monotone_chain.story import tell_monotone_chain

PSEUDOCODE = """
sort    | sort the points from left to right
sweep   | for each v, rightwards and then back
pop     |   while no left turn: drop the last
push    |   add v to the chain
hull    | the two chains are the hull
start   | stand two calipers upright on it
turn    | turn them to the next edge
measure |   measure each new pair they touch
keep    |   if it is the longest yet, keep it
answer  | return the longest pair
"""


@story_of(
    calipers,
    "diameter",
    "calipers",
    title="Rotating calipers",
    idea="Squeeze the points between two parallel lines, turn the lines round them, and measure "
    "only the pairs that the lines touch.",
    cost="O(n log n) for the hull, then O(h)",
    pseudocode=PSEUDOCODE,
    example=Example("ellipse", 18, seed=14),
    invariants=[hull_holds_every_point, calipers_support_the_hull, answer_stays_in_play],
    reasons=proofs.reasons,
)
def tell(plane: Plane, events: Events) -> Story:
    """Yield the steps that build the convex hull, and then turn the calipers round it."""
    yield Phase("Convex hull")
    hull = yield from tell_monotone_chain(plane, events)
    if len(hull.corners) == 1:
        yield Step("answer", "All the points are at one place, so the diameter is 0.")
        return

    yield Phase("Calipers", keep=["hull"])
    lower, upper = jaws = expect(events, Opened).jaws
    yield Step(
        "start",
        "Two upright lines hold the hull between them. The corners they touch are antipodal. That "
        "is the name for a pair that parallel lines can touch at the same time.",
        **_caliper_lines(lower.corner, upper.corner, START_ANGLE),
    )
    p, q = yield from tell_half_turn(
        plane,
        events,
        jaws,
        corners=len(hull.corners),
        opening=Key(
            "Two parallel lines, the calipers, squeeze the hull. We measure only the pairs of "
            "corners that the two lines touch at the same time (antipodal pairs). The first such "
            "pair is {best}.",
            partial(proofs.only_antipodal_pairs_matter, plane, [hull]),
        ),
        prelude="First a string is pulled tight round the points. Then two parallel lines, the "
        "calipers, close on it.",
        lines=lambda angle: _caliper_lines(lower.corner, upper.corner, angle),
        sentence=lambda: (
            _PARALLEL_EDGES_SENTENCE
            if len(lower.touching) == len(upper.touching)
            else _ONE_EDGE_SENTENCE
        ),
    )
    yield Step(
        "answer",
        "The calipers have made half a turn and met every antipodal pair. "
        "The diameter is {best}, at {best.length}.",
        best=Segment(p, q, BEST, "diameter"),
        edge=None,
        pair=None,
        **_caliper_lines(p, q, plane.angle(p, q) + math.pi / 2, "calipers at the diameter"),
    )
    yield Key(
        "After half a turn, the calipers have touched every pair that they can. The longest of "
        "those pairs is the diameter: {best}, at {best.length}.",
        partial(proofs.longest_is_antipodal, plane, [hull], (p, q)),
    )


_ONE_EDGE_SENTENCE = (
    "After {degrees}° one caliper lies along the edge {edge}, and takes hold of its far corner."
)
_PARALLEL_EDGES_SENTENCE = (
    "After {degrees}° both calipers lie along edges. These are parallel, so all four pairs of "
    "their ends are antipodal."
)


def _caliper_lines(p: int, q: int, angle: float, label: str = "calipers") -> dict[str, SupportLine]:
    return {
        "lower": SupportLine(p, angle, label=label),
        "upper": SupportLine(q, angle, label=label),
    }
