"""The story of Toussaint and McAlear's algorithm."""

import math
from collections.abc import Sequence
from functools import partial

from algorithms.checking.invariants import (
    answer_stays_in_play,
    calipers_support_the_hull,
    hull_holds_every_point,
)
from algorithms.geometry.antipodal import START_ANGLE, Jaw
from algorithms.geometry.plane import Plane
from algorithms.methods.toussaint_mcalear.algorithm import maxdist
from algorithms.methods.toussaint_mcalear.crossings import (
    check_polygons_are_simple,
    crossing_shapes,
)
from algorithms.stepping import (
    BEST,
    CURRENT,
    STRUCTURE,
    Events,
    Example,
    Key,
    Option,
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
from algorithms.subroutines.melkman.story import tell_melkman
from algorithms.subroutines.monotone_chain.story import tell_monotone_chain

PSEUDOCODE = """
sort    | for each set, in order of x or outline
pop     |   drop what the next point hides
push    |   add it, if it is not inside
hull    |   what is left is the set's hull
start   | stand two calipers on each hull
turn    | turn all four to the next edge
measure |   measure across opposite lines
keep    |   if it is the longest yet, keep it
answer  | return the longest pair
"""

_LINE_NAMES = [("p_lower", "q_upper"), ("p_upper", "q_lower")]


@story_of(
    maxdist,
    "max-distance",
    "toussaint-mcalear",
    title="Toussaint–McAlear",
    idea="Turn parallel lines round both sets at once, and measure only the pairs touched by lines "
    "that face opposite ways.",
    cost="O(n log n); O(n) for polygons",
    pseudocode=PSEUDOCODE,
    options=(Option("polygons", "The sets are polygons", bool, default=False),),
    example=Example("clusters", 18, seed=861),
    invariants=[hull_holds_every_point, calipers_support_the_hull, answer_stays_in_play],
    check=check_polygons_are_simple,
    preview=crossing_shapes,
    reasons=proofs.reasons,
)
def tell(plane: Plane, events: Events, polygons: bool) -> Story:
    """Yield the steps that build both convex hulls, and then turn four calipers round them."""
    tell_hull = tell_melkman if polygons else tell_monotone_chain
    yield Phase("First hull")
    first = yield from tell_hull(plane, events, "first_hull")
    yield Phase("Second hull", keep=["first_hull", "first_hull_of"])
    second = yield from tell_hull(plane, events, "second_hull")

    yield Phase(
        "Four calipers", keep=["first_hull", "second_hull", "first_hull_of", "second_hull_of"]
    )
    jaws = expect(events, Opened).jaws
    yield Step(
        "start",
        "Two upright lines hold each hull. Each line pairs up with the one that faces the opposite "
        "way on the other hull.",
        **_support_lines(jaws, START_ANGLE),
    )
    p, q = yield from tell_half_turn(
        plane,
        events,
        jaws,
        corners=len(first.corners) + len(second.corners),
        opening=Key(
            "Two parallel lines squeeze each hull. The left line of one hull and the right line of "
            "the other work together, as a couple. We measure only the pairs of corners that a "
            "couple touches.",
            partial(proofs.only_antipodal_pairs_matter, plane, [first, second]),
        ),
        prelude="First a string is pulled tight round each set. Then two parallel lines close on "
        "each.",
        lines=partial(_support_lines, jaws),
        sentence=lambda: (
            "After {degrees}° a line lies along the edge {edge}. Its far corner makes a new pair "
            "with the corner of the opposite line."
        ),
    )
    perpendicular = plane.angle(p, q) + math.pi / 2
    label = "the lines that met it"
    yield Step(
        "answer",
        "Every antipodal pair between the sets has been measured. "
        "The farthest is {best}, at {best.length}. An antipodal pair is one that a couple of "
        "opposite lines can touch.",
        best=Segment(p, q, BEST, "farthest pair"),
        p_lower=SupportLine(p, perpendicular, label=label) if plane.length(p, q) else None,
        q_upper=SupportLine(q, perpendicular, label=label) if plane.length(p, q) else None,
        **dict.fromkeys(["edge", "pair", "p_upper", "q_lower"]),
    )
    yield Key(
        "After half a turn, we have measured every pair that opposite lines can touch. The longest "
        "of those pairs is the answer: {best}, at {best.length}.",
        partial(proofs.longest_is_antipodal, plane, [first, second], (p, q)),
    )


def _support_lines(jaws: Sequence[Jaw], angle: float) -> dict[str, SupportLine]:
    """Return the four support lines as variables, highlighting the two that made a new pair."""
    p_lower, p_upper, q_lower, q_upper = jaws
    opposites = [(p_lower, q_upper), (p_upper, q_lower)]
    active = max(opposites[::-1], key=lambda couple: sum(len(jaw.touching) for jaw in couple))
    lines = {}
    for names, couple in zip(_LINE_NAMES, opposites, strict=True):
        look = (
            (CURRENT, "the couple in use") if couple is active else (STRUCTURE, "the other couple")
        )
        for name, jaw in zip(names, couple, strict=True):
            lines[name] = SupportLine(jaw.corner, angle, *look)
    return lines
