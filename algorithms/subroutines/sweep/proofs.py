"""Proofs that a sweep needs only one lookup in each diagram, and one distance for each point.

They rest on one fact: the circle round p through its farthest point in a group holds the whole
group.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, STRUCTURE, Point, Points, Polygon, Segment
from algorithms.stepping.events import SMALL
from algorithms.stepping.formatting import format_number
from algorithms.stepping.proof import Longer, Measured, Proof, WhyNot
from algorithms.stepping.question import Choice, Question
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import describe_length, pluralise, point_field
from algorithms.story_helpers.proof_questions import CLEARLY_SHORTER, proof_question
from algorithms.story_helpers.shared_proofs import (
    circle_through,
    inner_points_proof,
    pairs_from,
    unmeasured_segment,
)
from algorithms.story_helpers.voronoi_shapes import FarthestPicture
from algorithms.subroutines.sweep.events import Located, Ordered


def why_one_location_is_enough(
    diagram: FarthestVoronoi, p: int, q: int, members: list[int]
) -> Proof:
    """Prove that q is the farthest of `members` from p, because p lies in the cell of q."""
    plane, cell = diagram.plane, FarthestPicture(diagram).cell(q)
    return Proof(
        f"The cell of {point_field(q)} is the region where {point_field(q)} is the farthest of the "
        f"diagram's points. Point {point_field(p)} is in that cell. So the circle round "
        f"{point_field(p)} through {point_field(q)} contains all of the diagram's points, and we "
        "need not measure them one by one.",
        ({"cell": cell} if cell else {})
        | _circle_shapes(plane, p, q, members, "the diagram's points"),
        [Longer([(p, q)], pairs_from(p, members))],
    )


def why_one_distance_is_enough(plane: Plane, p: int, f: int, earlier: list[int]) -> Proof:
    """Prove that when p is added, only the distance to f can increase the diameter.

    The point f is the farthest from p of the points `earlier`.
    """
    return Proof(
        f"When {point_field(p)} arrives, every new pair has {point_field(p)} as one end. The "
        f"circle through its farthest earlier point, {point_field(f)}, contains "
        f"{_all_earlier_phrase(earlier)}. So {{farthest}} is the longest new pair. The diameter "
        "becomes {farthest.length}, unless it is larger already.",
        _circle_shapes(plane, p, f, earlier, "earlier points"),
        [Longer([(p, f)], pairs_from(p, earlier))],
        partial(_which_distance_decides, plane, p, f, earlier),
    )


def _which_distance_decides(plane: Plane, p: int, f: int, earlier: list[int]) -> Question | None:
    """Return the question that asks which distance from p tells whether the diameter grows."""
    distractors = earlier[-1], earlier[0], min(earlier, key=lambda x: plane.length(p, x))
    to_farthest = describe_length(plane, (p, f))
    wrong: dict[Choice, str] = {
        (
            p,
            x,
        ): f"{describe_length(plane, (p, x))}, but {to_farthest}. "
        "Only the longest new pair can raise the diameter."
        for x in distractors
        if plane.length(p, x) < CLEARLY_SHORTER * plane.length(p, f)
    }
    text = f"Point {plane.name(p)} arrives. Which one distance tells whether the diameter grows?"
    shapes: dict[str, Drawn] = {
        "earlier": Points(earlier, CANDIDATE, "earlier points"),
        "newest": Point(p),
    }

    def note(pair: Ends) -> str:
        return f"length {format_number(plane.length(*pair))}"

    return proof_question("one distance", text, (p, f), wrong, shapes, note)


def why_only_corners_have_cells(
    plane: Plane, members: list[int], corners: list[int], later: list[int]
) -> Proof | None:
    """Prove that a point inside a group's hull is never the group's farthest from any point.

    The example uses the first of the `later` points as the partner, or else a corner. Return None
    if no inner point is found to show.
    """
    places = {plane.at[corner] for corner in corners}
    inner = np.array([point for point in members[:200] if plane.at[point] not in places], np.intp)
    partners = np.array(later[:1] or corners)
    return inner_points_proof(plane, inner, partners, np.array(corners), "hull")


def reasons(plane: Plane, events: Sequence[object]) -> WhyNot:
    """Return a function that explains why the sweep did not measure a given pair."""
    located: dict[int, list[tuple[int, list[int]]]] = {}
    for event in events:
        match event:
            case Ordered(order):
                pass
            case Located(p, q, earlier=run):
                located.setdefault(p, []).append((q, order[run.start : run.stop]))

    def why_not(a: int, b: int) -> Proof | None:
        for p, other in (a, b), (b, a):
            for q, earlier in located.get(p, []):
                if other in earlier:
                    return Proof(
                        f"Point {point_field(p)} was looked up in the diagram of "
                        f"{pluralise(len(earlier), 'earlier point')}, including "
                        f"{point_field(other)}. The look-up gave {point_field(q)} as the farthest, "
                        f"so the circle through {point_field(q)} contains them all. So {{pair}} "
                        "({pair.length}) is no longer than {farthest} ({farthest.length}).",
                        _circle_shapes(plane, p, q, earlier, "the diagram's points")
                        | {"pair": unmeasured_segment(p, other)},
                        [Measured([(p, q)]), Longer([(p, q)], pairs_from(p, earlier))],
                    )
        return None

    return why_not


def faded_points(plane: Plane, involved: list[int], label: str) -> Points | None:
    """Return a shape that draws every point except `involved` in a pale colour.

    Return None if there are no other points, or too many points to tell apart.
    """
    others = sorted(set(range(len(plane))) - set(involved)) if len(plane) <= SMALL else []
    return Points(others, STRUCTURE, label) if others else None


def _all_earlier_phrase(earlier: list[int]) -> str:
    return (
        "the one earlier point"
        if len(earlier) == 1
        else f"all {pluralise(len(earlier), 'earlier point')}"
    )


def _circle_shapes(
    plane: Plane, p: int, q: int, earlier: list[int], label: str
) -> dict[str, Drawn]:
    """Return the shapes that show the points `earlier` inside the circle round p through q."""
    hull = convex_hull(plane.points, np.array(earlier)).corners
    others = faded_points(plane, [p, *earlier[:SMALL]], "other points")
    return {
        **({"others": others} if others else {}),
        "hull": Polygon(hull, STRUCTURE, "their hull"),
        "earlier": Points(earlier, CANDIDATE, label),
        "circle": circle_through(plane, p, q, "circle through the farthest"),
        "farthest": Segment(p, q, label="to the farthest"),
    }
