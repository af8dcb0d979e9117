"""A substitute for Qhull, which predicts its triangles and the ways in which rounding spoils them.

In general position there is only one Delaunay triangulation, so the prediction is right. It can be
wrong if four points lie exactly on an empty circle, or if the points are close to the limits below.
"""

from collections import Counter

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.bowyer_watson import insert_one_by_one
from algorithms.geometry.box import Box
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.predicates import in_circles

# These limits of Qhull's precision were measured, on points that are scaled to fit in [-1, 1]².
# They affect the count of work, but never an answer.
_LEAST_HULL_AREA = 8e-15
_LEAST_TRIANGLE_AREA = 2e-15
_LEAST_FOLD = 4e-15


def predict_triangles(points: Floats) -> Indices | None:
    """Return triangles that are wrong where Qhull's would be, or None if Qhull would give up.

    No work is counted, just as Qhull's cannot be.
    """
    triangles = insert_one_by_one(points, convex_hull(points).corners[:3].tolist(), Counter())
    x, y = Box.around(points).normalise(points).T
    lifted = np.column_stack([x, y, x * x + y * y])  # Qhull takes the convex hull of these
    areas = _normals(lifted, triangles)[:, 2] / 2
    if areas.sum() < _LEAST_HULL_AREA:
        return None
    if areas.min() < _LEAST_TRIANGLE_AREA:
        return triangles[areas >= _LEAST_TRIANGLE_AREA]
    return _with_a_wrong_diagonal(points, lifted, triangles)


def _with_a_wrong_diagonal(points: Floats, lifted: Floats, triangles: Indices) -> Indices:
    """Flip a diagonal if Qhull would probably choose one wrongly.

    Where two lifted triangles are almost in one plane, Qhull takes either diagonal. With two or
    more such places, it is unlikely to be right at all of them.
    """
    left_of = {
        edge: (row, apex)
        for row, (a, b, c) in enumerate(triangles.tolist())
        for edge, apex in (((a, b), c), ((b, c), a), ((c, a), b))
    }
    inner = [(a, b) for a, b in left_of if a < b and (b, a) in left_of]
    quads = np.array([(a, b, left_of[a, b][1], left_of[b, a][1]) for a, b in inner], np.intp)
    quads = quads.reshape(-1, 4)
    normals = _normals(lifted, quads[:, :3])
    folds = (normals * (lifted[quads[:, 3]] - lifted[quads[:, 0]])).sum(axis=1)
    flat = quads[folds**2 < _LEAST_FOLD**2 * (normals**2).sum(axis=1)]
    unclear = flat[in_circles(*points[flat.T]) != 0]  # in an exact tie, both diagonals are right
    if len(unclear) > 1:
        a, b, c, d = unclear[0].tolist()
        triangles[[left_of[a, b][0], left_of[b, a][0]]] = (a, d, c), (d, b, c)
    return triangles


def _normals(lifted: Floats, triangles: Indices) -> Floats:
    a, b, c = lifted[triangles.T]
    return np.cross(b - a, c - a)
