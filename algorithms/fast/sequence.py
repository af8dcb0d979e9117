"""The diameter of every prefix, by halves.

The later half needs attention only where it can beat the diameter of the earlier half. In random
order that is true of very few points, and the rest go in one cheap pass.
"""

import numpy as np

from algorithms.fast.blocks import BLOCK
from algorithms.fast.farthest import span
from algorithms.fast.hulls import fast_hull
from algorithms.fast.rounding import inner_radius, is_moderate
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import lengths, quick_lengths
from algorithms.geometry.neighbours import find_farthest
from algorithms.geometry.plane import Plane

_DIRECTLY = 400
_SCAN_CORNERS = 400  # with more corners than this, a tree is quicker than a scan


def diameter_sequence(plane: Plane, sort: bool) -> Floats:
    return diameters(plane.points[plane.from_the_first()] if sort else plane.points)


def diameters(points: Floats) -> Floats:
    reach = np.zeros(len(points))
    _raise_records(points, np.arange(len(points)), 0.0, reach)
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

    radii = quick_lengths(points, Box.around(points).centre)
    if is_moderate(record + radii.max()):
        rim = np.flatnonzero(radii >= inner_radius(record, float(radii.max())))
        points, places, half = (
            points.take(rim, axis=0),
            places[rim],
            int(np.searchsorted(rim, half)),
        )
    earlier, later, places = points[:half], points[half:], places[half:]
    if not len(later):
        return record

    after = record
    if len(earlier):
        corners = earlier[fast_hull(earlier).corners]
        after = _note(later, corners[_farthest(corners, later)], places, record, reach)
    # Reaching back to the earlier half may have raised the record at the very first place.
    record = max(record, float(reach[places[0]]))
    if len(later) <= _DIRECTLY or span(later) > record:
        after = max(after, _raise_records(later, places, record, reach))
    return after


def _farthest(corners: Floats, queries: Floats) -> Indices:
    if len(corners) > _SCAN_CORNERS:
        return find_farthest(corners, queries)
    blocks = np.array_split(queries, len(queries) * len(corners) // BLOCK + 1)
    return np.concatenate([quick_lengths(b[:, None], corners).argmax(axis=1) for b in blocks])


def _note(points: Floats, partners: Floats, places: Indices, record: float, reach: Floats) -> float:
    found = lengths(points, partners)
    reach[places] = np.maximum(reach[places], found)
    return max(record, float(found.max()))
