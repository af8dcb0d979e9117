"""A Delaunay triangulation that is correct on every input.

In a Delaunay triangulation, no point lies strictly inside the circle through any triangle's three
vertices. SciPy's Qhull computes one quickly, but with rounding: it can leave points out, and it
raises an error on nearly collinear input. So its triangles are checked with exact predicates. If
they fail the check, the triangulation is built again by a slower, exact method.
"""

from collections import Counter, defaultdict

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, decode_pairs, pair_codes
from algorithms.geometry.bowyer_watson import insert_one_by_one
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import in_circles, orientations
from algorithms.geometry.qhull import guess_triangles
from algorithms.geometry.sites import find_sites
from algorithms.geometry.work import DELAUNAY_TESTS, IN_CIRCLE_TESTS, Tally

# The tests that Qhull makes cannot be counted, so this estimate is added to the work counts. It is
# about the number that `insert_one_by_one` makes for each of a set of uniformly random points.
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
    triangles = guess_triangles(points) if len(corners) ** 2 < _QHULL_LIMIT * len(points) else None
    if triangles is not None:
        tally[DELAUNAY_TESTS] += _TESTS_PER_POINT * len(points)
    if triangles is None or not is_delaunay(points, triangles, tally):
        triangles = insert_one_by_one(points, corners[:3].tolist(), tally)
    tails, heads = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    codes = pair_codes(np.minimum(tails, heads), np.maximum(tails, heads), len(points))
    return decode_pairs(np.unique(codes), len(points))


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
    codes, edge_with_code = np.unique(pair_codes(tails, heads, n), return_index=True)
    if len(codes) < len(tails):
        return False
    twins = edge_with_code[np.searchsorted(codes, pair_codes(heads, tails, n)) % len(codes)]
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
