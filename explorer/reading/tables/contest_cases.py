"""Programming contest input, in which a line with a count comes before the points that it counts."""

from explorer.reading.cells.numbers import looks_numeric, whole_number
from explorer.reading.sheet import Row, Sheet, SkippedRow
from explorer.reading.source import Source
from explorer.reading.tables.layout import ABOVE_TABLE, width_of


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
    """Return the cases, if each may start with "n k". That is no proof, as "n k" is also a point."""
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
