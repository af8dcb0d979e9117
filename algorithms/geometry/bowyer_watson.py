"""An exact Delaunay triangulation, built by inserting one point at a time."""

import sys

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Indices, Location
from algorithms.geometry.predicates import in_circle, orientation
from algorithms.geometry.work import DELAUNAY_TESTS, IN_CIRCLE_TESTS, Tally

_OUTSIDE = -1  # a vertex at infinity, joined to every point of the boundary


def insert_one_by_one(points: Floats, first: list[int], tally: Tally) -> Indices:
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
    # The order of tied coordinates affects the counts of work that released links rely on, so a
    # server keeps NumPy's own sort. In a browser, the stable sort agrees with it more often.
    ranks = (
        points.argsort(axis=0, stable=sys.platform == "emscripten").argsort(axis=0).astype(np.int64)
    )
    curve = np.zeros(len(points), np.int64)
    for bit in range(len(points).bit_length()):
        curve |= (ranks[:, 0] >> bit & 1) << 2 * bit | (ranks[:, 1] >> bit & 1) << 2 * bit + 1
    rounds = np.random.default_rng(0).geometric(0.5, len(points))
    return np.lexsort((curve, -rounds))
