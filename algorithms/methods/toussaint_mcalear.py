"""The maximum distance between two sets, by two pairs of rotating calipers.

Toussaint and McAlear, "A simple O(n log n) algorithm for finding the maximum distance between two
finite planar sets". The farthest pair admits parallel support lines, one on each hull, that face
opposite ways (theorem 2.3). Four lines turn together, and pair up across the sets.

The sets may overlap or nest, and a hull may be a segment or a point. The paper turns until the
starting pair comes back. Here the turn ends when the lines run out of edges, after half a circle:
by then each pair of lines has swept the directions that the other would sweep next.

For simple polygons (corollary 3.2) the hulls are Melkman's, which is later and simpler than the
linear hulls that the paper cites. Checking first that they are simple takes O(n log n).
"""

import math

from algorithms.checking.invariants import (
    answer_stays_in_play,
    calipers_support_the_hull,
    hull_holds_every_point,
)
from algorithms.geometry.antipodal import UPRIGHT, Jaw, new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.plane import Plane
from algorithms.geometry.polygons import find_crossing
from algorithms.methods.parts.longest import Longest
from algorithms.methods.parts.melkman import melkman
from algorithms.methods.parts.monotone_chain import monotone_chain
from algorithms.methods.parts.questions import which_corner_is_next
from algorithms.results import Pair, pair_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Example,
    Option,
    Phase,
    Polygon,
    Segment,
    Step,
    Steps,
    SupportLine,
    method,
)
from algorithms.stepping.shapes import Drawn

PSEUDOCODE = """
sort    | for each set, in order of x or outline
pop     |   drop what the next point hides
push    |   add it, if it is not inside
hull    |   what is left is the set's hull
start   | stand two calipers on each hull
turn    | turn all four to each next edge
measure |   measure across opposite lines
keep    |   if it is the longest yet, keep it
answer  | return the longest pair
"""

_LINE_NAMES = [("p_lower", "q_upper"), ("p_upper", "q_lower")]


def refuse_crossings(plane: Plane, polygons: bool) -> None:
    for which, members in zip(("first", "second"), plane.sets, strict=True):
        if polygons and (edges := find_crossing(plane.at, members.tolist())):
            one, other = (f"{plane.name(i)}–{plane.name(j)}" for i, j in edges)
            raise ValueError(
                f"The {which} polygon crosses or touches itself: its edges {one} and {other} meet."
            )


def show_crossings(plane: Plane, polygons: bool) -> dict[str, Drawn]:
    shapes: dict[str, Drawn] = {}
    for which, members in zip(("first", "second"), plane.sets, strict=True):
        if polygons and len(members):
            shapes[f"{which}_polygon"] = Polygon(members)
            for number, edge in enumerate(find_crossing(plane.at, members.tolist()) or []):
                shapes[f"{which}_{number}"] = Segment(*edge, REJECTED, "edges that meet")
    return shapes


@method(
    "max-distance",
    "toussaint-mcalear",
    title="Toussaint–McAlear",
    cost="O(n log n); O(n) for polygons",
    pseudocode=PSEUDOCODE,
    options=(Option("polygons", "The sets are polygons", bool, default=False),),
    example=Example("clusters", 18, seed=861),
    invariants=[hull_holds_every_point, calipers_support_the_hull, answer_stays_in_play],
    check=refuse_crossings,
    preview=show_crossings,
)
def toussaint_mcalear(plane: Plane, polygons: bool) -> Steps[Pair]:
    first, second = plane.sets
    convex_hull = melkman if polygons else monotone_chain
    yield Phase("First hull")
    first_hull = yield from convex_hull(plane, first, "first_hull")
    yield Phase("Second hull", keep=["first_hull", "first_hull_of"])
    second_hull = yield from convex_hull(plane, second, "second_hull")

    yield Phase(
        "Four calipers", keep=["first_hull", "second_hull", "first_hull_of", "second_hull_of"]
    )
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
        yield which_corner_is_next(p_lower, p_upper, q_lower, q_upper)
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
    """The two lines that have just made a new pair are the current ones."""
    lines = {}
    active = max(opposites, key=lambda couple: sum(len(jaw.touching) for jaw in couple))
    for names, couple in zip(_LINE_NAMES, opposites, strict=True):
        look = (CURRENT, "lines that pair up") if couple is active else (CANDIDATE, "the other two")
        for name, jaw in zip(names, couple, strict=True):
            lines[name] = SupportLine(jaw.corner, angle, *look)
    return lines
