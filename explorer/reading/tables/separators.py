"""Detecting the delimiter of a table, by trying each candidate on the first lines."""

import csv
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.column_names import names_both_axes
from explorer.reading.source import MAX_COLUMNS
from explorer.reading.tables.comments import COMMENT_MARKS
from explorer.reading.tables.layout import SAMPLE_ROWS, count_filled, take_sample
from explorer.reading.tables.split_rows import split_rows

_SEPARATORS = "\t;| ,"
"""The candidates, in order of preference. Space precedes comma so that "1,5 2,5" is two numbers."""


class _Fit(NamedTuple):
    """How well a delimiter splits the lines. Fits compare field by field; greater is better."""

    score: int
    """The number of rows that split cleanly into a point, plus the number with the usual width.

    A row splits cleanly if no other delimiter is left beside its numbers.
    """
    names_axes: bool
    """Whether one of the first rows has names for both x and y."""
    single_cell_points: int
    """The number of rows whose only cell holds both coordinates."""


def find_separator(lines: Iterable[str]) -> str:
    """Return the delimiter that best splits the lines: a tab, semicolon, bar, space or comma."""
    sample = take_sample((0, [line[:20_000]]) for line in lines if line.strip())
    head = [line for _, (line,) in sample[-SAMPLE_ROWS - 5 :]]  # skip long opening comments
    tables = {separator: _rows(head, separator) for separator in _SEPARATORS}
    points = {separator: list(filter(_holds_a_point, rows)) for separator, rows in tables.items()}
    most = max(sum(count_filled(cells) > 1 for cells in rows) for rows in points.values())
    for separator in "\t;|":  # unlike spaces and commas, these seldom occur inside a cell
        widths = {len(cells) for cells in points[separator]}
        if len(widths) == 1 and widths != {1} and len(points[separator]) >= max(most - 1, 2):
            return separator
    return max(_SEPARATORS, key=lambda each: _fit(tables[each], points[each], each))


def _rows(lines: list[str], separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(row[:MAX_COLUMNS] for _, row in split_rows(lines, separator, lenient=True))
    return [cells for cells in rows if cells[0].strip() not in COMMENT_MARKS]


def _holds_a_point(cells: list[str]) -> bool:
    return sum(map(count_coordinates, cells[:60])) > 1 or sum(map(looks_numeric, cells[60:])) > 1


def _fit(rows: list[list[str]], points: list[list[str]], separator: str) -> _Fit:
    """Score a delimiter, given the `rows` it produces. `points` are the rows that hold a point."""
    others = ",;\t|".replace(separator, "")
    unsplit = re.compile(rf"[\d)][{others}]|[{others}] ?-?\d")

    def is_one_value(cell: str) -> bool:
        # A pair such as 1.5,2 that is not in brackets may also be two cells.
        closed = cell.rstrip().endswith((")", "]", "}"))
        return not unsplit.search(cell) or count_coordinates(cell) == 1 + closed

    full = [cells for cells in points if count_filled(cells) > 1]
    widths = Counter(len(cells) for cells in full if all(map(is_one_value, cells[:60])))
    usual = widths.most_common(1)[0][0] if widths else 0
    alike = sum(len(cells) == usual and not cells[0].startswith(COMMENT_MARKS) for cells in rows)
    score = widths.total() + alike or bool(full)
    return _Fit(score, any(map(names_both_axes, rows[:20])), len(points) - len(full))
