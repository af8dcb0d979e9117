"""Melkman's algorithm: the convex hull of a simple polygon, in linear time.

Melkman, "On-line Construction of the Convex Hull of a Simple Polyline". A polygon is simple if its
outline never crosses or touches itself. The vertices are read in order, and a deque holds the hull
so far, with the newest corner at both ends. A simple outline can leave that hull only across the
two edges that meet at the newest corner. So two orientation tests tell whether the next vertex is
inside the hull.

A vertex in the middle of a hull edge is not a corner. If the whole polygon lies on one line, its
hull is a segment.
"""

from collections import deque

from algorithms.geometry.arrays import Indices
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.polygons import without_consecutive_duplicates
from algorithms.stepping import Algorithm
from algorithms.subroutines.melkman.events import OutlineRead, PassedInside, Popped, Pushed, Started
from algorithms.subroutines.monotone_chain.events import HullFound


def melkman(plane: Plane, members: Indices) -> Algorithm[Hull]:
    """Return the convex hull of the simple polygon whose vertices, in order, are `members`."""
    outline = without_consecutive_duplicates(plane.at, members.tolist())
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
    """Add the vertices of `outline` to the deque in turn, and return the corners of their hull.

    The first three vertices must not be collinear. The corners are in anticlockwise order.
    """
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
