"""Building a sheet from a table's rows and layout, and recording each row that is skipped."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.cells.numbers import is_missing, looks_numeric, whole_number
from explorer.reading.sheet import Sheet, as_columns, fill_names
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source
from explorer.reading.tables.comments import COMMENT_MARKS, as_comment
from explorer.reading.tables.contest_cases import cases_with_k, read_cases
from explorer.reading.tables.first_line import ODD_FIRST_LINE, holds_counts, resolve_first_line
from explorer.reading.tables.layout import Layout, Row, count_filled, width_of
from explorer.reading.tables.summary_rows import without_summaries

_DECIMAL_MARKS = {",": ".", ";": ","}


def read_table(
    rows: Iterable[Row],
    layout: Layout,
    source: Source,
    format: str,
    separator: str = "",
    unit: str = "line",
) -> Sheet:
    """Build a sheet from a file's rows, skipping comments, repeated headers, footers and totals.

    `separator` is the delimiter, or "" for a worksheet. `unit` is the word for a row in messages.
    Raise ValueError if a row has too many cells, or if "..." stands for omitted rows.
    """
    body, skipped = [], list(layout.above)
    for line, cells in (row for row in rows if row[0] >= layout.first_line):
        if comment := as_comment(line, cells, layout.numeric):
            skipped.append(comment)
        elif cells[-1].strip() in ("...", "…") and not any(map(looks_numeric, cells)):
            raise source.fault(line, "… stands for rows that were left out. Save them all.", unit)
        elif cells == layout.names:
            skipped.append(SkippedRow(line, cells, "the header again"))
        else:
            body.append((line, cells))
    source.check_size(len(body), per_point=2, spare=9)
    if not layout.names and (cases := read_cases(skipped, body, source)):
        return cases
    while len(body) > 1 and _is_footer(body[-1][1], layout, separator):
        skipped.append(SkippedRow(*body.pop(), "below the table"))

    widths = Counter(width_of(cells) for _, cells in body[len(body) > 1 and not layout.names :])
    usual = widths.most_common(1)[0][0] if body else 0
    names = layout.names
    if not names and _is_odd_first_line(body, usual, source, separator):
        skipped.append(SkippedRow(*body.pop(0), ODD_FIRST_LINE))
        numeric = [i for i in layout.numeric if i < max(widths)]
        layout = replace(layout, numeric=numeric, rows=layout.rows[1:])
    notes = []
    if names and usual == len(names) + 1 and len(widths) == 1 and _has_row_names(body, separator):
        names, layout = ["", *names], replace(layout, has_header=True)
        notes.append(
            "The header is one name short, so each row's first cell was taken for its name."
        )
    elif separator == " " and body and max(widths) < len(names):
        notes.append("The header has more words than the rows have cells, so it names no column.")
        names, layout = [], replace(layout, names=[], has_header=True)
    width = len(names) or max(usual, max(layout.numeric, default=0) + 1)
    source.check_columns(width)
    _refuse_shifted_cells(body, width, bool(names), source, separator)
    sheet = Sheet(
        source,
        format,
        fill_names(names, width),
        as_columns([cells for _, cells in body], width),
        [line for line, _ in body],
        notes,
        skipped,
        unit,
        decimal_mark=_DECIMAL_MARKS.get(separator),
    )
    if separator and (labels := _comment_like_labels(body)):
        sheet.notes.append(f"Took {labels[0]!r:.30} for a label, and not for a comment.")
    if not names and source.header is None and cases_with_k(body):
        doubt = f"Read line {body[0][0]} as a point, but it may be n and k of the first case."
        sheet = replace(sheet, first_row_note=f"{doubt} If so, {source.advice.header}.")
    return drop_non_points(sheet, layout)


def drop_non_points(sheet: Sheet, layout: Layout) -> Sheet:
    """Return the sheet without rows that only look like points: summaries and a line of counts."""
    sheet = without_summaries(sheet)
    return sheet if layout.has_header else resolve_first_line(sheet, layout)


def _is_footer(cells: list[str], layout: Layout, separator: str) -> bool:
    """Return whether a last row is a footer, such as "Source: the 2024 survey", END or a lone 0."""
    if all(map(is_missing, cells)):
        return False
    if count_filled(cells) == 1 and cells[0].strip():
        if looks_numeric(cells[0]):
            return not layout.names and cells[0].strip() in ("0", "-1")
        return not count_coordinates(cells[0]) and not cells[0].startswith("=")
    numbers = sum(count_coordinates(cells[i]) for i in layout.numeric if i < len(cells))
    sentence = separator == " " and not looks_numeric(cells[0]) and 0 in layout.numeric
    return sentence and numbers < 2 and not is_missing(cells[0])


def _is_odd_first_line(body: list[Row], usual: int, source: Source, separator: str) -> bool:
    """Return whether to skip the first row because its width differs from the `usual` width.

    The row must also look like counts or a numeric header, unless the user said it is a header.
    """
    first = body[0][1] if len(body) > 1 else []
    if source.header is False or width_of(first) in (0, usual):
        return False
    numbers = list(map(whole_number, first[: width_of(first)]))
    return (
        bool(source.header)
        or holds_counts(numbers, len(body) - 1)
        or numbers == list(range(usual - 1))  # pandas prints no name above the index
        or (separator == " " and len(first) > usual and all(map(looks_numeric, first)))
    )


def _has_row_names(body: list[Row], separator: str) -> bool:
    """Return whether the first cell of each row is the row's name, and has no name in the header.

    R and pandas write tables that way. Decimal commas in a CSV file can also make the rows longer
    than the header, and must not be mistaken for row names.
    """
    firsts = [cells[0].strip() for _, cells in body]
    if firsts == list(map(str, range(1, len(body) + 1))) or not any(map(looks_numeric, firsts)):
        return True
    split_decimals = separator == "," and not any("." in "".join(cells) for _, cells in body)
    return len(set(firsts)) == len(body) and all(map(str.isdigit, firsts)) and not split_decimals


def _refuse_shifted_cells(
    body: list[Row], width: int, has_header: bool, source: Source, separator: str
) -> None:
    """Raise ValueError if a row has more than `width` cells, not counting a trailing comment.

    The cells of such a row may be in the wrong columns, which would give a wrong point. In a table
    without a header, extra text is allowed, but an extra number is not.
    """
    for line, cells in (row for row in body if len(row[1]) > width):
        extra = next((cell.strip() for cell in cells[width:] if cell.strip()), "")
        if extra and not extra.startswith(COMMENT_MARKS) and (has_header or looks_numeric(extra)):
            advice = ""
            words = [not looks_numeric(cell) and bool(cell.strip()) for cell in cells]
            if separator and any(map(all, pairwise(words))):
                advice = " Put quotes round a cell that holds the separator."
            elif separator == "," and re.search(r"\d,\d", ",".join(cells)):
                advice = " If its numbers have commas in them, part the cells with semicolons."
            raise source.fault(
                line, f"{width_of(cells)} cells, where the table has {width} columns.{advice}"
            )


def _comment_like_labels(body: list[Row]) -> list[str]:
    """Return the first cells that start with a comment mark, or an empty list if they all do."""
    labels = [cells[0] for _, cells in body if cells[0].startswith(COMMENT_MARKS)]
    return labels if len(labels) < len(body) else []
