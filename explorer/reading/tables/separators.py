"""Detecting the delimiter of a table, by trying each candidate on the first lines."""

import re
from collections import Counter

from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.cells.pairs import count_coordinates
from explorer.reading.column_names import names_both_axes
from explorer.reading.source import MAX_COLUMNS
from explorer.reading.tables.comments import COMMENT_MARKS
from explorer.reading.tables.layout import SAMPLE_ROWS, count_filled, take_sample
from explorer.reading.tables.split_rows import split_rows

_SEPARATORS = "\t;| ,"  # in order of preference, so that "1,5 2,5" is two numbers


def find_separator(lines: list[str]) -> str:
    """Return the delimiter that best splits the lines: a tab, semicolon, bar, space or comma."""
    sample = take_sample((0, [line[:20_000]]) for line in lines if line.strip())
    head = [line for _, (line,) in sample[-SAMPLE_ROWS - 5 :]]  # skip long opening comments
    present = [each for each in _SEPARATORS if each == "\t" or each in "".join(head)]
    tables = {separator: _rows(head, separator) for separator in present}
    points = {separator: list(filter(_holds_a_point, rows)) for separator, rows in tables.items()}
    most = max(sum(count_filled(cells) > 1 for cells in rows) for rows in points.values())
    for separator, rows in points.items():  # unlike spaces and commas, some seldom occur in a cell
        if separator in "\t;|" and _are_regular(rows) and len(rows) >= max(most - 1, 2):
            return separator
    return max(tables, key=lambda each: _fit(tables[each], points[each], each))


def _rows(lines: list[str], separator: str) -> list[list[str]]:
    rows = (cells[:MAX_COLUMNS] for _, cells in split_rows(lines, separator, []))
    return [cells for cells in rows if cells[0].strip() not in COMMENT_MARKS]


def _holds_a_point(cells: list[str]) -> bool:
    return sum(map(count_coordinates, cells[:60])) > 1 or sum(map(looks_numeric, cells[60:])) > 1


def _are_regular(rows: list[list[str]]) -> bool:
    return len(set(map(len, rows))) == 1 and len(rows[0]) > 1


def _fit(rows: list[list[str]], points: list[list[str]], separator: str) -> tuple[int, bool, int]:
    """Score a delimiter, given the `rows` it produces. `points` are the rows that hold a point.

    A row scores if it has the usual width, and if no other delimiter is left beside its numbers.
    Ties are broken by a header that names x and y, and then by rows that are a single pair.
    """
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
    return score, any(map(names_both_axes, rows[:20])), len(points) - len(full)
