"""Text tables whose delimiter is a comma, a tab, a semicolon, a bar or a space."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

import numpy as np

from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.sheet import Sheet, fill_names
from explorer.reading.sheet_data import Column
from explorer.reading.source import CELLS_PER_POINT, Source, list_lines
from explorer.reading.tables.comments import COMMENT_MARKS
from explorer.reading.tables.layout import SAMPLE_ROWS, Layout, find_layout, take_sample
from explorer.reading.tables.read_table import drop_non_points, read_table
from explorer.reading.tables.separators import find_separator
from explorer.reading.tables.split_rows import split_rows

_FORMATS = {
    "\t": "Tab-separated text",
    ";": "CSV with semicolons",
    "|": "Table with bars",
    " ": "Text with spaces",
    ",": "CSV",
}
_CHUNK_CHARS = 1 << 15


def read_delimited(text: str, source: Source) -> Sheet:
    """Parse a text table into a sheet, detecting its delimiter and its header."""
    text = text.rstrip("\n")
    count = text.count("\n") + 1
    source.check_size(count, "lines", per_point=2, spare=SAMPLE_ROWS)
    separator = find_separator(_lines(text))
    if len(text) > CELLS_PER_POINT * source.most:
        cells = text.count(separator) if separator != " " else len(text) // 8
        source.check_size(cells, "cells", per_point=CELLS_PER_POINT)
    try:
        sample = take_sample(split_rows(_lines(text), separator))
        source.check_columns(max((len(cells) for _, cells in sample), default=0))
        if not (layout := find_layout(sample, source.header, spaced=separator == " ")):
            raise ValueError(f"{source} has no row with two numbers in it.")
        body, format = range(layout.first_line, count + 1), _FORMATS[separator]
        if columns := _read_with_numpy(text, body, separator, layout):
            names = fill_names(layout.names, len(columns))
            sheet = Sheet(source, format, names, columns, body, skipped=layout.above)
            return drop_non_points(sheet, layout)
        sheet = read_table(split_rows(_lines(text), separator), layout, source, format, separator)
    except csv.Error as error:
        raise ValueError(f"{source} cannot be read as a table: {error}.") from None
    if '"' in text and (lines := _rows_inside_cells(sheet, separator)):
        sheet.notes.append(f"A quoted cell on {list_lines('line', lines)} holds lines like rows.")
    return sheet


def _lines(text: str) -> Iterator[str]:
    """Return an iterator over the lines. Splitting in chunks keeps the work in the CPU's cache."""

    def chunks() -> Iterator[list[str]]:
        start = 0
        while (end := text.find("\n", start + _CHUNK_CHARS)) >= 0:
            yield text[start:end].split("\n")
            start = end + 1
        yield text[start:].split("\n")

    return chain.from_iterable(chunks())


def _read_with_numpy(text: str, body: range, separator: str, layout: Layout) -> list[Column] | None:
    """Parse a long, regular table with NumPy, which is many times faster than `read_table`.

    `body` is the range of line numbers of the data. Return the columns, or None if the table is
    short or has anything irregular that `read_table` must handle or report.
    """
    if len(body) < SAMPLE_ROWS or not layout.rows:
        return None
    last = layout.rows[-1][1]
    if len(layout.names) not in (0, len(last)) or len(layout.numeric) < 2:
        return None
    dtypes = [(str(i), float if i in layout.numeric else object) for i in range(len(last))]
    try:
        delimiter = None if separator == " " else separator
        lines: Iterable[str] = islice(_lines(text), body.start - 1, None)
        table = np.loadtxt(lines, dtypes, comments=None, delimiter=delimiter, quotechar='"')
    except ValueError:
        return None
    columns = [table[name] for name, _ in dtypes]
    infinite = any(np.isinf(column).any() for column in columns if column.dtype == float)
    marked = 0 not in layout.numeric and any(cell.startswith(COMMENT_MARKS) for cell in columns[0])
    if len(table) != len(body) or infinite or marked:
        return None
    return [column if column.dtype == float else column.tolist() for column in columns]


def _rows_inside_cells(sheet: Sheet, separator: str) -> list[int]:
    """Return the line numbers of quoted cells that seem to contain whole rows of the table.

    Two stray quotes, such as inch marks, turn all the rows between them into a single cell.
    """

    def is_row(line: str) -> bool:
        cells = line.split(separator)
        return len(cells) == len(sheet.names) and sum(map(looks_numeric, cells)) > 1

    return [
        line
        for column in sheet.cells
        for line, cell in zip(sheet.lines, column, strict=True)
        if isinstance(cell, str) and "\n" in cell and any(map(is_row, cell.split("\n")[1:]))
    ]
