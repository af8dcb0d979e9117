"""Guessing which columns of a sheet hold x, y and the labels.

Each function whose name starts with `_by_` is a rule that proposes guesses. A guess has a rank,
which says how strong the evidence is. The highest rank wins, and a tie is left to the user.

    3     plain names, such as x and y
    2.5   a column of WKT, GeoJSON or R geometries
    2     names with a word for position, such as "centre x"
    1.5   numbers beside columns of N/S and E/W
    1     names with any other word, such as "nest x"
    0.75  a column of pairs, such as (47.36, 8.51)
    0.5   the only two columns of numbers
    0     names such as "x offset", or pairs of whole numbers such as "2011, 2021"

Columns that are plainly the coordinates are proposed even if they cannot be read. The user then
gets an error about them, and never an answer from other columns.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from algorithms.story_helpers.phrases import join_first
from explorer.reading import column_names
from explorer.reading.cells import numbers, points
from explorer.reading.column_names import Axis, is_unnamed, label_column, parse_axes, suggests
from explorer.reading.sheet import Sheet

_SAMPLE = slice(200)
_AT_MOST_ONE_NUMBER = re.compile(r"\D*+[\d.]*+\D*")
_ORDERS = {"??": 1, "x?": 1, "?y": 1, "xy": 1, "y?": -1, "?x": -1, "yx": -1}  # of two columns


@dataclass(frozen=True)
class Columns:
    """A choice of columns, by index. `x` and `y` are equal if each cell holds both coordinates."""

    x: int | None = None
    y: int | None = None
    label: int | None = None
    group: int | None = None
    picked: tuple[str, ...] = ()  # the one group to keep, or two groups for two sets; () keeps all
    swap: bool = False
    doubt: str = field(default="", compare=False)  # a note, if other columns could be x and y


class _Guess(NamedTuple):
    rank: float
    x: int
    y: int


def guess_columns(sheet: Sheet) -> Columns:
    """Return the most likely columns. If no guess is clearly the best, x and y are None."""
    columns = _pick_first_part(sheet, Columns(label=label_column(sheet.names)))
    if sheet.axes:
        return replace(columns, x=sheet.axes[0], y=sheet.axes[1])
    numeric = _numeric_columns(sheet)
    rules = _by_names, _by_hemispheres, _by_whole_points, _by_json_positions
    guesses = [guess for rule in rules for guess in rule(sheet, numeric)]
    guesses = _without_labels(sheet, guesses, numeric) or list(_by_elimination(sheet, numeric))
    if not guesses:
        return columns
    best, *rivals = sorted(guesses, reverse=True)
    taken = {column for guess in guesses for column in guess[1:]}
    others = [i for i in numeric if i not in taken and not suggests("id", sheet.names[i])]
    # A name such as "x offset" does not outweigh two other columns of numbers.
    if (rivals and best.rank == rivals[0].rank) or (not best.rank and len(others) > 1):
        return columns
    label = _guess_label(sheet, best, {*numeric, *taken})
    doubt = _doubt(sheet, best, _alternatives(sheet, best, rivals, others))
    return replace(columns, x=best.x, y=best.y, label=label, doubt=doubt)


def guess_group(sheet: Sheet) -> int | None:
    """Return the column that tells the file's objects apart, such as "track id", or None."""
    named = (i for i, name in enumerate(sheet.names) if suggests("object", name))
    choices = sheet.object_column, sheet.part_column, *named
    return next((i for i in choices if i is not None), None)


def holds_geometries(sheet: Sheet, column: int) -> bool:
    return _mostly(points.is_geometry, sheet, column)


def holds_points(sheet: Sheet, column: int) -> bool:
    """Return whether the column's cells mostly hold both x and y, as a pair or a geometry."""
    return holds_geometries(sheet, column) or _mostly(points.split_pair, sheet, column)


def hemisphere_columns(sheet: Sheet) -> tuple[int, int] | None:
    """Return the one E/W column and the one N/S column in rows like 33.05,S,71.25,W, or None."""
    kinds = [set(sheet.texts(i, _SAMPLE)) - {""} for i in range(len(sheet.names))]
    x, y = ([i for i, kind in enumerate(kinds) if set() < kind <= set(s)] for s in ("EW", "NS"))
    return (x[0], y[0]) if len(x) == len(y) == 1 else None


def _by_names(sheet: Sheet, numeric: list[int]) -> Iterator[_Guess]:
    """Guess x and y from column names that belong together, such as "lon" and "lat"."""
    xs, ys = (_columns_of_axis(sheet, numeric, letter) for letter in "xy")
    pairs = [(x, y) for x, y in product(xs, ys) if xs[x][1:] == ys[y][1:]]
    # Also pair names of different styles, such as "x" and "y value", or "x" and "northing".
    best = [max((axis.rank for axis in side.values()), default=0) for side in (xs, ys)]
    if not pairs or (min(best) == 3 and all(xs[x].rank < 3 for x, _ in pairs)):
        pairs += [(x, y) for x, y in product(xs, ys) if [xs[x].rank, ys[y].rank] == best]
    for x, y in pairs[_SAMPLE]:
        is_wanted = sheet.source.on_earth and xs[x].family == "degrees"
        yield _Guess(min(xs[x].rank, ys[y].rank) + (2.5 if is_wanted else 0), x, y)


def _by_hemispheres(sheet: Sheet, numeric: list[int]) -> Iterator[_Guess]:
    """Guess that x and y are the numbers just before, or just after, the E/W and N/S columns."""
    if sides := hemisphere_columns(sheet):
        pairs = [(sides[0] + step, sides[1] + step) for step in (-1, 1)]
        yield from (_Guess(1.5, x, y) for x, y in pairs if x in numeric and y in numeric)


def _by_whole_points(sheet: Sheet, numeric: list[int]) -> Iterator[_Guess]:
    """Guess columns whose cells hold both coordinates."""
    for i, name in enumerate(sheet.names):
        mostly, is_position = partial(_mostly, sheet=sheet, column=i), suggests("position", name)
        share = 0.5 if len(numeric) < 2 or is_position else 0.8  # some labels look like points
        if mostly(points.UNREADABLE.match):
            yield _Guess(0.75, i, i)
        elif i in numeric:
            continue
        elif not mostly(points.count_coordinates, share=share):
            if suggests("geometry", name) and not mostly(_AT_MOST_ONE_NUMBER.fullmatch):
                yield _Guess(0.75, i, i)
        elif mostly(points.is_geometry) or mostly(points.R_POINT.fullmatch):
            yield _Guess(2.5, i, i)
        elif mostly(points.split_pair):
            is_precise = mostly(lambda cell: "." in cell or numbers.parse_angle(cell[:9]))
            yield _Guess(0.75 if is_precise or is_position else 0, i, i)


def _by_json_positions(sheet: Sheet, numeric: list[int]) -> Iterator[_Guess]:
    """Guess "position 1" and "position 2", which come from a record's "position": [1, 2]."""
    for i in numeric:
        stem = sheet.names[i].removesuffix(" 1")
        if sheet.names[i + 1 : i + 2] == [f"{stem} 2"] and suggests("position", stem):
            is_reversed = column_names.first_axis(stem) == "y"
            yield _Guess(2, i + 1, i) if is_reversed else _Guess(2, i, i + 1)


def _by_elimination(sheet: Sheet, numeric: list[int]) -> Iterator[_Guess]:
    """Guess x and y if only two columns of numbers remain, apart from ids, labels and a size."""
    usable = [i for i in numeric if not suggests("id", sheet.names[i])]
    if usable and usable[0] == numeric[0] and _is_row_index(sheet, usable):
        del usable[0]
    sizes = [i for i in usable if _mostly(lambda cell: numbers.split_unit(cell)[1], sheet, i)]
    for other in [label_column(sheet.names)], sizes:
        if len(usable) > 2 and len(other) == 1:
            usable = [i for i in usable if i not in other]
    if order := _ORDERS.get(column_names.axis_letters([sheet.names[i] for i in usable])):
        yield _Guess(0.5, *usable[::order])


def _numeric_columns(sheet: Sheet) -> list[int]:
    """Return the columns of numbers, apart from those that divide the rows into groups."""
    asked = (i for i, name in enumerate(sheet.names) if sheet.source.is_group_column(i, name))
    rest = set(range(len(sheet.names))) - {sheet.part_column, sheet.object_column, *asked}
    return [i for i in sorted(rest) if _mostly(numbers.looks_numeric, sheet, i)]


def _columns_of_axis(sheet: Sheet, numeric: list[int], letter: str) -> dict[int, Axis]:
    """Return the columns that their names, or letters as in 47°N, mark as x or as y."""
    found = {}
    for i, axis in enumerate(parse_axes(sheet.names)):
        if not axis and i in numeric:
            letters = set(map(numbers.axis_of_angle, _sample(sheet, i)[:9]))
            axis = Axis(letter, "degrees", ()) if letters == {letter} else None
        if axis and axis.letter == letter and (i in numeric or _is_plain_axis(sheet, i, axis)):
            found[i] = axis
    return found


def _is_plain_axis(sheet: Sheet, column: int, axis: Axis) -> bool:
    """Return whether a column is plainly a coordinate, though its cells are not numbers."""
    # The less sure its name is, the more its cells must look like numbers.
    unlike = re.compile(r"\D*$" if axis.rank == 2 else r"(?!\W*+[\d.,]++\D*$)")
    is_plain = axis.rank == 3 or (axis.rank > 0 and not _mostly(unlike.match, sheet, column))
    return is_plain and not holds_points(sheet, column)


def _is_row_index(sheet: Sheet, usable: list[int]) -> bool:
    """Return whether the first of the `usable` columns only numbers the rows."""
    names, cells = sheet.names, sheet.texts(usable[0], _SAMPLE)
    # pandas and R give no name to their index, whose numbers may be in any order.
    lacks_name = is_unnamed(names[0]) and not is_unnamed(names[-1]) and sheet.part_column is None
    if lacks_name and usable[0] == 0 and len(usable) == 3 and _mostly(str.isdigit, sheet, 0):
        return True
    in_order = [list(range(start, start + len(cells))) for start in (0, 1)]
    return (lacks_name or len(usable) > 2) and list(map(numbers.parse_number, cells)) in in_order


def _without_labels(sheet: Sheet, guesses: list[_Guess], numeric: list[int]) -> list[_Guess]:
    """Drop a guess whose column is named as labels, unless nothing else could be the points."""
    label = label_column(sheet.names)
    is_only_choice = len(guesses) < 2 and len(numeric) < 2
    keeps_all = label is None or is_only_choice or suggests("position", sheet.names[label])
    return [guess for guess in guesses if keeps_all or guess.x != label]


def _guess_label(sheet: Sheet, best: _Guess, not_text: set[int]) -> int | None:
    """Return the column that is named as labels, or else a first column of text with no name."""
    if (label := label_column(sheet.names)) not in (None, best.x, best.y):
        return label
    return 0 if is_unnamed(sheet.names[0]) and 0 not in not_text else None


def _alternatives(sheet: Sheet, best: _Guess, rivals: list[_Guess], others: list[int]) -> list[int]:
    """Return the columns worth a mention, from the guesses that lost and the other numbers."""
    names, is_named = sheet.names, not is_unnamed(sheet.names[best.x])
    unused = {i for rival in rivals if best.rank < 3 or rival.rank > 1 for i in rival[1:]}
    if best.rank < 3:
        unused |= {i for i in others if best.rank < 2 or column_names.parse_axis(names[i])}
    unused -= {best.x, best.y, label_column(names)}
    if is_named and is_unnamed(names[0]):  # the index column of pandas or R
        unused -= {0}
    return sorted(unused)


def _doubt(sheet: Sheet, best: _Guess, unused: list[int]) -> str:
    """Return a note that names the chosen columns and the alternatives, or "" if they are sure."""
    is_weak = best.rank < 1 and best.x != best.y and not is_unnamed(sheet.names[best.x])
    if not unused and not (is_weak and len(sheet.names) > 2):
        return ""
    took = " and ".join(f"{sheet.names[i]:.30}" for i in dict.fromkeys(best[1:]))
    rest = ", not " + join_first([f"{sheet.names[i]:.30}" for i in unused], 6) if unused else ""
    return f"Took x and y from {took}{rest}; {sheet.source.advice('columns')}."


def _pick_first_part(sheet: Sheet, columns: Columns) -> Columns:
    """Pick the first of several parts, or both of two parts if they are meant as two sets."""
    if sheet.part_column is None:
        return columns
    parts, _ = sheet.groups(sheet.part_column)
    both = len(parts) == 2 and (sheet.source.sets == 2 or parts == ["first", "second"])
    return replace(columns, group=sheet.part_column, picked=tuple(parts if both else parts[:1]))


def _sample(sheet: Sheet, column: int) -> list[str]:
    return [cell for cell in sheet.texts(column, _SAMPLE) if not numbers.is_missing(cell)]


def _mostly(test: Callable[[str], Any], sheet: Sheet, column: int, share: float = 0.5) -> bool:
    """Return whether at least `share` of a column's first values pass `test`. It must have some."""
    cells = _sample(sheet, column)
    return sum(bool(test(cell)) for cell in cells) >= share * len(cells) > 0
