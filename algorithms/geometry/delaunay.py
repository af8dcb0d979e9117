"""A Delaunay triangulation that is correct on every input.

In a Delaunay triangulation, no point lies strictly inside the circle through any triangle's three
vertices. SciPy's Qhull computes one quickly, but with rounding: it can leave points out, and it
raises an error on nearly collinear input. So its triangles are checked with exact predicates. If
they fail the check, the triangulation is built again by a slower, exact method.
"""

from collections import Counter, defaultdict

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Indices, Location
from algorithms.geometry.box import Box
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import in_circle, in_circles, orientation, orientations
from algorithms.geometry.sites import find_sites
from algorithms.geometry.work import DELAUNAY_TESTS, IN_CIRCLE_TESTS, Tally

_OUTSIDE = -1  # a vertex at infinity, joined to every point of the boundary

# The tests that Qhull makes cannot be counted, so this estimate is added to the work counts. It is
# about the number that `_insert_one_by_one` makes for each of a set of uniformly random points.
_TESTS_PER_POINT = 18

# Qhull takes quadratic time on points close to one circle, so it is used only if h² < 100n, for h
# hull vertices among n points. This is for speed: either method gives a Delaunay triangulation.
_QHULL_LIMIT = 100


class Delaunay:
    """The Delaunay triangulation of distinct points of a plane, as edges and neighbour lists."""

    def __init__(self, plane: Plane, sites: Indices) -> None:
        self.edges = sites[delaunay_edges(plane.points[sites], plane.counts)]
        self.neighbours: dict[int, list[int]] = defaultdict(list)
        for a, b in self.edges.tolist():
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)


def delaunay_edges(points: Floats, tally: Tally | None = None) -> Indices:
    """Return the Delaunay edges of distinct points, as rows (i, j) with i < j.

    If all the points are collinear, the edges form a path along the line.
    """
    tally = Counter() if tally is None else tally
    corners = convex_hull(points, tally=tally).corners
    if len(corners) < 3:
        path = find_sites(points).order
        return np.sort(np.column_stack([path[:-1], path[1:]]), axis=1)
    triangles = _qhull_triangles(points) if len(corners) ** 2 < _QHULL_LIMIT * len(points) else None
    if triangles is not None:
        tally[DELAUNAY_TESTS] += _TESTS_PER_POINT * len(points)
    if triangles is None or not is_delaunay(points, triangles, tally):
        triangles = _insert_one_by_one(points, corners[:3].tolist(), tally)
    tails, heads = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    codes = np.unique(np.minimum(tails, heads) * len(points) + np.maximum(tails, heads))
    return np.column_stack(np.divmod(codes, len(points)))


def _qhull_triangles(points: Floats) -> Indices | None:
    """Return Qhull's triangles, which may be wrong because of rounding, or None if Qhull fails."""
    from scipy.spatial import Delaunay, QhullError  # slow to import, and often not needed

    try:
        return Delaunay(Box.around(points).normalise(points)).simplices.astype(np.intp)
    except QhullError:
        return None


def is_delaunay(points: Floats, triangles: Indices, tally: Tally | None = None) -> bool:
    """Return whether the triangles are a Delaunay triangulation of the points.

    They must be anticlockwise, cover the convex hull without overlap, use every point, and have no
    point strictly inside their circles.
    """
    n = len(points)
    tails, heads, apexes = (np.roll(triangles, -shift, axis=1).ravel() for shift in range(3))
    if not np.array_equal(np.unique(tails), np.arange(n)):
        return False
    if (orientations(*points[triangles.T]) <= 0).any():
        return False
    codes, edge_with_code = np.unique(tails * n + heads, return_index=True)
    if len(codes) < len(tails):
        return False
    twins = edge_with_code[np.searchsorted(codes, heads * n + tails) % len(codes)]
    inner = (tails[twins] == heads) & (heads[twins] == tails)
    if not _is_convex_loop(points, tails[~inner], heads[~inner]):
        return False
    once = inner & (tails < heads)
    quads = np.stack([tails[once], heads[once], apexes[once], apexes[twins[once]]])
    if tally is not None:
        tally[IN_CIRCLE_TESTS] += quads.shape[1]
    return bool((in_circles(*points[quads]) <= 0).all())


def _is_convex_loop(points: Floats, tails: Indices, heads: Indices) -> bool:
    """Return whether the edges from `tails` to `heads` form one convex anticlockwise polygon."""
    if len(np.unique(tails)) < len(tails):
        return False
    following = np.empty(len(points), np.intp)
    following[tails] = heads
    a, b, c = points[tails], points[heads], points[following[heads]]
    rightward = _precedes(a, b)
    # A loop that only turns left, and goes round once, changes between rightward and leftward
    # exactly twice.
    reverses = rightward != _precedes(b, c)
    bends = orientations(a, b, c)
    return bool(reverses.sum() == 2 and (bends >= 0).all() and (bends[reverses] > 0).all())


def _precedes(a: Floats, b: Floats) -> Indices:
    """Return, for each row, whether a comes before b in order of x and then y."""
    return np.where(a[:, 0] == b[:, 0], a[:, 1] < b[:, 1], a[:, 0] < b[:, 0])


def _insert_one_by_one(points: Floats, first: list[int], tally: Tally) -> Indices:
    """Return the Delaunay triangles, by Bowyer and Watson's method with exact predicates.

    Each new point replaces the triangles whose circles contain it. `first` is the anticlockwise
    triangle to start from.
    """
    at: list[Location] = [(x, y) for x, y in points.tolist()]
    apex: dict[Ends, int] = {}  # the third vertex of the triangle left of each directed edge

    def add(a: int, b: int, c: int) -> None:
        apex[a, b], apex[b, c], apex[c, a] = c, a, b

    def circle_contains(a: int, b: int, c: int, point: Location) -> bool:
        tally[IN_CIRCLE_TESTS] += 1
        if _OUTSIDE not in (a, b, c):
            return in_circle(at[a], at[b], at[c], point) > 0
        # With a vertex at infinity, the circle becomes the half-plane beyond the boundary edge.
        tail, head = (b, c) if a == _OUTSIDE else (c, a) if b == _OUTSIDE else (a, b)
        side = orientation(at[tail], at[head], point)
        return side > 0 or (side == 0 and (at[tail] < point) == (point < at[head]))

    def walk(a: int, b: int, point: Location) -> Ends:
        """Walk from the edge (a, b) to the triangle that holds the point. Return an edge of it."""
        if orientation(at[a], at[b], point) < 0 or (
            apex[a, b] == _OUTSIDE and not circle_contains(a, b, _OUTSIDE, point)
        ):
            a, b = b, a
        while (c := apex[a, b]) != _OUTSIDE:
            tally[DELAUNAY_TESTS] += 2
            if orientation(at[b], at[c], point) < 0:
                a = c
            elif orientation(at[c], at[a], point) < 0:
                b = c
            else:
                break
        return a, b

    a, b, c = first
    for triangle in (a, b, c), (b, a, _OUTSIDE), (c, b, _OUTSIDE), (a, c, _OUTSIDE):
        add(*triangle)
    recent = a, b
    for new in _insertion_order(points).tolist():
        if new in first:
            continue
        a, b = walk(*recent, at[new])
        c = apex[a, b]
        boundary = [(a, b), (b, c), (c, a)]
        for edge in boundary:
            del apex[edge]
        while boundary:
            a, b = boundary.pop()
            c = apex[b, a]
            if circle_contains(b, a, c, at[new]):
                del apex[b, a], apex[a, c], apex[c, b]
                boundary += [(a, c), (c, b)]
            else:
                add(a, b, new)
                if a != _OUTSIDE:
                    recent = new, a
    return np.array([(a, b, c) for (a, b), c in apex.items() if _OUTSIDE < a < min(b, c)])


def _insertion_order(points: Floats) -> Indices:
    """Return the order in which to insert the points: in random rounds, each along a Z-curve.

    Each round is about twice as large as the one before. The randomness means that an insertion
    changes few triangles, and the curve keeps the walk from one point to the next short.
    """
    ranks = points.argsort(axis=0).argsort(axis=0)
    curve = np.zeros(len(points), np.int64)
    for bit in range(len(points).bit_length()):
        curve |= (ranks[:, 0] >> bit & 1) << 2 * bit | (ranks[:, 1] >> bit & 1) << 2 * bit + 1
    rounds = np.random.default_rng(0).geometric(0.5, len(points))
    return np.lexsort((curve, -rounds))
