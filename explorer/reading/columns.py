"""Guessing which columns of a sheet hold x, y and the labels.

Several rules each propose guesses. A guess is a column for x, a column for y, and a rank that says
how strong the evidence is. The highest rank wins, and a tie is left to the user. The ranks are:

    3     plain names, such as x and y
    2.5   a column of WKT or GeoJSON geometries
    2     names with a word for position, such as "centre x"
    1.5   numbers beside columns of N/S and E/W
    1     names with any other word, such as "nest x"
    0.75  a column of pairs, such as (47.36, 8.51)
    0.5   the only two columns of numbers
    0     names such as "x offset", or pairs of whole numbers such as "2011, 2021"
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from algorithms.story_helpers.phrases import join_first
from explorer.reading.cells.angles import axis_of_angle, parse_angle
from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.cells.geometries import is_geometry
from explorer.reading.cells.numbers import is_missing, looks_numeric, parse_number
from explorer.reading.cells.pairs import split_pair
from explorer.reading.column_names import (
    Axis,
    first_axis,
    is_id,
    is_position,
    is_unnamed,
    label_column,
    parse_axes,
    parse_axis,
)
from explorer.reading.sheet_data import SheetData

_SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Columns:
    """A choice of columns, by index, made by the user or guessed by the reader.

    `x` and `y` are equal if each cell holds both coordinates, and None if they are not chosen yet.
    """

    x: int | None = None
    y: int | None = None
    label: int | None = None
    group: int | None = None
    """The column whose values divide the rows into groups."""
    picked: tuple[str, ...] = ()
    """The one group to keep, or the two groups that become the two sets. Empty keeps all rows."""
    swap: bool = False
    """Whether to exchange x and y after reading them."""
    doubt: str = field(default="", compare=False)
    """A note for the user if other columns could also have been x and y, or else ""."""


class _Guess(NamedTuple):
    """A possible choice of the x and y columns. A higher rank means stronger evidence."""

    rank: float
    x: int
    y: int


def guess_columns(sheet: SheetData, *, on_earth: bool = False) -> Columns:
    """Return the most likely columns for x, y and the labels, with a note if others could fit.

    If no guess is clearly the best, x and y are None and the user must choose. With `on_earth`,
    longitude and latitude are preferred to any other columns.
    """
    columns = _pick_first_part(sheet, Columns(label=label_column(sheet.names)))
    if sheet.axes:
        return replace(columns, x=sheet.axes[0], y=sheet.axes[1])
    numeric = [i for i in range(len(sheet.names)) if _mostly(looks_numeric, sheet, i)]
    guesses = _by_names(sheet, numeric, on_earth) or _by_hemispheres(sheet, numeric)
    guesses += _by_whole_points(sheet, numeric)
    if len(guesses) > 1 or len(numeric) > 1:  # the label column may only look like points
        named = columns.label is not None and not is_position(sheet.names[columns.label])
        guesses = [guess for guess in guesses if not named or guess.x != columns.label]
    taken = {sheet.part_column, *(column for guess in guesses for column in guess[1:])}
    others = [i for i in numeric if i not in taken and not is_id(sheet.names[i])]
    if not guesses and (pair := _by_elimination(sheet, numeric)):
        guesses, others = [pair], [i for i in others if i not in pair[1:]]
    if not guesses:
        return columns
    best, *rivals = sorted(guesses, reverse=True)
    # A name such as x offset does not outweigh two other columns of numbers.
    if (rivals and best.rank == rivals[0].rank) or (not best.rank and len(others) > 1):
        return columns

    label = None if columns.label in best[1:] else columns.label
    if label is None and is_unnamed(sheet.names[0]) and 0 not in (*numeric, *taken, *best[1:]):
        label = 0
    doubt = _ambiguity_note(sheet, best, rivals, others)
    return replace(columns, x=best.x, y=best.y, label=label, doubt=doubt)


def _ambiguity_note(sheet: SheetData, best: _Guess, rivals: list[_Guess], others: list[int]) -> str:
    """Return a note that names the chosen columns and the alternatives, or "" if there is no doubt.

    `rivals` are the guesses that lost, and `others` are numeric columns that are in no guess.
    """
    unused = {i for rival in rivals if best.rank < 3 or rival.rank > 1 for i in rival[1:]}
    unused |= {i for i in others if best.rank < 2 or (best.rank < 3 and parse_axis(sheet.names[i]))}
    unused -= {best.x, best.y, label_column(sheet.names)}
    named = not is_unnamed(sheet.names[best.x])
    if named and is_unnamed(sheet.names[0]):  # pandas and R write an unnamed index column
        unused -= {0}
    if not unused and not (best.rank < 1 and len(sheet.names) > 2 and named and best.x != best.y):
        return ""
    took = " and ".join(f"{sheet.names[i]:.30}" for i in dict.fromkeys(best[1:]))
    if rest := join_first([f"{sheet.names[i]:.30}" for i in sorted(unused)], 6):
        took += f", not {rest}"
    return f"Took x and y from {took}; {sheet.source.advice.columns}."


def holds_geometries(sheet: SheetData, column: int) -> bool:
    """Return whether the column's cells are mostly WKT or GeoJSON geometries."""
    return _mostly(is_geometry, sheet, column)


def holds_points(sheet: SheetData, column: int) -> bool:
    """Return whether the column's cells mostly hold both x and y, as a pair or a geometry."""
    return holds_geometries(sheet, column) or _mostly(split_pair, sheet, column)


def hemisphere_columns(sheet: SheetData) -> tuple[int, int] | None:
    """Return the indices of the E/W column and the N/S column, in rows like 33.05,S,71.25,W.

    Return None unless there is exactly one column of each kind.
    """
    kinds = [set(sheet.texts(i, _SAMPLE_ROWS)) - {""} for i in range(len(sheet.names))]
    x, y = ([i for i, kind in enumerate(kinds) if set() < kind <= set(s)] for s in ("EW", "NS"))
    return (x[0], y[0]) if len(x) == len(y) == 1 else None


def _by_hemispheres(sheet: SheetData, numeric: list[int]) -> list[_Guess]:
    """Guess that x and y are the numbers just before, or just after, the E/W and N/S columns."""
    sides = hemisphere_columns(sheet)
    pairs = [(sides[0] + step, sides[1] + step) for step in (-1, 1)] if sides else []
    return [_Guess(1.5, x, y) for x, y in pairs if x in numeric and y in numeric]


def _by_names(sheet: SheetData, numeric: list[int], on_earth: bool) -> list[_Guess]:
    """Guess x and y from column names that belong together, such as "lon" and "lat"."""
    axes = {
        i: axis or _axis_of_cells(sheet, i)
        for i, axis in enumerate(parse_axes(sheet.names))
        if i in numeric or (axis and axis.rank == 3 and not holds_points(sheet, i))
    }
    xs, ys = ({i: a for i, a in axes.items() if a and a.letter == letter} for letter in "xy")
    pairs = [(x, y) for x in xs for y in ys if xs[x][1:] == ys[y][1:]]
    if xs and ys and (not pairs or not any(xs[x].rank == 3 for x, _ in pairs)):
        # Also pair names of different styles, such as "x" and "y value", or "x" and "northing".
        best = [max(axis.rank for axis in side.values()) for side in (xs, ys)]
        if not pairs or min(best) == 3:
            pairs += [(x, y) for x in xs for y in ys if [xs[x].rank, ys[y].rank] == best]
    bonus = {"degrees": 2.5} if on_earth else {}
    return [
        _Guess(min(xs[x].rank, ys[y].rank) + bonus.get(xs[x].family, 0), x, y)
        for x, y in pairs[:_SAMPLE_ROWS]
    ]


def _axis_of_cells(sheet: SheetData, column: int) -> Axis | None:
    """Return the axis shown by a column's hemisphere letters, or None. 47°N is a latitude."""
    letters = {axis_of_angle(cell) for cell in sheet.texts(column, 9) if not is_missing(cell)}
    letter = letters.pop() if len(letters) == 1 else None
    return Axis(letter, "degrees", ()) if letter else None


def _by_whole_points(sheet: SheetData, numeric: list[int]) -> list[_Guess]:
    """Guess columns that hold whole points: geometries, pairs, or JSON positions like [1, 2]."""
    guesses = []
    for i in (i for i in range(len(sheet.names)) if i not in numeric):
        if not _mostly(count_coordinates, sheet, i, share=0.8 if len(numeric) > 1 else 0.5):
            continue  # these are labels, and only some of them look like points
        if holds_geometries(sheet, i):
            guesses.append(_Guess(2.5, i, i))
        elif holds_points(sheet, i):
            # Pairs of whole numbers, such as "2011, 2021", are the last resort.
            precise = _mostly(lambda cell: "." in cell or parse_angle(cell[:9]), sheet, i)
            guesses.append(_Guess(0.75 if precise or is_position(sheet.names[i]) else 0, i, i))
    for i in numeric:  # "position": [1, 2] in a record became "position 1" and "position 2"
        stem = sheet.names[i].removesuffix(" 1")
        if sheet.names[i + 1 : i + 2] == [f"{stem} 2"] and is_position(stem):
            x, y = (i + 1, i) if first_axis(stem) == "y" else (i, i + 1)
            guesses.append(_Guess(2, x, y))
    return guesses


def _by_elimination(sheet: SheetData, numeric: list[int]) -> _Guess | None:
    """Guess x and y if only two numeric columns remain, once ids and row numbers are ignored."""
    names, part = sheet.names, sheet.part_column
    usable = [i for i in numeric if not is_id(names[i]) and i != part]
    unnamed_first = names[0] == "column 1" and not is_unnamed(names[-1]) and part is None
    if usable and usable[0] == numeric[0] and (len(usable) > 2 or unnamed_first):
        row_names = unnamed_first and usable[0] == 0 and len(usable) == 3
        if _counts_rows(sheet, usable[0]) or (row_names and _mostly(str.isdigit, sheet, 0)):
            usable = usable[1:]
    if len(usable) > 2:
        usable = sorted(set(usable) - {label_column(names)})
    if len(usable) != 2:
        return None
    first, second = (axis and axis.letter for axis in parse_axes([names[i] for i in usable]))
    if first and first == second:
        return None
    return _Guess(0.5, *(usable[::-1] if first == "y" or second == "x" else usable))


def _pick_first_part(sheet: SheetData, columns: Columns) -> Columns:
    """Return `columns` with the first part picked, if the sheet has several parts.

    If there are exactly two parts, pick both when the problem takes two sets or when the parts are
    called "first" and "second".
    """
    if sheet.part_column is None:
        return columns
    parts = sheet.groups(sheet.part_column)
    both = len(parts) == 2 and (sheet.source.sets == 2 or parts == ["first", "second"])
    return replace(columns, group=sheet.part_column, picked=tuple(parts if both else parts[:1]))


def _mostly(test: Callable[[str], Any], sheet: SheetData, column: int, share: float = 0.5) -> bool:
    """Return whether at least `share` of a column's first cells pass `test`.

    Missing values are ignored. A column with only missing values fails.
    """
    cells = [cell for cell in sheet.texts(column, _SAMPLE_ROWS) if not is_missing(cell)]
    return sum(bool(test(cell)) for cell in cells) >= share * len(cells) > 0


def _counts_rows(sheet: SheetData, column: int) -> bool:
    """Return whether the column numbers the rows in order, from 0 or from 1."""
    values = [parse_number(cell) for cell in sheet.texts(column, _SAMPLE_ROWS)]
    return any(values == list(range(start, start + len(values))) for start in (0, 1))
