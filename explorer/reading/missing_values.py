"""Finding the points that are not places: those with an empty coordinate or a code such as -9999.

Among degrees, a code is plain to see, because it is off the Earth. In the plane any number could be
a coordinate, so a point is left out only if it has a negative code that is far from all the other
numbers, in a column with a name. Other suspects are kept, with a warning.
"""

import numpy as np

from algorithms.geometry.arrays import Floats, Mask
from algorithms.story_helpers.phrases import join_first, pluralise
from explorer.reading.column_names import is_unnamed
from explorer.reading.coordinates import Coordinates
from explorer.reading.sheet import Sheet

_NINES = [float(f"{'9' * whole}.{'9' * part}") for whole in range(2, 10) for part in range(7)]
_CODES = [91, *_NINES, 7777, 8888, 32767, 32768, 2**31 - 1, 2**31, 1e20]  # with either sign
_PLANAR_CODES = [code for code in _CODES if code >= 999]
_LIMITS = 360, 90  # of a longitude and a latitude


def drop_missing(sheet: Sheet, found: Coordinates, x: int, notes: list[str]) -> Coordinates:
    """Return the points without those that have a missing coordinate, and add notes on them."""
    if np.isnan(found.points).any():
        empty = np.isnan(found.points[:, 0]) | np.isnan(found.points[:, 1])
        count, where = pluralise(int(empty.sum()), "row"), sheet.list_rows(found.rows[empty])
        notes.append(f"Skipped {count} with an empty coordinate: {where}.")
        found = found.take(~empty)
    on_earth = found.degrees or sheet.source.on_earth
    if not len(found.points) or (sheet.axes and not on_earth):  # such formats have no codes
        return found
    codes = _codes_in_degrees(found.points) if on_earth else _codes_in_the_plane(found.points)
    if (is_code := codes[:, 0] | codes[:, 1]).any():
        values = join_first([f"{code:.12g}" for code in np.unique(found.points[codes])], 4)
        where = sheet.list_rows(found.rows[is_code])
        if on_earth or (found.points[codes].max() < 0 and not is_unnamed(sheet.names[x])):
            notes.append(f"Skipped {where}, where {values} stands for a missing value.")
            found = found.take(~is_code)
        else:
            notes.append(f"Kept {where}, though {values} may stand for a missing value.")
    return _check_degrees(sheet, found, notes) if on_earth else found


def _codes_in_degrees(points: Floats) -> Mask:
    """Mark the codes that are off the Earth, if at least two points are on it."""
    codes = abs(points) > _LIMITS
    has_places = np.count_nonzero(~(codes[:, 0] | codes[:, 1])) > 1
    codes[codes] = np.isin(abs(points[codes]), _CODES) & has_places
    return codes


def _codes_in_the_plane(points: Floats) -> Mask:
    """Mark numbers such as -9999 that are the only negative ones, or are by far the largest."""
    if {-(low := points.min()), high := points.max()}.isdisjoint(_PLANAR_CODES):
        return np.zeros(points.shape, bool)
    codes = np.isin(abs(points), _PLANAR_CODES) & (low != -high)  # those are the ends of a range
    others = points if codes.all() else points[~codes]
    return codes & ((abs(points) > 5 * abs(others).max()) | ((points < 0) & (others.min() >= 0)))


def _check_degrees(sheet: Sheet, found: Coordinates, notes: list[str]) -> Coordinates:
    """Warn of points at 0, 0 or off the Earth. If most are off it, the numbers are not degrees."""
    x, y = abs(found.points).T
    if 0 < (at_zero := (x == 0) & (y == 0)).sum() < len(x):
        where = sheet.list_rows(found.rows[at_zero])
        notes.append(f"Kept 0, 0 on {where}, though it often stands for a missing place.")
    if (is_off := (x > _LIMITS[0]) | (y > _LIMITS[1])).any() and not sheet.source.on_earth:
        where = sheet.list_rows(found.rows[is_off])
        notes.append(f"Kept {where}, though no place on the Earth has such degrees.")
    return found._replace(degrees=found.degrees and 2 * is_off.sum() <= len(x))
