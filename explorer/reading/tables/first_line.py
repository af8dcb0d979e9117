"""Deciding whether a first line of numbers is a point.

Such a line could also be "n k" (the number of points and the k of the problem), the sizes of two
sets, or a numeric header such as the "0,1" that pandas writes.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from explorer.reading.cells.numbers import is_missing, parse_number, whole_number
from explorer.reading.column_names import is_id, label_column
from explorer.reading.sheet import Sheet, fill_names
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source
from explorer.reading.tables.layout import ABOVE_TABLE, Layout, is_end_mark, width_of

ODD_FIRST_LINE = "a first line unlike the rows"
"""The reason given for skipping a first line that has more or fewer cells than the other rows."""
_HEADER, _TWO_SETS = "a header", "the sizes of two sets"
_FRACTION = re.compile(r"[.,]\d")


class _Alternative(NamedTuple):
    """What the first line could be instead of a point, and the evidence for that."""

    kind: str = ""
    """A description for the user, such as "n and k". Empty if the line can only be a point."""
    sure: bool = False
    """Whether the line is formatted unlike the points, such as whole numbers above decimals."""
    agreed: bool = False
    """Whether the user's options confirm this alternative, as -k 3 confirms the line "6 3"."""


def holds_counts(numbers: Sequence[int | None], rows: int) -> bool:
    """Return whether a line of numbers gives the number of `rows` that follow it.

    The line may be "n k", "k n", or the sizes of two sets. None stands for a cell that is not a
    whole number, and makes the result False.
    """
    counts = [number for number in numbers if number is not None]
    if len(counts) < max(len(numbers), 2):
        return False
    return rows in counts[:2] or (sum(counts[:2]) == rows and 0 not in counts[:2])


def resolve_first_line(sheet: Sheet, layout: Layout) -> Sheet:
    """Return the sheet, without its first row if that row is a header or holds counts.

    This is for tables with no certain header. If the evidence is weak, the row stays a point and
    the sheet gets a note. A count on a line above the table is also checked here.
    """
    source, rows = sheet.source, len(sheet.lines) - 1
    if counted := _match_count_above(sheet):
        return counted
    if source.header is False or rows < 1 or not layout.rows or layout.rows[0][0] != sheet.lines[0]:
        return sheet
    kind, sure, agreed = _find_alternative(layout, rows, source)
    titled = layout.names or any(row.why in (ABOVE_TABLE, ODD_FIRST_LINE) for row in sheet.skipped)
    if not (sure or agreed or (source.header and (kind or not titled))):
        doubt = f"Read {sheet.unit} {sheet.lines[0]} as a point, but it may be {kind}."
        note = f"{doubt} If so, {source.advice.header}."
        return replace(sheet, first_row_note=note) if kind else sheet

    first = sheet.row(0)
    names = first if source.header and kind in ("", _HEADER) else []
    split = 1 + int(parse_number(first[layout.numeric[0]]) or 0) if kind == _TWO_SETS else None
    why = f"taken for {kind or _HEADER}; if it is a point, {source.advice.no_header}"
    sheet = replace(sheet, names=fill_names(names, len(first)), split=split)
    return sheet.without_rows([0], why, noted=not (agreed or source.header))


def _find_alternative(layout: Layout, rows: int, source: Source) -> _Alternative:
    """Return what the first row could be instead of a point. `rows` counts the rows below it."""
    (line, first), *below = layout.rows
    values = [parse_number(first[i]) for i in layout.numeric if i < width_of(first)]
    numbers = [int(v) for v in values if v is not None and v.is_integer() and v >= 0]
    cells = [row[i] for _, row in below for i in layout.numeric if i < len(row)]
    fractions = [bool(_FRACTION.search(cell)) for cell in cells if not is_missing(cell)]
    decimals = sum(fractions) >= 0.9 * len(fractions) > 2
    whole = not any(map(_FRACTION.search, first))
    # Whether a gap, such as a blank line, separates the first row from the rest.
    apart = len(below) > 1 and below[0][0] > line + 1 and below[1][0] == below[0][0] + 1
    if len(numbers) < max(len(values), 2) or not (whole or apart):
        return _Alternative()

    # A program formats all its coordinates alike, so "6 3" above "0.25 1.50" is not a point.
    # In a very short file, though, small numbers can match the number of rows by chance.
    n, m, *rest = numbers
    significant = rows > 3 or apart
    if rows == n > 1 or (rows == m and (significant or source.k == n)):
        beside = [m if rows == n else n, *rest]
        return _Alternative("n and k", decimals, source.k in beside)
    if n + m == rows and n * m and (source.sets == 2 or apart or (significant and min(n, m) > 1)):
        return _Alternative(_TWO_SETS, decimals or apart, source.sets == 2)
    if _are_names(numbers, first):
        return _Alternative(_HEADER, n == 0 and decimals and all(fractions))
    largest = max((abs(parse_number(cell) or 0) for cell in cells), default=0)
    if 2 * sum(fractions) > len(fractions) > 2 and min(numbers) > 2 * largest:
        return _Alternative("counts", apart)
    return _Alternative()


def _match_count_above(sheet: Sheet) -> Sheet | None:
    """Return the updated sheet if a lone number above the table is its count of rows, else None.

    A final end mark, such as "0 0", is dropped if that makes the count match. Raise ValueError if a
    number is clearly meant as a count and does not match.
    """
    titles = [row for row in sheet.skipped if row.why == ABOVE_TABLE]
    alone = {row.line: whole_number(row.cells[0]) for row in titles if width_of(row.cells) == 1}
    counts = {line: count for line, count in alone.items() if count is not None}
    source, rows = sheet.source, len(sheet.lines)
    one_extra = rows and rows - 1 in counts.values() and rows not in counts.values()
    if one_extra and is_end_mark(sheet.row(rows - 1)):
        sheet, rows = sheet.without_rows([rows - 1], "which ends the input", noted=False), rows - 1
    if rows in counts.values():
        skipped = [
            SkippedRow(row.line, row.cells, "a count", noted=False) if row.line in counts else row
            for row in sheet.skipped
        ]
        return replace(sheet, skipped=skipped)
    if counts and (len(counts) == len(titles) or "rbox" in titles[0].cells) and not source.header:
        advice = f" If it is a title, {source.advice.title}."
        source.check_count(max(counts), counts[max(counts)], rows, advice)
    return None


def _are_names(numbers: list[int], cells: list[str]) -> bool:
    """Return whether a line of numbers looks like column names.

    It does if the numbers are 0, 1, 2… as pandas writes them, or are consecutive years, or follow a
    first cell such as "name" or "id".
    """
    consecutive = numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    years = all(1900 <= number <= 2100 for number in numbers)
    worded = cells[0].isalpha() and (is_id(cells[0]) or label_column(cells[:1]) == 0)
    return (consecutive and (numbers[0] == 0 or years)) or worded
