"""A first line of numbers, which may be a point, counts such as "n k", or columns' names."""

import re
from collections.abc import Sequence
from dataclasses import replace

from explorer.reading.cells.numbers import is_missing, parse_number, whole_number
from explorer.reading.column_names import is_id, label_column
from explorer.reading.sheet import LeftOut, Sheet, named
from explorer.reading.tables.layout import TITLE, Layout, width_of

_FRACTION = re.compile(r"[.,]\d")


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
    if source.header is False or rows < 1 or layout.rows[0][0] != sheet.lines[0]:
        return sheet
    (line, first), *below = layout.rows
    values = [parse_number(first[i]) for i in layout.numeric if i < width_of(first)]
    numbers = [int(v) if v is not None and v.is_integer() and v >= 0 else None for v in values]
    # A program writes all its coordinates alike, so "6 3" above "0.25 1.50" is none.
    cells = [row[i] for _, row in below for i in layout.numeric if i < len(row)]
    fractions = [bool(_FRACTION.search(cell)) for cell in cells if not is_missing(cell)]
    unlike = not _FRACTION.search(" ".join(first)) and 2 * sum(fractions) > len(fractions) > 2
    apart = len(below) > 1 and below[0][0] > line + 1 and below[1][0] == below[0][0] + 1
    written_whole = unlike or apart or not _FRACTION.search(" ".join(first))

    kind, sure, agreed = "", False, False
    if written_whole and holds_counts(numbers, rows):
        two_sets = rows not in numbers[:2]
        kind = "the sizes of two sets" if two_sets else "n and k"
        agreed = source.sets == 2 if two_sets else source.k in _beside(numbers, rows)
        agreed |= two_sets and source.k is not None and numbers[2:] == [source.k]
        sure = unlike or apart
        if two_sets and (source.header or agreed or sure):
            sheet = replace(sheet, split=1 + (numbers[0] or 0))
    elif written_whole and _are_names(numbers, first):
        kind, sure = "a header", unlike and numbers[0] == 0 and all(fractions)
    elif (unlike or apart) and None not in numbers and _stands_out(values, cells):
        kind, sure = "counts", apart and 2 * sum(fractions) > len(fractions)

    titled = layout.names or any(row.why == TITLE for row in sheet.left_out)
    unlike_first = any(row.line < line and "first line" in row.why for row in sheet.left_out)
    if source.header and (kind or not (titled or unlike_first)):
        names = sheet.names if kind not in ("", "a header") else named(sheet.row(0))
        return replace(sheet.without([0], "the header", noted=False), names=names)
    if agreed or sure:  # so any names above were a title
        sheet = replace(sheet, names=named([""] * len(sheet.names)))
    if agreed:
        return sheet.without([0], f"taken for {kind}", noted=False)
    if sure:
        return sheet.without([0], f"taken for {kind}; if it is a point, {source.advice.no_header}")
    if kind:
        doubt = f"Read {sheet.unit} {line} as a point, but it may be {kind}"
        return replace(sheet, doubt=f"{doubt}. If so, {source.advice.header}.")
    return sheet


def _under_a_count(sheet: Sheet) -> Sheet | None:
    """The sheet, if lines above it hold one whole number each, and one of those is its size."""
    titles = [row for row in sheet.left_out if row.why == TITLE]
    counts = {row.line: whole_number(row.cells[0]) for row in titles if width_of(row.cells) == 1}
    counts = {line: count for line, count in counts.items() if count is not None}
    rows = len(sheet.lines)
    if rows - 1 in counts.values() and rows not in counts.values() and _ends_the_input(sheet):
        sheet, rows = sheet.without([rows - 1], "which ends the input"), rows - 1
    if rows in counts.values():
        left_out = [
            LeftOut(row.line, row.cells, "a count", noted=False) if row.line in counts else row
            for row in sheet.left_out
        ]
        return replace(sheet, left_out=left_out)
    from_qhull = titles and "rbox" in titles[0].cells
    if counts and (len(counts) == len(titles) or from_qhull) and not sheet.source.header:
        sheet.source.check_count(max(counts), counts[max(counts)] or 0, rows)
    return None


def _ends_the_input(sheet: Sheet) -> bool:
    return set(sheet.row(len(sheet.lines) - 1)) in ({"0"}, {"-1"})


def _beside(numbers: list[int | None], count: int) -> list[int | None]:
    place = numbers.index(count)
    return [number for i, number in enumerate(numbers) if i != place and number is not None]


def _are_names(numbers: list[int | None], cells: list[str]) -> bool:
    """As pandas numbers its columns, or years, or numbers beside a word such as "name"."""
    start = numbers[0] if len(numbers) > 1 else None
    if start is None:
        return False
    in_turn = numbers == list(range(start, start + len(numbers)))
    years = all(number and 1900 <= number <= 2100 for number in numbers)
    worded = cells[0].isalpha() and (is_id(cells[0]) or label_column(cells[:1]) == 0)
    return (in_turn and (start == 0 or years)) or worded


def _stands_out(values: list[float | None], cells: list[str]) -> bool:
    reach = max((abs(parse_number(cell) or 0) for cell in cells), default=0)
    return all(value and value > 2 * reach for value in values)
