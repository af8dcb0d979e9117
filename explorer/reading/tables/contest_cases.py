"""Programming contest input with several test cases, each a count followed by that many rows."""

from explorer.reading.cells.numbers import looks_numeric, whole_number
from explorer.reading.sheet import Sheet, as_columns, fill_names
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source
from explorer.reading.tables.layout import ABOVE_TABLE, Row, is_end_mark, width_of


def read_cases(skipped: list[SkippedRow], body: list[Row], source: Source) -> Sheet | None:
    """Return a sheet of the test cases, or None if the rows are not contest input.

    `body` is the table's rows, and `skipped` may hold counts that were taken for titles. The counts
    must account for every row. The first line may give the number of cases.
    """
    titles = [(row.line, list(row.cells)) for row in skipped if row.why == ABOVE_TABLE]
    counts = [row for row in titles if _leading_count(row) is not None and width_of(row[1]) == 1]
    rows = counts + body
    if counts:
        cases = _split_cases(rows[1:], alone=False)
        if not cases or len(cases) != _leading_count(rows[0]):
            cases = _split_cases(rows, alone=True)
    elif source.header or (body and source.k and str(source.k) in body[0][1][1:2]):
        cases = cases_with_k(body)
    else:
        return None
    if not cases or (len(cases) == 1 and len(cases[0]) == len(body)):
        return None

    points = [row for case in cases for row in case]
    width = max(width_of(cells) for _, cells in points)
    source.check_columns(width)
    kept = {line for line, _ in points}
    columns = as_columns([cells for _, cells in points], width)
    skipped = [row for row in skipped if row.line not in dict(counts)]
    skipped += [SkippedRow(*row, "a count", noted=False) for row in rows if row[0] not in kept]
    names, lines = fill_names([], width), [line for line, _ in points]
    sheet = Sheet(source, "Contest input", names, columns, lines, skipped=skipped)
    if len(cases) == 1:
        return sheet
    return sheet.with_parts("case", [str(n) for n, case in enumerate(cases, 1) for _ in case])


def cases_with_k(rows: list[Row]) -> list[list[Row]] | None:
    """Return the rows of each case, if the rows can be read as cases that each start with "n k".

    Otherwise return None. A match is not proof, because a line "n k" also looks like a point.
    """
    cases = _split_cases(rows, alone=False) or []
    more_than_one_count = sum(map(len, cases)) < len(rows) - 1
    return cases if cases and more_than_one_count and min(map(len, cases)) > 1 else None


def _split_cases(rows: list[Row], *, alone: bool) -> list[list[Row]] | None:
    """Split rows into cases, each a count and that many points. Return None if they do not fit.

    If `alone` is true, each count must be alone on its line. Otherwise k may follow the count.
    """
    cases, start = [], 0
    while start < len(rows):
        if start == len(rows) - 1 and is_end_mark(rows[start][1]):
            break
        count = _leading_count(rows[start])
        if not count or (alone and width_of(rows[start][1]) > 1):
            return None
        case = rows[start + 1 : start + 1 + count]
        if len(case) < count or any(sum(map(looks_numeric, cells)) < 2 for _, cells in case):
            return None
        cases.append(case)
        start += 1 + count
    return cases


def _leading_count(row: Row) -> int | None:
    return whole_number(row[1][0])
