"""The diameter of every prefix, by halves, among the points that can set a record.

The later half needs attention only where it can beat the diameter of the earlier half.
"""

import numpy as np

from algorithms.fast.diameter_sequence.filter_points import possible_record_ends
from algorithms.fast.farthest.farthest_pair import span
from algorithms.fast.shared.array_blocks import BLOCK
from algorithms.fast.shared.convex_hull import fast_hull
from algorithms.fast.shared.rounding import inner_radius
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import at_least, lengths, quick_lengths
from algorithms.geometry.plane import Plane

_DIRECTLY = 400
_SCAN_CORNERS = 128  # halving the queries costs more than scanning so many


def diameter_sequence(plane: Plane, sort: bool) -> Floats:
    return diameters(plane.points[plane.from_the_first()] if sort else plane.points)


def diameters(points: Floats) -> Floats:
    reach = np.zeros(len(points))
    kept = possible_record_ends(points)
    _raise_records(points.take(kept, axis=0), kept, 0.0, reach)
    return np.maximum.accumulate(reach)


def _raise_records(points: Floats, places: Indices, record: float, reach: Floats) -> float:
    """Raise `reach` at each place whose distance to an earlier one here beats all before it.

    The record is the diameter before these points, and the one after them is returned.
    """
    if len(points) <= _DIRECTLY:
        farthest = np.tril(quick_lengths(points[:, None], points)).argmax(axis=1)
        return _note(points, points[farthest], places, record, reach)
    half = len(points) // 2
    record = _raise_records(points[:half], places[:half], record, reach)

    rim = _able_to_reach(points, points, record)
    points, places, half = points.take(rim, axis=0), places[rim], int(np.searchsorted(rim, half))
    earlier, later, places = points[:half], points[half:], places[half:]
    if not len(later):
        return record

    after = record
    if len(earlier):
        corners = earlier[fast_hull(earlier).corners]
        rows = _able_to_reach(later, corners, record)
        hopeful = later.take(rows, axis=0)
        after = _note(hopeful, corners[_farthest(corners, hopeful)], places[rows], record, reach)
    # Reaching back to the earlier half may have raised the record at the very first place.
    record = max(record, float(reach[places[0]]))
    if len(later) <= _DIRECTLY or span(later) > record:
        after = max(after, _raise_records(later, places, record, reach))
    return after


def _able_to_reach(points: Floats, targets: Floats, length: float) -> Indices:
    """The points that may be so far from a target."""
    centre = Box.around(targets).centre
    radii = quick_lengths(points, centre)
    reach = (radii if targets is points else quick_lengths(targets, centre)).max()
    return np.flatnonzero(radii >= inner_radius(length, float(reach)))


def _farthest(corners: Floats, queries: Floats) -> Indices:
    """Each query's farthest corner. The queries are halved until few corners are left for each."""
    if len(corners) <= _SCAN_CORNERS or len(corners) * len(queries) <= BLOCK or len(queries) < 4:
        blocks = np.array_split(queries, len(queries) * len(corners) // BLOCK + 1)
        return np.concatenate([quick_lengths(b[:, None], corners).argmax(axis=1) for b in blocks])
    box, found = Box.around(queries), np.empty(len(queries), np.intp)
    if not box.half.any():
        return _farthest(corners, queries[:1]).repeat(len(queries))
    # What is nearer than one rival from all four corners of the box is nearer from inside it too.
    table = quick_lengths(box.corners[:, None], corners)
    rival = table[:, table.min(axis=0).argmax(), None].clip(max=1e308)
    left = np.flatnonzero((table >= at_least(at_least(rival))).any(axis=0))
    order = np.argpartition(queries[:, box.half.argmax()], half := len(queries) // 2)
    for rows in order[:half], order[half:]:
        found[rows] = left[_farthest(corners.take(left, axis=0), queries.take(rows, axis=0))]
    return found


def _note(points: Floats, partners: Floats, places: Indices, record: float, reach: Floats) -> float:
    found = lengths(points, partners)
    reach[places] = np.maximum(reach[places], found)
    return float(found.max(initial=record))
