"""Converting the chosen columns of a sheet to an array of coordinates.

A missing value becomes NaN. Any other text that is not a finite number or an angle is an error.
"""

import math
import re
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask
from explorer.reading.cells import numbers
from explorer.reading.cells.numbers import NANOMETRES, is_missing, parse_number
from explorer.reading.cells.points import CRS_IN_DEGREES, R_POINT, read_vertices, split_pair
from explorer.reading.column_names import first_axis, power_of_ten, suggests
from explorer.reading.columns import hemisphere_columns, holds_geometries
from explorer.reading.sheet import Column, Sheet

_FORMULA = "a formula with no stored value. Open it in a spreadsheet, and save it again"


class Coordinates(NamedTuple):
    points: Floats
    rows: Indices  # the sheet row that each point came from
    degrees: bool  # whether the file indicates that the points are longitudes and latitudes

    def take(self, chosen: Indices | Mask) -> "Coordinates":
        return Coordinates(self.points[chosen], self.rows[chosen], self.degrees)


def read_coordinates(sheet: Sheet, x: int, y: int, notes: list[str]) -> Coordinates:
    """Read the points in columns `x` and `y`, which may be the same. Add any notes to `notes`."""
    heights: list[tuple[str, Column]] = []
    if x == y and holds_geometries(sheet, x):
        (xyz, rows), first = read_vertices(sheet, x), sheet.row(0)[x]
        degrees = re.match(rf"{{|SRID=({CRS_IN_DEGREES.pattern})", first)  # GeoJSON always is
        found, heights = Coordinates(xyz[:, :2].copy(), rows, bool(degrees)), [("z", xyz[:, 2])]
    elif x == y and _parse_quickly(sheet.cells[x]) is None:
        vectors = filter(None, map(R_POINT.fullmatch, sheet.texts(x)))
        found, heights = _read_pairs(sheet, x, notes), [("z", [v[3] or "" for v in vectors])]
    else:
        found = _read_columns(sheet, x, y, notes)
    heights += [(name, sheet.cells[i]) for i, name in enumerate(sheet.names) if i not in (x, y)]
    if used := [name for name, zs in heights if suggests("height", name) and _has_nonzero(zs)]:
        which = "" if used[0].lower() == "z" else f" ({used[0]:.30})"
        notes.append(f"z is left out{which}, so distances are in the plane.")
    return found


def _read_columns(sheet: Sheet, x: int, y: int, notes: list[str]) -> Coordinates:
    """Read x from one column and y from another."""
    degrees = suggests("degrees", sheet.names[x]) or suggests("degrees", sheet.names[y])
    xs, ys = _parse_quickly(sheet.cells[x]), _parse_quickly(sheet.cells[y])
    points, are_angles = None if xs is None or ys is None else np.column_stack([xs, ys]), False
    if points is None or sheet.decimal_mark == "," or np.isinf(points).any():
        points, are_angles = _parse_cells(sheet, x, y, notes)
    if power := power_of_ten(sheet.names[x]) or power_of_ten(sheet.names[y]):
        points[points >= 2**31] -= 2**32  # Google writes some negative numbers without their sign
        points /= [10 ** power_of_ten(sheet.names[i]) for i in (x, y)]
        notes.append(f"Divided {sheet.names[y]:.30} and {sheet.names[x]:.30} by 1e{power}.")
    if (sides := hemisphere_columns(sheet)) and abs(sides[0] - x) == abs(sides[1] - y) == 1:
        is_negative = np.isin(np.transpose(list(map(sheet.texts, sides))), ["W", "S"])
        points, are_angles = np.where(is_negative, -abs(points), points), True
        notes.append("Took the columns of N and S, and of E and W, for signs.")
    return Coordinates(points, np.arange(len(points)), degrees or are_angles or bool(power))


def _read_pairs(sheet: Sheet, column: int, notes: list[str]) -> Coordinates:
    """Read a column of pairs such as (47.36, 8.51), and work out which number of each is x."""
    name, cells, halves = sheet.names[column], sheet.texts(column), []
    for row, cell in enumerate(cells):
        halves.append(["", ""] if is_missing(cell) else split_pair(cell) or [])
        if not halves[-1]:
            raise sheet.fault(row, f"{cell[:30]!r} in {name:.30} is no pair of coordinates.")
    two_columns = replace(sheet, names=[name, name], cells=list(zip(*halves, strict=True)))
    points, rows, degrees = _read_columns(two_columns, 0, 1, notes)
    if not (first := _stated_order(name, cells[:9])):
        is_place = degrees or suggests("place on earth", name)
        on_earth = is_place and not (abs(points) > (90, 180)).any()
        first, degrees = ("y", True) if on_earth else ("x", degrees)
        order = "latitude, then longitude" if on_earth else "x, then y"
        notes.append(f"Took the pairs in {name:.30} for {order}; {sheet.source.advice('swap')}.")
    points = points[:, ::-1].copy() if first == "y" else points
    return Coordinates(points, rows, degrees or "lat" in name.lower())


def _stated_order(name: str, cells: list[str]) -> str | None:
    """Return the axis that comes first in each pair, if the column's name or its cells show it."""
    firsts = (pair[0] for pair in map(split_pair, cells) if pair)
    # R writes a geometry as c(x, y) or as x|y.
    from_r = any(R_POINT.fullmatch(cell) or ("|" in cell and "geom" in name) for cell in cells)
    by_letter = next(filter(None, map(numbers.axis_of_angle, firsts)), None)
    return by_letter or first_axis(name) or ("x" if from_r else None)


def _parse_quickly(cells: Column) -> Floats | None:
    """Parse a column with `float`, or return None if some cell needs `_parse_cells`."""
    if isinstance(cells, np.ndarray):
        return cells
    for texts in cells, ("nan" if is_missing(cell) else cell for cell in cells):
        with suppress(ValueError):
            return None if "_" in "".join(cells) else np.fromiter(map(float, texts), float)
    return None


def _parse_cells(sheet: Sheet, x: int, y: int, notes: list[str]) -> tuple[Floats, bool]:
    """Parse two columns cell by cell. Return the points, and whether any cell is an angle."""
    cells, units = zip(*map(numbers.split_unit, sheet.texts(x) + sheet.texts(y)), strict=True)
    mark, count = _choose_decimal_mark(sheet, cells, notes), len(sheet.lines)
    values, angle_note = np.empty(len(cells)), ""
    for i, cell in enumerate(cells):
        name = sheet.names[x if i < count else y]
        if (value := math.nan if is_missing(cell) else parse_number(cell, mark)) is None:
            value = numbers.parse_angle(cell, expected=suggests("degrees", name))
            angle_note = angle_note or f"Read {cell} as {value or 0:.8g} degrees, and so on."
        if value is None or math.isinf(value):
            what = _FORMULA if cell.startswith("=") else "not a finite number"
            raise sheet.fault(i % count, f"{cell[:30]!r} in {name:.30} is {what}.")
        values[i] = value
    notes += filter(None, [angle_note])
    return _in_one_unit(sheet, values, units, notes).reshape(2, -1).T.copy(), bool(angle_note)


def _in_one_unit(sheet: Sheet, values: Floats, units: tuple[str, ...], notes: list[str]) -> Floats:
    """Return the values, converted to the first of their units if they have several."""
    first, *others = [unit for unit in dict.fromkeys(units) if unit] or [""]
    if first:
        converted = f" Lengths in {' and '.join(others)} were converted." if others else ""
        notes.append(f"The unit of the coordinates and the distances is {first}.{converted}")
    if not others:
        return values
    scales = np.array([NANOMETRES.get(unit, math.nan) for unit in units])
    if np.isnan(scales[abs(values) > 0]).any() or first not in NANOMETRES:
        raise ValueError(f"{sheet.source} mixes {first} with units that cannot be converted to it.")
    return values * np.nan_to_num(scales / NANOMETRES[first])


def _choose_decimal_mark(sheet: Sheet, cells: tuple[str, ...], notes: list[str]) -> str:
    """Return the decimal mark that these cells use. 1,5 shows it, while 1,234 is ambiguous."""
    sure, ambiguous = set[str](), ""
    for cell in cells:
        if len(values := numbers.values_by_mark(cell)) == 1:
            sure.update(values)
        elif not ambiguous and len(set(values.values())) > 1:
            ambiguous = cell
    if len(sure) == 1:
        return sure.pop()
    marks = {",", "."}.intersection("".join(cells))
    if ambiguous and len(marks) == 2:
        raise ValueError(
            f"{sheet.source} has both decimal points and decimal commas, so {ambiguous!r} could "
            "be two different numbers. Save it with one kind, and no thousands separators."
        )
    mark = "," if "," in marks and sheet.decimal_mark != "." else "."
    if ambiguous and "," in (*marks, sheet.decimal_mark):
        notes.append(f"Read {ambiguous} as {parse_number(ambiguous, mark):.15g}, and so on.")
    return mark


def _has_nonzero(cells: Column) -> bool:
    if isinstance(cells, np.ndarray):
        return bool(np.nan_to_num(cells).any())
    return any(parse_number(numbers.split_unit(cell)[0]) for cell in set(cells))
