"""The diameter of every prefix of the points, by divide and conquer.

Think of the points as arriving one at a time. The record is the diameter of the points so far, and
it changes only when a new point is farther than the record from an earlier point. After
`filter_points` has dropped most points that cannot be in such a pair, the rest are split into an
earlier and a later half. The earlier half is solved first, which gives a record. The later half
matters only where it can beat that record: with a vertex of the earlier half's convex hull, or with
a pair of its own, which is found by recursion.
"""

import numpy as np

from algorithms.fast.diameter_sequence.filter_points import find_record_candidates
from algorithms.fast.farthest.farthest_pair import diameter_length
from algorithms.fast.shared.array_blocks import BLOCK_SIZE
from algorithms.fast.shared.convex_hull import fast_hull
from algorithms.fast.shared.rounding import inner_radius
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import lengths, lower_bound, quick_lengths
from algorithms.geometry.plane import Plane

# Speed only. Up to this many points, measuring every pair is quicker than splitting them.
_MAX_BRUTE_FORCE_POINTS = 400
# Speed only. With this few hull vertices, or fewer queries than the minimum, measuring every pair
# is quicker than splitting the queries.
_MAX_CORNERS_TO_SCAN = 128
_MIN_QUERIES_TO_SPLIT = 4
# Correctness. A distance that overflowed to infinity is really above this value, so this value can
# stand in for it as a lower bound.
_BELOW_OVERFLOW = 1e308


def diameter_sequence(plane: Plane, sort: bool) -> Floats:
    """Return the diameter of each prefix of the plane's points.

    If `sort` is true, the points are first sorted by their distance from point 0.
    """
    return prefix_diameters(plane.points[plane.order_from_first_point()] if sort else plane.points)


def prefix_diameters(points: Floats) -> Floats:
    """Return an array whose entry i is the diameter of `points[: i + 1]`."""
    distances = np.zeros(len(points))
    kept = find_record_candidates(points)
    _find_records(points.take(kept, axis=0), kept, 0.0, distances)
    return np.maximum.accumulate(distances)


def _find_records(points: Floats, positions: Indices, record: float, distances: Floats) -> float:
    """Find the points that set a record, and write each new record into `distances`.

    `positions` gives each point's index in `distances`. `record` is the diameter before these
    points arrive. Only pairs among `points` are tried, and the record after them is returned.
    """
    if len(points) <= _MAX_BRUTE_FORCE_POINTS:
        farthest = np.tril(quick_lengths(points[:, None], points)).argmax(axis=1)
        return _store_distances(points, points[farthest], positions, record, distances)
    half = len(points) // 2
    record = _find_records(points[:half], positions[:half], record, distances)

    candidates = _indices_reaching(points, points, record)
    points, positions, half = (
        points.take(candidates, axis=0),
        positions[candidates],
        int(np.searchsorted(candidates, half)),
    )
    earlier, later, positions = points[:half], points[half:], positions[half:]
    if not len(later):
        return record

    new_record = record
    if len(earlier):
        corners = earlier[fast_hull(earlier).corners]
        rows = _indices_reaching(later, corners, record)
        queries = later.take(rows, axis=0)
        new_record = _store_distances(
            queries,
            corners[_farthest_corners(corners, queries)],
            positions[rows],
            record,
            distances,
        )
    # A pair with the earlier half may have raised the record at the first of the later points.
    record = max(record, float(distances[positions[0]]))
    if len(later) <= _MAX_BRUTE_FORCE_POINTS or diameter_length(later) > record:
        new_record = max(new_record, _find_records(later, positions, record, distances))
    return new_record


def _indices_reaching(points: Floats, targets: Floats, length: float) -> Indices:
    """Return the indices of the points that may be `length` or more from one of the targets."""
    centre = Box.around(targets).centre
    radii = quick_lengths(points, centre)
    max_radius = (radii if targets is points else quick_lengths(targets, centre)).max()
    return np.flatnonzero(radii >= inner_radius(length, float(max_radius)))


def _farthest_corners(corners: Floats, queries: Floats) -> Indices:
    """Return, for each query point, the index of the hull vertex in `corners` farthest from it.

    The queries are split in half again and again, until few vertices can be farthest for a group.
    """
    if (
        len(corners) <= _MAX_CORNERS_TO_SCAN
        or len(corners) * len(queries) <= BLOCK_SIZE
        or len(queries) < _MIN_QUERIES_TO_SPLIT
    ):
        blocks = np.array_split(queries, len(queries) * len(corners) // BLOCK_SIZE + 1)
        return np.concatenate([quick_lengths(b[:, None], corners).argmax(axis=1) for b in blocks])
    box, found = Box.around(queries), np.empty(len(queries), np.intp)
    if not box.half.any():
        return _farthest_corners(corners, queries[:1]).repeat(len(queries))
    # Choose one vertex, the rival, that is far from the whole box of queries. A vertex that is
    # nearer than the rival to all four corners of the box is nearer to every query, and is dropped.
    table = quick_lengths(box.corners[:, None], corners)
    rival = table[:, table.min(axis=0).argmax(), None].clip(max=_BELOW_OVERFLOW)
    left = np.flatnonzero((table >= lower_bound(lower_bound(rival))).any(axis=0))
    order = np.argpartition(queries[:, box.half.argmax()], half := len(queries) // 2)
    for rows in order[:half], order[half:]:
        found[rows] = left[
            _farthest_corners(corners.take(left, axis=0), queries.take(rows, axis=0))
        ]
    return found


def _store_distances(
    points: Floats, partners: Floats, positions: Indices, record: float, distances: Floats
) -> float:
    """Store each point's distance to its partner if it beats the stored one. Return the record."""
    found = lengths(points, partners)
    distances[positions] = np.maximum(distances[positions], found)
    return float(found.max(initial=record))
