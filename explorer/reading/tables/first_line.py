"""A first line of numbers, which may be a point, counts such as "n k", or columns' names."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from explorer.reading.cells.numbers import is_missing, parse_number, whole_number
from explorer.reading.column_names import is_id, label_column
from explorer.reading.sheet import LeftOut, Sheet, named
from explorer.reading.source import Source
from explorer.reading.tables.layout import TITLE, Layout, width_of

UNLIKE = "a first line unlike the rows"
_HEADER, _TWO_SETS = "a header", "the sizes of two sets"
_FRACTION = re.compile(r"[.,]\d")


class _Suspicion(NamedTuple):
    kind: str = ""
    """What else than a point the line could be."""
    sure: bool = False
    """Whether it is written as no point of this file is."""
    agreed: bool = False
    """Whether the question bears it out, as -k 3 does "6 3"."""


def holds_counts(numbers: Sequence[int | None], rows: int) -> bool:
    """As in "n k", "k n", or "n m" for two sets."""
    counts = [number for number in numbers if number is not None]
    if len(counts) < max(len(numbers), 2):
        return False
    return rows in counts[:2] or (sum(counts[:2]) == rows and 0 not in counts[:2])


def settle_first_line(sheet: Sheet, layout: Layout) -> Sheet:
    """For a table with no sure header. What cannot be settled stays a point, with a note."""
    source, rows = sheet.source, len(sheet.lines) - 1
    if counted := _under_a_count(sheet):
        return counted
    if source.header is False or rows < 1 or not layout.rows or layout.rows[0][0] != sheet.lines[0]:
        return sheet
    kind, sure, agreed = _suspect(layout, rows, source)
    has_a_first_line = layout.names or any(row.why in (TITLE, UNLIKE) for row in sheet.left_out)
    if not (sure or agreed or (source.header and (kind or not has_a_first_line))):
        doubt = f"Read {sheet.unit} {sheet.lines[0]} as a point, but it may be {kind}"
        return replace(sheet, doubt=f"{doubt}. If so, {source.advice.header}.") if kind else sheet

    first = sheet.row(0)
    names = first if source.header and kind in ("", _HEADER) else [""] * len(first)
    split = 1 + int(parse_number(first[layout.numeric[0]]) or 0) if kind == _TWO_SETS else None
    why = f"taken for {kind or _HEADER}; if it is a point, {source.advice.no_header}"
    sheet = replace(sheet, names=named(names), split=split)
    return sheet.without([0], why, noted=not (agreed or source.header))


def _suspect(layout: Layout, rows: int, source: Source) -> _Suspicion:
    (line, first), *below = layout.rows
    values = [parse_number(first[i]) for i in layout.numeric if i < width_of(first)]
    numbers = [int(v) for v in values if v is not None and v.is_integer() and v >= 0]
    cells = [row[i] for _, row in below for i in layout.numeric if i < len(row)]
    fractions = [bool(_FRACTION.search(cell)) for cell in cells if not is_missing(cell)]
    decimals = sum(fractions) >= 0.9 * len(fractions) > 2
    whole = not any(map(_FRACTION.search, first))
    apart = len(below) > 1 and below[0][0] > line + 1 and below[1][0] == below[0][0] + 1
    if len(numbers) < max(len(values), 2) or not (whole or apart):
        return _Suspicion()

    # A program writes all its coordinates alike, so "6 3" above "0.25 1.50" is none. In a file
    # of a few rows, though, small numbers add up to their count by chance.
    n, m, *rest = numbers
    telling = rows > 3 or apart
    if rows == n > 1 or (rows == m and (telling or source.k == n)):
        beside = [m if rows == n else n, *rest]
        return _Suspicion("n and k", decimals, source.k in beside)
    if n + m == rows and n * m and (source.sets == 2 or apart or (telling and min(n, m) > 1)):
        return _Suspicion(_TWO_SETS, decimals or apart, source.sets == 2)
    if _are_names(numbers, first):
        return _Suspicion(_HEADER, n == 0 and decimals and all(fractions))
    reach = max((abs(parse_number(cell) or 0) for cell in cells), default=0)
    if 2 * sum(fractions) > len(fractions) > 2 and min(numbers) > 2 * reach:
        return _Suspicion("counts", apart)
    return _Suspicion()


def _under_a_count(sheet: Sheet) -> Sheet | None:
    """The sheet, if lines above it hold one whole number each, and one of those is its size."""
    titles = [row for row in sheet.left_out if row.why == TITLE]
    alone = {row.line: whole_number(row.cells[0]) for row in titles if width_of(row.cells) == 1}
    counts = {line: count for line, count in alone.items() if count is not None}
    source, rows = sheet.source, len(sheet.lines)
    if rows and rows - 1 in counts.values() and rows not in counts.values() and _ends(sheet):
        sheet, rows = sheet.without([rows - 1], "which ends the input", noted=False), rows - 1
    if rows in counts.values():
        left_out = [
            LeftOut(row.line, row.cells, "a count", noted=False) if row.line in counts else row
            for row in sheet.left_out
        ]
        return replace(sheet, left_out=left_out)
    if counts and (len(counts) == len(titles) or "rbox" in titles[0].cells) and not source.header:
        way_round = f" If it is a title, {source.advice.title}."
        source.check_count(max(counts), counts[max(counts)], rows, way_round)
    return None


def _ends(sheet: Sheet) -> bool:
    return set(sheet.row(len(sheet.lines) - 1)) in ({"0"}, {"-1"})


def _are_names(numbers: list[int], cells: list[str]) -> bool:
    """As pandas numbers its columns, or years, or numbers beside a word such as "name"."""
    in_turn = numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    years = all(1900 <= number <= 2100 for number in numbers)
    worded = cells[0].isalpha() and (is_id(cells[0]) or label_column(cells[:1]) == 0)
    return (in_turn and (numbers[0] == 0 or years)) or worded
