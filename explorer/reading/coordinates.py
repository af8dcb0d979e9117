"""Converting the chosen columns of a sheet to an array of coordinates.

A missing value becomes NaN. Any other text that is not a finite number or an angle is an error.
"""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from explorer.reading.cells.angles import axis_of_angle, parse_angle
from explorer.reading.cells.geometries import read_vertices
from explorer.reading.cells.numbers import find_decimal_marks, is_missing, parse_number
from explorer.reading.cells.pairs import split_pair
from explorer.reading.column_names import first_axis, is_degrees, is_geographic, is_height
from explorer.reading.columns import hemisphere_columns, holds_geometries, holds_points
from explorer.reading.sheet_data import Column, SheetData

_NUMERALS = "0123456789.,+-"
_Z_NOTE = "z is left out{}, so distances are in the plane."


class Coordinates(NamedTuple):
    """The points read from a sheet, before any rows are filtered out."""

    points: Floats
    degrees: bool
    """Whether the file indicates that the points are longitudes and latitudes."""
    rows: Indices | None = None
    """The sheet row that each point came from. None if every row gives exactly one point."""


def read_coordinates(sheet: SheetData, x: int, y: int, notes: list[str]) -> Coordinates:
    """Read the points in columns `x` and `y`, and append any notes for the user to `notes`.

    `x` and `y` may be the same column, if its cells are pairs or geometries.
    """
    if x != y or not holds_points(sheet, x):
        found = _read_columns(sheet, x, y, notes)
    elif holds_geometries(sheet, x):
        cells = sheet.texts(x)
        xyz, rows = read_vertices(cells, sheet.lines, sheet.source, sheet.unit)
        if _has_nonzero(xyz[:, 2]):
            notes.append(_Z_NOTE.format(""))
        found = Coordinates(xyz[:, :2].copy(), cells[0].startswith(("SRID=4326", "{")), rows)
    else:
        found = _read_pairs(sheet, x, notes)
    heights = [i for i, name in enumerate(sheet.names) if i not in (x, y) and is_height(name)]
    if nonzero := [sheet.names[i] for i in heights if _has_nonzero(sheet.cells[i])]:
        notes.append(_Z_NOTE.format("" if nonzero[0].lower() == "z" else f" ({nonzero[0]:.30})"))
    return found


def _read_columns(sheet: SheetData, x: int, y: int, notes: list[str]) -> Coordinates:
    """Read x from one column and y from another, as numbers or as angles."""
    degrees = is_degrees(sheet.names[x]) or is_degrees(sheet.names[y])
    numbers = [_parse_quickly(sheet.cells[x]), _parse_quickly(sheet.cells[y])]
    if numbers[0] is None or numbers[1] is None or sheet.decimal_mark == ",":
        cells = sheet.texts(x) + sheet.texts(y)
        mark = _choose_decimal_mark(sheet, cells, notes)
        points = np.column_stack([_parse_column(sheet, x, mark), _parse_column(sheet, y, mark)])
        with_symbols = (cell for cell in cells if cell.strip(_NUMERALS) and not is_missing(cell))
        if angle := next((cell for cell in with_symbols if parse_number(cell) is None), ""):
            value, degrees = parse_angle(angle, expected=True), True
            notes.append(f"Read {angle} as {value:.8g} degrees, and so on.")
    else:
        points = np.column_stack([numbers[0], numbers[1]])
    if (sides := hemisphere_columns(sheet)) and abs(sides[0] - x) == abs(sides[1] - y) == 1:
        for axis, side in enumerate(sides):
            negative = np.isin(sheet.texts(side), ["W", "S"])
            points[negative, axis] = -abs(points[negative, axis])
        notes.append("Took the columns of N and S, and of E and W, for signs.")
        degrees = True
    return Coordinates(points, degrees)


def _read_pairs(sheet: SheetData, column: int, notes: list[str]) -> Coordinates:
    """Read a column of pairs such as (47.36, 8.51), and work out which number of each is x."""
    name, halves = sheet.names[column], []
    for line, cell in zip(sheet.lines, sheet.texts(column), strict=True):
        if not (pair := ["", ""] if is_missing(cell) else split_pair(cell)):
            raise sheet.source.fault(line, f"{cell[:30]!r} in {name:.30} is no pair.", sheet.unit)
        halves.append(pair)
    cells: list[Column] = [[pair[0] for pair in halves], [pair[1] for pair in halves]]
    points, degrees, _ = _read_columns(replace(sheet, names=[name] * 2, cells=cells), 0, 1, notes)
    first = next(filter(None, map(axis_of_angle, cells[0][:9])), None) or first_axis(name)
    if not first:
        on_earth = (degrees or is_geographic(name)) and not (abs(points) > (90, 180)).any()
        first, degrees = ("y", True) if on_earth else ("x", degrees)
        order = "latitude, then longitude" if on_earth else "x, then y"
        notes.append(f"Took the pairs in {name:.30} for {order}; {sheet.source.advice.swap}.")
    degrees |= "lat" in name.lower()
    return Coordinates(points[:, ::-1].copy() if first == "y" else points, degrees)


def _choose_decimal_mark(sheet: SheetData, cells: list[str], notes: list[str]) -> str:
    """Return the decimal mark that these cells use: "." or ",".

    Add a note if the choice is a guess that affects a value. Raise ValueError if the cells use both
    marks and some cell could be read either way.
    """
    sure, ambiguous = find_decimal_marks(cells)
    if len(sure) == 1:
        return sure.pop()
    with_comma = any("," in cell for cell in cells)
    if ambiguous and (sure or (with_comma and any("." in cell for cell in cells))):
        raise ValueError(
            f"{sheet.source} has both decimal points and decimal commas, so {ambiguous!r} could "
            "be two different numbers. Save it with one kind, and no thousands separators."
        )
    mark = "," if with_comma and sheet.decimal_mark != "." else "."
    if ambiguous and (with_comma or sheet.decimal_mark == ","):
        notes.append(f"Read {ambiguous} as {parse_number(ambiguous, mark):.15g}, and so on.")
    return mark


def _parse_column(sheet: SheetData, column: int, decimal_mark: str) -> Floats:
    """Parse a column cell by cell, and raise ValueError at the first invalid cell."""
    values, name = [], sheet.names[column]
    degrees = is_degrees(name)
    for line, cell in zip(sheet.lines, sheet.texts(column), strict=True):
        value = parse_number(cell, decimal_mark)
        if value is None:
            value = math.nan if is_missing(cell) else parse_angle(cell, expected=degrees)
        if value is None or math.isinf(value):
            what = "not a finite number"
            if cell.startswith("="):
                what = "a formula with no stored value. Open it in a spreadsheet, and save it again"
            raise sheet.source.fault(line, f"{cell[:30]!r} in {name:.30} is {what}.", sheet.unit)
        values.append(value)
    return np.array(values, float)


def _parse_quickly(cells: Column) -> Floats | None:
    """Parse a column with `float`, or return None if some cell needs the slower, general parser.

    Missing values become NaN.
    """
    if isinstance(cells, np.ndarray):
        return cells
    for texts in cells, ("nan" if is_missing(cell) else cell for cell in cells):
        with suppress(ValueError):
            numbers = np.fromiter(map(float, texts), float, len(cells))
            return None if np.isinf(numbers).any() or "_" in "".join(cells) else numbers
    return None


def _has_nonzero(cells: Column) -> bool:
    """Return whether any cell holds a number other than 0."""
    if isinstance(cells, np.ndarray):
        return bool(np.nan_to_num(cells).any())
    return any(map(parse_number, dict.fromkeys(cells)))
