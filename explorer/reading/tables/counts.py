"""Lines of numbers that are not points, in a table with no certain header.

Contest input has a count before the points of each test case. A first line could also be "n k" (the
number of points and the problem's k), the sizes of two sets, or a header such as pandas' "0,1".
"""

import re
from typing import NamedTuple

from explorer.reading.cells.numbers import is_missing, looks_numeric, parse_number, whole_number
from explorer.reading.column_names import label_column, suggests
from explorer.reading.sheet import Row, Sheet, SkippedRow, fill_names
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
    is_telling = line.rows > 3 or line.is_apart or source.k == n  # a tiny count may fit by chance
    if line.rows == n > 1 or (line.rows == m and is_telling):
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


def read_cases(skipped: list[SkippedRow], body: list[Row], source: Source) -> Sheet | None:
    """Return a sheet of test cases, or None unless their counts account for every row."""
    counts = _counts_above(skipped)
    cases = _find_cases(counts, body, source)
    if not cases or cases == [body]:
        return None
    points = [row for case in cases for row in case]
    kept = dict(points)
    skipped = [row for row in skipped if row.line not in dict(counts)]
    skipped += [SkippedRow(*row, "a count", False) for row in counts + body if row[0] not in kept]
    names = [""] * max(map(width_of, kept.values()))
    sheet = Sheet.of_rows(source, "Contest input", names, points, skipped=skipped)
    if len(cases) > 1:
        numbers = (number for number, case in enumerate(cases, 1) for _ in case)
        sheet.part_column = sheet.add_column("case", numbers)
    return sheet


def cases_with_k(rows: list[Row]) -> list[list[Row]]:
    """Return the cases, if each may start with "n k". That is no proof: "n k" is also a point."""
    cases = _split_cases(rows, alone=False)
    has_several_counts = sum(map(len, cases)) < len(rows) - 1
    return cases if cases and has_several_counts and min(map(len, cases)) > 1 else []


def match_count_above(sheet: Sheet) -> bool:
    """Return whether a lone number above the table is its count of rows, apart from an end mark.

    Raise ValueError if a number is clearly meant as a count, and does not match.
    """
    counts = {line: int(cells[0]) for line, cells in _counts_above(sheet.skipped)}
    titles = [row for row in sheet.skipped if row.why == ABOVE_TABLE]
    source, rows, promised = sheet.source, len(sheet.lines), set(counts.values())
    if rows - 1 in promised and rows not in promised and _is_end_mark(sheet.row(rows - 1)):
        sheet.skip_rows([rows - 1], "which ends the input", noted=False)
    if len(sheet.lines) in promised:
        sheet.skipped = [row for row in sheet.skipped if row.line not in counts]
        sheet.skipped += [SkippedRow(n, [str(counts[n])], "a count", noted=False) for n in counts]
        return True
    if counts and (len(counts) == len(titles) or "rbox" in titles[0].cells) and not source.header:
        advice = f" If it is a title, {source.advice('title')}."
        source.check_count(max(counts), counts[max(counts)], rows, advice)
    return False


def _counts_above(skipped: list[SkippedRow]) -> list[Row]:
    """Return the titles that are lone whole numbers."""
    titles = [(row.line, row.cells) for row in skipped if row.why == ABOVE_TABLE]
    return [row for row in titles if width_of(row[1]) == 1 and whole_number(row[1][0]) is not None]


def _find_cases(counts: list[Row], body: list[Row], source: Source) -> list[list[Row]]:
    if counts:  # the first line may give the number of cases
        cases = _split_cases(counts[1:] + body, alone=False)
        is_counted = cases and len(cases) == int(counts[0][1][0])
        return cases if is_counted else _split_cases(counts + body, alone=True)
    is_confirmed = source.header or (body and [str(source.k)] == body[0][1][1:2])
    return cases_with_k(body) if is_confirmed else []


def _split_cases(rows: list[Row], *, alone: bool) -> list[list[Row]]:
    """Split rows into cases, or return []. Unless a count must be `alone`, k may follow it."""
    cases, start = [], 0
    while rows and start < len(rows) - _is_end_mark(rows[-1][1]):
        count = whole_number(rows[start][1][0]) or 0
        case = rows[start + 1 : start + 1 + count]
        is_count = 0 < count == len(case) and not (alone and width_of(rows[start][1]) > 1)
        if not is_count or any(sum(map(looks_numeric, cells)) < 2 for _, cells in case):
            return []
        cases.append(case)
        start += 1 + count
    return cases


def _is_end_mark(cells: list[str]) -> bool:
    return set(cells) in ({"0"}, {"-1"})
