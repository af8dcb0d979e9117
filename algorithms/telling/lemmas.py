"""The arguments that more than one method rests on, drawn on a run's own points."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import as_integers
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Disc,
    HalfPlane,
    Polygon,
    Segment,
)
from algorithms.stepping.proof import Best, Inside, Longer, Measured, Proof, Side, WhyNot
from algorithms.stepping.shapes import Drawn
from algorithms.telling.reason_questions import which_point_beats

_CANNOT_BE_LONGEST = "Which point shows that {pair} cannot be the longest?"

Backdrop = Mapping[str, Drawn]


def spokes(centre: int, ends: ArrayLike) -> list[Ends]:
    return [(centre, end) for end in np.asarray(ends).tolist()]


def farthest_of(plane: Plane, origin: int, among: ArrayLike) -> int:
    others = np.asarray(among)
    pairs = np.column_stack([np.full(len(others), origin), others])
    return int(others[plane.rank(pairs, 1, longest=True)[0]])


def circle_through(plane: Plane, centre: int, rim: int, label: str) -> Disc:
    return Disc(centre, plane.length(centre, rim), CURRENT, label)


def skipped(a: int, b: int) -> Segment:
    return Segment(a, b, REJECTED, "not measured")


def point_beyond(plane: Plane, a: int, b: int, among: Indices) -> int | None:
    """The point farthest past b on the way from a, or else one that is level with b."""
    others = among[(plane.points[among] != plane.points[b]).any(axis=1)]
    start, end, *places = as_integers(plane.points[[a, b, *others]]).tolist()
    dx, dy = end[0] - start[0], end[1] - start[1]
    heights = [(x - end[0]) * dx + (y - end[1]) * dy for x, y in places]
    if max(heights, default=-1) < 0:
        return None
    return int(others[heights.index(max(heights))])


def beaten_past_an_end(
    plane: Plane, pair: Ends, rivals: Sequence[Indices], words: str, backdrop: Backdrop
) -> Proof | None:
    """If a point lies past the perpendicular at one end, it makes a longer pair with the other.

    `rivals` holds the points that could stand in for each end. In the words, … is the argument.
    """
    found = [
        (a, b, x)
        for (b, a), among in zip((pair, pair[::-1]), rivals, strict=True)
        if plane.at[a] != plane.at[b] and (x := point_beyond(plane, a, b, among)) is not None
    ]
    if not found:
        return None
    a, b, x = max(found, key=lambda triple: plane.length(triple[0], triple[2]))
    argument = (
        f"Point {plane.name(x)} lies on or past the perpendicular at {plane.name(b)}, so "
        "{longer} ({longer.length}) beats {pair} ({pair.length})."
    )
    return Proof(
        words.replace("…", argument),
        {
            **backdrop,
            "beyond": HalfPlane(b, a, CURRENT, "past the perpendicular"),
            "pair": skipped(a, b),
            "longer": Segment(a, x, CANDIDATE, "a longer pair"),
        },
        [Side([x], (a, b), beyond=True), Longer([(a, x)], [(a, b)], strictly=True)],
        lambda: which_point_beats(
            plane,
            "past an end",
            _CANNOT_BE_LONGEST,
            (a, b),
            x,
            np.concatenate(rivals).tolist(),
            {**backdrop, "pair": Segment(a, b, CURRENT, "the pair")},
        ),
    )


def held_by_perpendiculars(
    pair: Ends, held: Sequence[Indices], text: str, backdrop: Backdrop
) -> Proof:
    """No point lies past the perpendicular at either end. `held` has the points for each end."""
    p, q = pair
    return Proof(
        text,
        {
            **backdrop,
            "past_p": HalfPlane(p, q, CURRENT, "past an end"),
            "past_q": HalfPlane(q, p, CURRENT, "past an end"),
            "pair": Segment(p, q, BEST, "the pair"),
        },
        [Side(held[0].tolist(), (q, p), beyond=False), Side(held[1].tolist(), pair, beyond=False)],
    )


def beaten_by_a_corner(
    plane: Plane, inner: int, partner: int, corners: Indices, lead: str, label: str
) -> Proof:
    """A point within a polygon, and at none of its corners, is never the farthest from anywhere."""
    corner = farthest_of(plane, partner, corners)
    return Proof(
        f"{lead} The circle round {plane.name(partner)} through {plane.name(inner)} cannot hold "
        "the whole polygon, so a corner is farther: {longer} ({longer.length}) beats {pair} "
        "({pair.length}).",
        {
            "polygon": Polygon(corners, label=label),
            "circle": circle_through(plane, partner, inner, "as far as the inner point"),
            "pair": Segment(partner, inner, REJECTED, "to the inner point"),
            "longer": Segment(partner, corner, CANDIDATE, "to a corner"),
        },
        [
            Inside([inner], corners.tolist()),
            Longer([(partner, corner)], [(partner, inner)], strictly=True),
        ],
        lambda: which_point_beats(
            plane,
            "a corner beats it",
            f"Point {plane.name(inner)} is inside the polygon. Which corner shows that {{pair}} is "
            f"not the longest pair with {plane.name(partner)}?",
            (partner, inner),
            corner,
            corners.tolist(),
            {
                "polygon": Polygon(corners, label=label),
                "pair": Segment(partner, inner, CURRENT, "the pair"),
            },
        ),
    )


def inner_points_can_go(
    plane: Plane, inner: Indices, partners: Indices, corners: Indices, label: str
) -> Proof | None:
    """Shown on the one that comes closest to mattering, with its best partner."""
    if not len(inner):
        return None
    point = farthest_of(plane, int(partners[0]), inner)
    partner = farthest_of(plane, point, partners)
    point = farthest_of(plane, partner, inner)
    lead = f"Take any inner point, say {plane.name(point)}, and any partner."
    return beaten_by_a_corner(plane, point, partner, corners, lead, label)


def unbeaten(pair: Ends, text: str, backdrop: Backdrop) -> Proof:
    shapes = {**backdrop, "best": Segment(*pair, BEST, "the answer")}
    return Proof(text, shapes, [Best([pair])])


def minding_repeats(plane: Plane, reason: WhyNot) -> WhyNot:
    """For a method that seeks long pairs, and lets one point stand for all at its place."""
    at = plane.at
    twins = {frozenset((at[i], at[j])): (i, j) for i, j in plane.measured or ()}

    def why_not(a: int, b: int) -> Proof | None:
        if at[a] == at[b]:
            return Proof(
                "Its ends are at one place, so its length is 0. No pair is shorter than that.",
                {"pair": skipped(a, b)},
                [Longer([(a, a)], [(a, b)])],
            )
        if twin := twins.get(frozenset((at[a], at[b]))):
            return Proof(
                "Its ends are at the same two places as those of {twin}, which was measured. So "
                "it is exactly as long: {twin.length}.",
                {"twin": Segment(*twin, CANDIDATE, "measured"), "pair": skipped(a, b)},
                [Measured([twin]), Longer([twin], [(a, b)]), Longer([(a, b)], [twin])],
            )
        return reason(a, b)

    return why_not
