"""Proofs that several methods share, and helpers for building proofs.

Each proof is a general geometric argument, illustrated on the points of the current run.
"""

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
    Point,
    Polygon,
    Segment,
)
from algorithms.stepping.proof import Best, Inside, Longer, Measured, Proof, Side, WhyNot
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import point_field
from algorithms.story_helpers.proof_questions import which_point_beats

_CANNOT_BE_LONGEST = "Which point shows that {pair} cannot be the longest pair?"

Backdrop = Mapping[str, Drawn]
"""Shapes to draw behind a proof for context, such as the convex hull, by name."""


def pairs_from(centre: int, ends: ArrayLike) -> list[Ends]:
    """Return the pairs that join the point `centre` to each of the points in `ends`."""
    return [(centre, end) for end in np.asarray(ends).tolist()]


def farthest_of(plane: Plane, origin: int, among: ArrayLike) -> int:
    """Return the point in `among` that is farthest from `origin`, without counting the work."""
    others = np.asarray(among)
    pairs = np.column_stack([np.full(len(others), origin), others])
    return int(others[plane.rank(pairs, 1, longest=True)[0]])


def circle_through(plane: Plane, centre: int, rim: int, label: str) -> Disc:
    """Return a `Disc` that is centred on the point `centre` and has the point `rim` on its edge."""
    return Disc(centre, plane.length(centre, rim), CURRENT, label)


def unmeasured_segment(a: int, b: int) -> Segment:
    """Return a `Segment` that shows the pair (a, b) as not measured."""
    return Segment(a, b, REJECTED, "not measured")


def _point_beyond(plane: Plane, a: int, b: int, among: Indices) -> int | None:
    """Return the point in `among` that lies farthest beyond b, in the direction from a to b.

    A point on the perpendicular at b counts as beyond, unless it is a duplicate of b. Return None
    if there is no such point.
    """
    others = among[(plane.points[among] != plane.points[b]).any(axis=1)]
    start, end, *places = as_integers(plane.points[[a, b, *others]]).tolist()
    dx, dy = end[0] - start[0], end[1] - start[1]
    heights = [(x - end[0]) * dx + (y - end[1]) * dy for x, y in places]
    if max(heights, default=-1) < 0:
        return None
    return int(others[heights.index(max(heights))])


def point_beyond_end_proof(
    plane: Plane, pair: Ends, rivals: Sequence[Indices], template: str, backdrop: Backdrop
) -> Proof | None:
    """Return a proof that `pair` is not the longest, because a point lies beyond one of its ends.

    Draw the line perpendicular to the pair through one end. A point on or beyond that line is
    farther from the other end, so it makes a longer pair. Return None if there is no such point.

    `rivals` has two arrays: the points that could replace the pair's first end, and the points that
    could replace its second. The proof's text is `template`, with "…" replaced by the argument.
    """
    found = [
        (a, b, x)
        for (b, a), among in zip((pair, pair[::-1]), rivals, strict=True)
        if plane.at[a] != plane.at[b] and (x := _point_beyond(plane, a, b, among)) is not None
    ]
    if not found:
        return None
    a, b, x = max(found, key=lambda triple: plane.length(triple[0], triple[2]))
    argument = (
        f"Point {point_field(x)} is on or past the line at right angles through {point_field(b)}. "
        "So {longer} ({longer.length}) is longer than {pair} ({pair.length})."
    )
    return Proof(
        template.replace("…", argument),
        {
            **backdrop,
            "pair": Segment(a, b, REJECTED, "the pair"),
            "beyond": HalfPlane(b, a, CURRENT, "past the line"),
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
        origins={"longer": "pair"},
    )


def no_point_beyond_proof(
    pair: Ends, held: Sequence[Indices], text: str, backdrop: Backdrop
) -> Proof:
    """Return a proof that no point lies beyond the line perpendicular to `pair` at either end.

    `held` has two arrays: the points that the claim covers at the pair's first end, and the points
    that it covers at the second end.
    """
    p, q = pair
    return Proof(
        text,
        {
            **backdrop,
            "pair": Segment(p, q, BEST, "the pair"),
            "past_p": HalfPlane(p, q, CURRENT, "past an end"),
            "past_q": HalfPlane(q, p, CURRENT, "past an end"),
        },
        [Side(held[0].tolist(), (q, p), beyond=False), Side(held[1].tolist(), pair, beyond=False)],
    )


def corner_is_farther_proof(
    plane: Plane,
    inner: int,
    partner: int,
    corners: Indices,
    intro: str,
    label: str,
    backdrop: Backdrop | None = None,
) -> Proof:
    """Return a proof that some vertex of a polygon is farther from `partner` than `inner` is.

    `inner` must be a point within the polygon `corners` that is not at a vertex. Such a point is
    never the farthest point from anywhere. `intro` is the first sentence of the proof's text, and
    `label` is the noun for the polygon, such as "hull".
    """
    corner = farthest_of(plane, partner, corners)
    setting = {**(backdrop or {}), "polygon": Polygon(corners, label=label)}
    return Proof(
        f"{intro} The circle round {point_field(partner)} through {point_field(inner)} cuts the "
        f"{label}, so a corner must be outside the circle. So {{longer}} ({{longer.length}}) is "
        "longer than {pair} ({pair.length}).",
        {
            **setting,
            "pair": Segment(partner, inner, REJECTED, "to the inner point"),
            "inner": Point(inner, REJECTED),
            "circle": circle_through(plane, partner, inner, "as far as the inner point"),
            "longer": Segment(partner, corner, CANDIDATE, "to a corner"),
        },
        [
            Inside([inner], corners.tolist()),
            Longer([(partner, corner)], [(partner, inner)], strictly=True),
        ],
        lambda: which_point_beats(
            plane,
            "a corner beats it",
            f"Point {plane.name(inner)} is inside the {label}. Which corner shows that {{pair}} is "
            "not the longest pair?",
            (partner, inner),
            corner,
            corners.tolist(),
            {**setting, "pair": Segment(partner, inner, CURRENT, "the pair")},
        ),
    )


def inner_points_proof(
    plane: Plane,
    inner: Indices,
    partners: Indices,
    corners: Indices,
    label: str,
    backdrop: Backdrop | None = None,
) -> Proof | None:
    """Return a proof that the `inner` points of a polygon cannot be an end of the longest pair.

    The proof uses one example, chosen to be a hard case: an inner point and a point of `partners`
    that are far apart. Return None if there are no inner points.
    """
    if not len(inner):
        return None
    point = farthest_of(plane, int(partners[0]), inner)
    partner = farthest_of(plane, point, partners)
    point = farthest_of(plane, partner, inner)
    intro = f"Take any inner point ({point_field(point)}) and any partner ({point_field(partner)})."
    return corner_is_farther_proof(plane, point, partner, corners, intro, label, backdrop)


def longest_pair_proof(pair: Ends, text: str, backdrop: Backdrop) -> Proof:
    """Return a proof, with the given text, which claims that no pair is longer than `pair`."""
    shapes = {**backdrop, "best": Segment(*pair, BEST, "the answer")}
    return Proof(text, shapes, [Best([pair])])


def with_duplicate_proofs(plane: Plane, reason: WhyNot) -> WhyNot:
    """Wrap the function `reason` so that it also explains pairs skipped because of duplicates.

    Use this for a method that looks for long pairs and keeps only one of each group of duplicate
    points. The wrapper explains a pair of length 0, and a pair with the same coordinates as a
    measured pair. It passes every other pair to `reason`.
    """
    at = plane.at
    measured_at = {frozenset((at[i], at[j])): (i, j) for i, j in plane.measured or ()}

    def why_not(a: int, b: int) -> Proof | None:
        if at[a] == at[b]:
            return Proof(
                "Both ends are at the same place, so the length is 0. No pair is shorter.",
                {"pair": unmeasured_segment(a, b)},
                [Longer([(a, a)], [(a, b)])],
            )
        if twin := measured_at.get(frozenset((at[a], at[b]))):
            return Proof(
                "Its ends are at the same two places as those of {twin}, which was measured. So "
                "it is exactly as long: {twin.length}.",
                {"twin": Segment(*twin, CANDIDATE, "measured"), "pair": unmeasured_segment(a, b)},
                [Measured([twin]), Longer([twin], [(a, b)]), Longer([(a, b)], [twin])],
            )
        return reason(a, b)

    return why_not
