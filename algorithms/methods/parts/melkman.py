"""The hull of a simple polygon in linear time.

Melkman, "On-line Construction of the Convex Hull of a Simple Polyline". A deque holds the hull so
far, with its newest corner at both ends. An outline that never crosses itself can leave that hull
only across the two edges at the newest corner, so two tests tell whether a vertex is inside.

Collinear vertices are not corners, and the hull of a polygon within one line is a segment.
"""

from collections import deque
from functools import partial

from algorithms.geometry.arrays import Indices
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.polygons import without_stutters
from algorithms.methods.parts.monotone_chain import announce_hull
from algorithms.stepping import CANDIDATE, REJECTED, Point, Polygon, Step, Steps, Table
from algorithms.stepping.shapes import Change


def melkman(plane: Plane, members: Indices, name: str) -> Steps[Hull]:
    """Uses the lines sort, pop, push and hull, and leaves the hull in the variable `name`."""
    outline = without_stutters(plane.at, members.tolist())
    yield Step(
        "sort",
        "The polygon's outline is all the order that is needed, so nothing is sorted.",
        **{f"{name}_of": Polygon(members, label="polygon")},
    )
    bends = (
        i for i in range(2, len(outline)) if plane.orientation(outline[0], outline[1], outline[i])
    )
    if (third := next(bends, None)) is None:
        ends = {extreme(outline, key=plane.at.__getitem__) for extreme in (min, max)}
        corners = list(ends)
    else:
        corners = yield from _walk(plane, [outline[0], *outline[third - 1 :]])
    hull = Hull.from_corners(plane.points, corners)
    yield from announce_hull(plane, members, hull, name)
    return hull


def _walk(plane: Plane, outline: list[int]) -> Steps[list[int]]:
    a, b, c = outline[:3]
    ring = deque([c, a, b, c] if plane.orientation(a, b, c) > 0 else [c, b, a, c])
    shown: dict[str, Change] = {
        "deque": Polygon(ring, CANDIDATE, "the deque", closed=False),
        "table": partial(_ends, ring),
    }
    yield Step(
        "push", "The first triangle fills the deque, with {v} at both ends.", v=Point(c), **shown
    )

    for v in outline[3:]:
        if (
            min(plane.orientation(ring[-2], ring[-1], v), plane.orientation(ring[0], ring[1], v))
            >= 0
        ):
            text = "Point {v} is within both edges at the newest corner, so it is inside the hull."
            yield Step("push", text, v=Point(v, REJECTED), dropped=None)
            continue
        text = "Point {v} hides {dropped}, which leaves the {end} of the deque."
        while plane.orientation(ring[-2], ring[-1], v) <= 0:
            dropped = Point(ring.pop(), REJECTED)
            yield Step("pop", text, v=Point(v), dropped=dropped, end="top", **shown)
        ring.append(v)
        while plane.orientation(v, ring[0], ring[1]) <= 0:
            dropped = Point(ring.popleft(), REJECTED)
            yield Step("pop", text, v=Point(v), dropped=dropped, end="bottom", **shown)
        ring.appendleft(v)
        text = "Point {v} is the newest corner, and goes on both ends of the deque."
        yield Step("push", text, v=Point(v), dropped=None, **shown)
    return list(ring)[:-1]


def _ends(ring: deque[int]) -> Table:
    places = range(len(ring))[::-1] if len(ring) <= 7 else [-1, -2, -3, None, 2, 1, 0]
    rows = [["", "⋮" if place is None else Point(ring[place])] for place in places]
    rows[0][0], rows[-1][0] = "top", "bottom"
    return Table(f"Deque · {len(ring):,} entries", [tuple(row) for row in rows])
