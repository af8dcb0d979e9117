"""Several cases in one file, as contests have them: each is a count and so many rows."""

from explorer.reading.cells.numbers import looks_numeric, whole_number
from explorer.reading.sheet import LeftOut, Sheet, as_columns, named
from explorer.reading.source import Source
from explorer.reading.tables.layout import TITLE, Row, width_of


def read_cases(left_out: list[LeftOut], body: list[Row], source: Source) -> Sheet | None:
    """None unless the counts account for every row. The number of cases may come first."""
    titles = [(row.line, list(row.cells)) for row in left_out if row.why == TITLE]
    counts = [row for row in titles if _count(row) is not None and width_of(row[1]) == 1]
    rows = counts + body
    if counts:
        cases = _cases(rows[1:], alone=False)
        if not cases or len(cases) != _count(rows[0]):
            cases = _cases(rows, alone=True)
    elif source.header or (body and source.k and str(source.k) in body[0][1][1:2]):
        cases = cases_with_k(body)
    else:
        return None
    if not cases or (len(cases) == 1 and len(cases[0]) == len(body)):
        return None

    points = [row for case in cases for row in case]
    width = max(width_of(cells) for _, cells in points)
    source.limit_columns(width)
    kept = {line for line, _ in points}
    columns = as_columns([cells for _, cells in points], width)
    left_out = [row for row in left_out if row.line not in dict(counts)]
    left_out += [LeftOut(*row, "a count", noted=False) for row in rows if row[0] not in kept]
    names, lines, parts = named([""] * width), [line for line, _ in points], None
    if len(cases) > 1:
        columns.append([str(number) for number, case in enumerate(cases, 1) for _ in case])
        names, parts = [*names, "case"], width
    return Sheet(source, "Contest input", names, columns, lines, left_out=left_out, parts=parts)


def cases_with_k(rows: list[Row]) -> list[list[Row]] | None:
    """Where each case starts with "n k", every line could as well be a point."""
    cases = _cases(rows, alone=False) or []
    more_than_one_count = sum(map(len, cases)) < len(rows) - 1
    return cases if cases and more_than_one_count and min(map(len, cases)) > 1 else None


def _cases(rows: list[Row], *, alone: bool) -> list[list[Row]] | None:
    """With `alone`, a count has its line to itself; without, k may follow it."""
    cases, start = [], 0
    while start < len(rows):
        if start == len(rows) - 1 and set(rows[start][1]) in ({"0"}, {"-1"}):
            break
        count = _count(rows[start])
        if not count or (alone and width_of(rows[start][1]) > 1):
            return None
        case = rows[start + 1 : start + 1 + count]
        if len(case) < count or any(sum(map(looks_numeric, cells)) < 2 for _, cells in case):
            return None
        cases.append(case)
        start += 1 + count
    return cases


def _count(row: Row) -> int | None:
    return whole_number(row[1][0])
