"""Building a sheet from a table's rows and layout, and recording each row that is skipped."""

import re
from collections.abc import Iterable
from itertools import pairwise
from statistics import mode

from explorer.reading.cells.numbers import is_missing, looks_numeric, whole_number
from explorer.reading.cells.points import count_coordinates
from explorer.reading.sheet import Row, Sheet, SkippedRow
from explorer.reading.source import Source
from explorer.reading.tables import counts
from explorer.reading.tables.layout import Layout, count_filled, width_of
from explorer.reading.tables.non_data import COMMENT_MARKS, as_comment, skip_summaries

FORMATS = {"\t": "Tab-separated text", ";": "CSV with semicolons", "|": "Table with bars"}
FORMATS |= {" ": "Text with spaces", ",": "CSV", "": "Excel workbook"}


def read_table(rows: Iterable[Row], layout: Layout, source: Source, separator: str) -> Sheet:
    """Build a sheet from a file's rows. `separator` is the delimiter, or "" for a worksheet."""
    unit, skipped = "line" if separator else "row", list(layout.above)
    body = _find_body(rows, layout, skipped, source, unit)
    if not layout.names and (cases := counts.read_cases(skipped, body, source)):
        return cases
    while len(body) > 1 and _is_footer(body[-1][1], layout, separator):
        skipped.append(SkippedRow(*body.pop(), "below the table"))
    if not layout.names and _is_odd_first_line(body, source, separator):
        skipped.append(SkippedRow(*body.pop(0), counts.ODD_FIRST_LINE))
        widest = max(width_of(cells) for _, cells in body)
        layout.numeric, layout.rows = [i for i in layout.numeric if i < widest], layout.rows[1:]
    notes = _fit_names(layout, body, separator) + _comment_like_labels(body, separator)
    names = layout.names or [""] * max(_usual_width(body), max(layout.numeric, default=0) + 1)
    _refuse_shifted_cells(body, len(names), bool(layout.names), source, separator)
    sheet = Sheet.of_rows(source, FORMATS[separator], names, body, notes=notes, skipped=skipped)
    sheet.unit, sheet.decimal_mark = unit, {",": ".", ";": ","}.get(separator)
    if not layout.names and source.header is None and counts.cases_with_k(body):
        counts.doubt_first_line(sheet, "n and k of the first case")
    return skip_non_points(sheet, layout)


def skip_non_points(sheet: Sheet, layout: Layout) -> Sheet:
    """Skip the rows that only look like points: summaries, counts and numeric headers."""
    skip_summaries(sheet)
    if layout.has_header or counts.match_count_above(sheet) or sheet.source.header is False:
        return sheet
    if len(sheet.lines) > 1 and layout.rows and layout.rows[0][0] == sheet.lines[0]:
        counts.resolve_first_line(sheet, layout)
    return sheet


def _find_body(
    rows: Iterable[Row], layout: Layout, skipped: list[SkippedRow], source: Source, unit: str
) -> list[Row]:
    """Return the rows below the header. Add comments and repeated headers to `skipped` instead."""
    body = []
    for line, cells in (row for row in rows if row[0] >= layout.first_line):
        if comment := as_comment((line, cells), layout.numeric):
            skipped.append(comment)
        elif cells[-1].strip() in ("...", "…") and not any(map(looks_numeric, cells)):
            raise source.fault(line, "… stands for rows that were left out. Save them all.", unit)
        elif cells == layout.names:
            skipped.append(SkippedRow(line, cells, "the header again"))
        else:
            body.append((line, cells))
    source.check_size(len(body), "rows", per_point=2, spare=9)
    return body


def _is_footer(cells: list[str], layout: Layout, separator: str) -> bool:
    """Return whether a last row is a footer, such as "Source: the 2024 survey", END or a lone 0."""
    first = cells[0].strip()
    if is_missing(first):
        return False
    if count_filled(cells) == 1 and looks_numeric(first):
        return not layout.names and first in ("0", "-1")
    if count_filled(cells) == 1:
        return not count_coordinates(first) and not first.startswith("=")
    numbers = sum(count_coordinates(cells[i]) for i in layout.numeric if i < len(cells))
    return separator == " " and 0 in layout.numeric and not looks_numeric(first) and numbers < 2


def _is_odd_first_line(body: list[Row], source: Source, separator: str) -> bool:
    """Return whether the first row has another width than the rest, and holds counts or names."""
    first, usual = body[0][1] if body else [], _usual_width(body)
    if source.header is False or width_of(first) == usual:
        return False
    numbers = list(map(whole_number, first[: width_of(first)]))
    n, m, *_ = [number or 0 for number in numbers] + [0]
    return (
        bool(source.header)
        or (len(numbers) > 1 and None not in numbers and len(body) - 1 in (n, m, n + m))
        or numbers == list(range(usual - 1))  # pandas prints no name above the index
        or (separator == " " and len(first) > usual and all(map(looks_numeric, first)))
    )


def _fit_names(layout: Layout, body: list[Row], separator: str) -> list[str]:
    """Mend a header that is too short or too long for the rows, and return a note if so."""
    if not (layout.names and body):
        return []
    widths = {width_of(cells) for _, cells in body}
    if widths == {len(layout.names) + 1} and _has_row_names(body, separator):
        layout.names, layout.has_header = ["", *layout.names], True
        return ["The header is one name short, so each row's first cell was taken for its name."]
    if separator == " " and max(widths) < len(layout.names):
        layout.names, layout.has_header = [], True
        return ["The header has more words than the rows have cells, so it names no column."]
    return []


def _has_row_names(body: list[Row], separator: str) -> bool:
    """Return whether the first cells are R's or pandas' row names, and not half of a 1,5."""
    firsts = [cells[0].strip() for _, cells in body]
    if firsts == list(map(str, range(1, len(body) + 1))) or not any(map(looks_numeric, firsts)):
        return True
    split_decimals = separator == "," and not any("." in "".join(cells) for _, cells in body)
    return len(set(firsts)) == len(body) and all(map(str.isdigit, firsts)) and not split_decimals


def _usual_width(body: list[Row]) -> int:
    return mode([width_of(cells) for _, cells in body[1:] or body] or [0])


def _refuse_shifted_cells(
    body: list[Row], width: int, has_header: bool, source: Source, separator: str
) -> None:
    """Raise ValueError if a row has too many cells, which may then be in the wrong columns."""
    for line, cells in (row for row in body if len(row[1]) > width):
        extra = next(filter(None, map(str.strip, cells[width:])), "#")
        if not extra.startswith(COMMENT_MARKS) and (has_header or looks_numeric(extra)):
            problem = f"{width_of(cells)} cells, where the table has {width} columns."
            words = [cell.strip() and not looks_numeric(cell) for cell in cells]
            if separator and any(map(all, pairwise(words))):
                problem += " Put quotes round a cell that holds the separator."
            elif separator == "," and re.search(r"\d,\d", ",".join(cells)):
                problem += " If its numbers have commas in them, part the cells with semicolons."
            raise source.fault(line, problem)


def _comment_like_labels(body: list[Row], separator: str) -> list[str]:
    labels = [cells[0] for _, cells in body if cells[0].startswith(COMMENT_MARKS)]
    is_odd = separator and 0 < len(labels) < len(body)
    return [f"Took {labels[0]!r:.30} for a label, and not for a comment."] if is_odd else []
