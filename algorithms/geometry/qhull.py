"""Qhull's guess at a Delaunay triangulation, and a substitute for it where SciPy is missing.

No answer rests on a guess, because `delaunay` checks it exactly. But a run's steps and its counts
of work do. If four points lie on an empty circle, the guess chooses the diagonal, and a wrong guess
costs extra work. So the substitute tries to guess as Qhull does. For points that are known in
advance it need not try: `recording` collects Qhull's own guesses, which then go into `GUESSES`.
"""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.qhull_substitute import predict_triangles

Guesses = dict[str, list[int] | None]
"""By a digest of the points: the vertices of Qhull's triangles, or None if Qhull gave an error."""

GUESSES: Guesses = {}
"""The recorded guesses that are used where SciPy is missing."""

_recordings: list[Guesses] = []


@contextmanager
def recording() -> Iterator[Guesses]:
    """Yield a dict that collects each of Qhull's guesses that the substitute would not make."""
    _recordings.append({})
    try:
        yield _recordings[-1]
    finally:
        _recordings.pop()


def guess_triangles(points: Floats) -> Indices | None:
    """Return triangles that may be wrong because of rounding, or None if there is no guess.

    The points must be distinct, and not all on one line.
    """
    try:
        triangles = _from_qhull(points)
    except ImportError:
        if (digest := _digest(points)) not in GUESSES:
            return predict_triangles(points)
        vertices = GUESSES[digest]
        return None if vertices is None else np.array(vertices, np.intp).reshape(-1, 3)
    if _recordings and (vertices := _listed(triangles)) != _listed(predict_triangles(points)):
        for guesses in _recordings:
            guesses[_digest(points)] = vertices
    return triangles


def _from_qhull(points: Floats) -> Indices | None:
    from scipy.spatial import Delaunay, QhullError  # slow to import, and often not needed

    try:
        return Delaunay(Box.around(points).normalise(points)).simplices.astype(np.intp)
    except QhullError:
        return None


def _digest(points: Floats) -> str:
    return hashlib.sha256((points + 0.0).tobytes()).hexdigest()[:16]  # -0.0 + 0.0 is 0.0


def _listed(triangles: Indices | None) -> list[int] | None:
    """Return the triangles' vertices in one list, which is the same for the same triangulation."""
    if triangles is None:
        return None
    rotated = (min((a, b, c), (b, c, a), (c, a, b)) for a, b, c in triangles.tolist())
    return [vertex for triangle in sorted(rotated) for vertex in triangle]
