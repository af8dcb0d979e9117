"""A Delaunay triangulation that is right on every input.

Qhull is fast, but it rounds: it leaves points out, and raises on flat input. So its triangles are
only a proposal. They are verified with exact predicates, and rebuilt exactly if they fail.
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

# Qhull's tests cannot be counted. This is about what `_insert_one_by_one` makes on uniform points.
_TESTS_PER_POINT = 18


class Delaunay:
    """The diagram of some of a plane's points, which are all at different places."""

    def __init__(self, plane: Plane, sites: Indices) -> None:
        self.edges = sites[delaunay_edges(plane.points[sites], plane.counts)]
        self.neighbours: dict[int, list[int]] = defaultdict(list)
        for a, b in self.edges.tolist():
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)


def delaunay_edges(points: Floats, tally: Tally | None = None) -> Indices:
    """The edges among distinct points, as rows (i, j) with i < j. Collinear points form a path."""
    tally = Counter() if tally is None else tally
    corners = convex_hull(points, tally=tally).corners
    if len(corners) < 3:
        path = find_sites(points).order
        return np.sort(np.column_stack([path[:-1], path[1:]]), axis=1)
    # Qhull takes quadratic time on points that lie close to one circle.
    triangles = _proposal(points) if len(corners) ** 2 < 100 * len(points) else None
    if triangles is not None:
        tally[DELAUNAY_TESTS] += _TESTS_PER_POINT * len(points)
    if triangles is None or not is_delaunay(points, triangles, tally):
        triangles = _insert_one_by_one(points, corners[:3].tolist(), tally)
    tails, heads = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    codes = np.unique(np.minimum(tails, heads) * len(points) + np.maximum(tails, heads))
    return np.column_stack(np.divmod(codes, len(points)))


def _proposal(points: Floats) -> Indices | None:
    from scipy.spatial import Delaunay, QhullError  # slow to import, and often not needed

    try:
        return Delaunay(Box.around(points).shrink(points)).simplices.astype(np.intp)
    except QhullError:
        return None


def is_delaunay(points: Floats, triangles: Indices, tally: Tally | None = None) -> bool:
    """Whether anticlockwise triangles tile the hull, use each point, and have empty circles."""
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
    if len(np.unique(tails)) < len(tails):
        return False
    following = np.empty(len(points), np.intp)
    following[tails] = heads
    a, b, c = points[tails], points[heads], points[following[heads]]
    rightward = _precedes(a, b)
    # Turning left all the way, a loop that goes round once reverses its sense of x just twice.
    reverses = rightward != _precedes(b, c)
    bends = orientations(a, b, c)
    return bool(reverses.sum() == 2 and (bends >= 0).all() and (bends[reverses] > 0).all())


def _precedes(a: Floats, b: Floats) -> Indices:
    return np.where(a[:, 0] == b[:, 0], a[:, 1] < b[:, 1], a[:, 0] < b[:, 0])


def _insert_one_by_one(points: Floats, first: list[int], tally: Tally) -> Indices:
    """Bowyer and Watson's method: each new point replaces the triangles whose circles hold it."""
    at: list[Location] = [(x, y) for x, y in points.tolist()]
    apex: dict[Ends, int] = {}  # the third corner of the triangle left of each directed edge

    def add(a: int, b: int, c: int) -> None:
        apex[a, b], apex[b, c], apex[c, a] = c, a, b

    def circle_holds(a: int, b: int, c: int, point: Location) -> bool:
        tally[IN_CIRCLE_TESTS] += 1
        if _OUTSIDE not in (a, b, c):
            return in_circle(at[a], at[b], at[c], point) > 0
        # Beyond a boundary edge, the circle has grown into a half-plane.
        tail, head = (b, c) if a == _OUTSIDE else (c, a) if b == _OUTSIDE else (a, b)
        side = orientation(at[tail], at[head], point)
        return side > 0 or (side == 0 and (at[tail] < point) == (point < at[head]))

    def walk(a: int, b: int, point: Location) -> Ends:
        if orientation(at[a], at[b], point) < 0 or (
            apex[a, b] == _OUTSIDE and not circle_holds(a, b, _OUTSIDE, point)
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
        rim = [(a, b), (b, c), (c, a)]
        for edge in rim:
            del apex[edge]
        while rim:
            a, b = rim.pop()
            c = apex[b, a]
            if circle_holds(b, a, c, at[new]):
                del apex[b, a], apex[a, c], apex[c, b]
                rim += [(a, c), (c, b)]
            else:
                add(a, b, new)
                if a != _OUTSIDE:
                    recent = new, a
    return np.array([(a, b, c) for (a, b), c in apex.items() if _OUTSIDE < a < min(b, c)])


def _insertion_order(points: Floats) -> Indices:
    """Random rounds of doubling size keep the changes few; a Z-curve in each keeps walks short."""
    ranks = points.argsort(axis=0).argsort(axis=0)
    curve = np.zeros(len(points), np.int64)
    for bit in range(len(points).bit_length()):
        curve |= (ranks[:, 0] >> bit & 1) << 2 * bit | (ranks[:, 1] >> bit & 1) << 2 * bit + 1
    rounds = np.random.default_rng(0).geometric(0.5, len(points))
    return np.lexsort((curve, -rounds))
