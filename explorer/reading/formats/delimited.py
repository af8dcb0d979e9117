"""Text tables whose delimiter is a comma, a tab, a semicolon, a bar or a space."""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from explorer.reading.cells.numbers import split_unit
from explorer.reading.column_names import suggests
from explorer.reading.sheet import Column, Sheet, fill_names, list_lines
from explorer.reading.source import CELLS_PER_POINT, Source
from explorer.reading.tables import layout as layouts
from explorer.reading.tables.comments import COMMENT_MARKS
from explorer.reading.tables.read_table import FORMATS, read_table, skip_non_points
from explorer.reading.tables.separators import find_separator
from explorer.reading.tables.split_rows import split_rows

_CHUNK_CHARS = 1 << 15


def read_delimited(text: str, source: Source) -> Sheet:
    """Parse a text table into a sheet, detecting its delimiter and its header."""
    count = text.count("\n") + 1 - (len(text[-99:]) - len(text[-99:].rstrip("\n")))
    source.check_size(count, "lines", per_point=2, spare=layouts.SAMPLE_ROWS)
    head = list(islice(_lines(text), 2 * layouts.MAX_SAMPLE_ROWS))
    separator = find_separator(head)
    if len(text) > CELLS_PER_POINT * source.most:
        cells = text.count(separator) if separator != " " else len(text) // 8
        source.check_size(cells, "cells", per_point=CELLS_PER_POINT)
    sample = layouts.take_sample(split_rows(head, separator, strays := list[int]()))
    source.check_columns(max((len(cells) for _, cells in sample), default=0))
    if not (layout := layouts.find_layout(sample, source.header, spaced=separator == " ")):
        raise ValueError(f"{source} has no row with two numbers in it.")
    body = range(layout.first_line, count + 1)
    if len(body) >= layouts.SAMPLE_ROWS and (
        columns := _load(text, body, separator, layout, source)
    ):
        names = fill_names(layout.names or [""] * len(columns))
        sheet = Sheet(source, FORMATS[separator], names, columns, body, skipped=layout.above)
        sheet = skip_non_points(sheet, layout)
    else:
        sheet = read_table(
            split_rows(text.split("\n"), separator, strays), layout, source, separator
        )
    if strays and (lines := set(strays).intersection(sheet.lines)):
        sheet.notes.append(f"Read the stray quote on {list_lines('line', lines)} as plain text.")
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


def _load(
    text: str, body: range, separator: str, layout: layouts.Layout, source: Source
) -> list[Column]:
    """Parse the lines in `body` with NumPy, which is fast. Return [] if anything is irregular."""
    if (types := _column_types(layout, source)).count(float) < 2:
        return []
    lines, delimiter = islice(_lines(text), body.start - 1, None), separator.strip(" ") or None
    fields = [(str(i), kind) for i, kind in enumerate(types)]
    try:
        table = np.loadtxt(lines, fields, comments=None, delimiter=delimiter, quotechar='"')
    except ValueError:
        return []
    columns = [table[name] if kind is float else table[name].tolist() for name, kind in fields]
    is_infinite = any(np.isinf(table[name]).any() for name, kind in fields if kind is float)
    is_marked = types[0] is object and any(c.startswith(COMMENT_MARKS) for c in set(columns[0]))
    return [] if len(table) != len(body) or is_infinite or is_marked else columns


def _column_types(layout: layouts.Layout, source: Source) -> list[type]:
    """Return float or object for each column. Groups stay text, so that 1.1 and 1.10 differ."""
    last = layout.rows[-1][1] if layout.rows else []
    if len(layout.names) not in (0, len(last)):
        return []
    types: list[type] = []
    for i, name in enumerate(layout.names or [""] * len(last)):
        is_group = source.is_group_column(i, name) or (
            source.each == "" and suggests("object", name)
        )
        is_number = i in layout.numeric and not is_group and not split_unit(last[i])[1]
        types.append(float if is_number else object)
    return types
