"""The hull of a simple polygon in linear time.

Melkman, "On-line Construction of the Convex Hull of a Simple Polyline". A deque holds the hull so
far, with its newest corner at both ends. An outline that never crosses itself can leave that hull
only across the two edges at the newest corner, so two tests tell whether a vertex is inside.

Collinear vertices are not corners, and the hull of a polygon within one line is a segment.
"""

from collections import deque

from algorithms.geometry.arrays import Indices
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.polygons import without_stutters
from algorithms.stepping import Algorithm
from algorithms.subroutines.melkman.events import OutlineRead, PassedInside, Popped, Pushed, Started
from algorithms.subroutines.monotone_chain.events import HullFound


def melkman(plane: Plane, members: Indices) -> Algorithm[Hull]:
    outline = without_stutters(plane.at, members.tolist())
    yield OutlineRead(members)
    turn = plane.orientation
    bends = (i for i in range(2, len(outline)) if turn(outline[0], outline[1], outline[i]))
    if (third := next(bends, None)) is None:
        corners = list({end(outline, key=plane.at.__getitem__) for end in (min, max)})
    else:
        corners = yield from walk(plane, [outline[0], *outline[third - 1 :]])
    hull = Hull.from_corners(plane.points, corners)
    yield HullFound(members, hull)
    return hull


def walk(plane: Plane, outline: list[int]) -> Algorithm[list[int]]:
    turn = plane.orientation
    a, b, c = outline[:3]
    ring = deque([c, a, b, c] if turn(a, b, c) > 0 else [c, b, a, c])
    yield Started(c, ring)
    for v in outline[3:]:
        if min(turn(ring[-2], ring[-1], v), turn(ring[0], ring[1], v)) >= 0:
            yield PassedInside(v)
            continue
        while turn(ring[-2], ring[-1], v) <= 0:
            yield Popped(v, ring.pop(), at_top=True)
        ring.append(v)
        while turn(v, ring[0], ring[1]) <= 0:
            yield Popped(v, ring.popleft(), at_top=False)
        ring.appendleft(v)
        yield Pushed(v)
    return list(ring)[:-1]
