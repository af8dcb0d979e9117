"""Deciding whether a first line of numbers is a point, in a table with no certain header.

Such a line could also be "n k" (the number of points and the k of the problem), the sizes of two
sets, or a numeric header such as the "0,1" that pandas writes. Each has a rule here.
"""

import re
from typing import NamedTuple

from explorer.reading.cells.numbers import is_missing, parse_number
from explorer.reading.column_names import label_column, suggests
from explorer.reading.sheet import Sheet, fill_names
from explorer.reading.source import Source
from explorer.reading.tables.layout import ABOVE_TABLE, Layout, width_of

ODD_FIRST_LINE = "a first line unlike the rows"
_HEADER, _TWO_SETS = "a header", "the sizes of two sets"
_FRACTION = re.compile(r"[.,]\d")


class _Evidence(NamedTuple):
    cells: list[str]  # of the first line
    numbers: list[int]  # the whole numbers in its numeric columns
    below: list[str]  # the values in those columns in the rows below it
    decimals: float  # the share of `below` that have a fraction
    rows: int  # how many rows are below it
    is_apart: bool  # whether a gap, such as a blank line, follows it


class _Meaning(NamedTuple):
    kind: str = ""  # what the line may be instead of a point, in the user's words
    sure: bool = False  # whether it is formatted unlike the points, as "6 3" above "0.25 1.50" is
    agreed: bool = False  # whether the user's options confirm it, as -k 3 confirms "6 3"


def resolve_first_line(sheet: Sheet, layout: Layout) -> None:
    """Skip the first row if it is not a point. If the evidence is weak, keep it with a note."""
    source = sheet.source
    kind, sure, agreed = _find_meaning(layout, len(sheet.lines) - 1, source)
    is_titled = layout.names or {ABOVE_TABLE, ODD_FIRST_LINE} & {row.why for row in sheet.skipped}
    if sure or agreed or (source.header and (kind or not is_titled)):
        is_header = source.header and kind in ("", _HEADER)
        sheet.names = fill_names(sheet.row(0) if is_header else [""] * len(sheet.names))
        if kind == _TWO_SETS:
            sheet.split = 1 + int(parse_number(sheet.row(0)[layout.numeric[0]]) or 0)
        why = f"taken for {kind or _HEADER}; if it is a point, {source.advice('no header')}"
        sheet.skip_rows([0], why, noted=not (agreed or source.header))
    elif kind:
        doubt_first_line(sheet, kind)


def doubt_first_line(sheet: Sheet, kind: str) -> None:
    doubt = f"Read {sheet.unit} {sheet.lines[0]} as a point, but it may be {kind}."
    sheet.first_row_note = f"{doubt} If so, {sheet.source.advice('header')}."


def _find_meaning(layout: Layout, rows: int, source: Source) -> _Meaning:
    (line, cells), *rest = layout.rows
    values = [parse_number(cells[i]) for i in layout.numeric if i < width_of(cells)]
    numbers = [int(value) for value in values if value is not None and abs(value) // 1 == value]
    is_apart = len(rest) > 1 and line + 1 < rest[0][0] == rest[1][0] - 1
    if len(numbers) < max(len(values), 2) or (_FRACTION.search(" ".join(cells)) and not is_apart):
        return _Meaning()
    found = _Evidence(cells, numbers, *_values_below(layout), rows, is_apart)
    rules = _as_n_and_k, _as_two_sizes, _as_header, _as_other_counts
    return next(filter(None, (rule(found, source) for rule in rules)), _Meaning())


def _values_below(layout: Layout) -> tuple[list[str], float]:
    cells = (row[i] for _, row in layout.rows[1:] for i in layout.numeric if i < len(row))
    below = [cell for cell in cells if not is_missing(cell)]
    fractions = len(list(filter(_FRACTION.search, below)))
    return below, fractions / len(below) if fractions > 1 and len(below) > 2 else 0


def _as_n_and_k(line: _Evidence, source: Source) -> _Meaning | None:
    n, m, *rest = line.numbers
    is_no_chance = line.rows > 3 or line.is_apart or source.k == n  # small numbers often match
    if line.rows == n > 1 or (line.rows == m and is_no_chance):
        beside = [m if line.rows == n else n, *rest]
        return _Meaning("n and k", line.decimals >= 0.9, source.k in beside)
    return None


def _as_two_sizes(line: _Evidence, source: Source) -> _Meaning | None:
    sizes, is_wanted = line.numbers[:2], source.sets == 2
    if sum(sizes) == line.rows and min(sizes) > (0 if is_wanted or line.is_apart else 1):
        return _Meaning(_TWO_SETS, line.decimals >= 0.9 or line.is_apart, is_wanted)
    return None


def _as_header(line: _Evidence, _: Source) -> _Meaning | None:
    """Numbers are names if they are 0, 1, 2… or years in order, or follow "name" or "id"."""
    start, word = line.numbers[0], line.cells[0]
    in_order = line.numbers == list(range(start, start + len(line.numbers)))
    follows_name = word.isalpha() and (suggests("id", word) or label_column([word]) == 0)
    if follows_name or (in_order and (start == 0 or 1900 <= start < 2100)):
        return _Meaning(_HEADER, start == 0 and line.decimals == 1)
    return None


def _as_other_counts(line: _Evidence, _: Source) -> _Meaning | None:
    """Whole numbers far above the decimals below them are counts, even if they do not match."""
    largest = max((abs(parse_number(cell) or 0) for cell in line.below), default=0)
    is_count = line.decimals > 0.5 and min(line.numbers) > 2 * largest
    return _Meaning("counts", line.is_apart) if is_count else None
