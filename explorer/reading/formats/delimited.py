"""Text tables whose delimiter is a comma, a tab, a semicolon, a bar or a space."""

import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from explorer.reading.cells.numbers import split_unit
from explorer.reading.column_names import suggests
from explorer.reading.sheet import Sheet, fill_names, list_lines
from explorer.reading.source import CELLS_PER_POINT, Source
from explorer.reading.tables.layout import SAMPLE_ROWS, Layout, find_layout, take_sample
from explorer.reading.tables.non_data import COMMENT_MARKS
from explorer.reading.tables.read_table import FORMATS, read_table, skip_non_points
from explorer.reading.tables.split_rows import find_separator, split_rows

_CHUNK = re.compile(r"((?s:.{0,32768}).*)\n?")  # whole lines that fit in the CPU's cache


def read_delimited(text: str, source: Source) -> Sheet:
    """Parse a text table into a sheet, detecting its delimiter and its header."""
    count = text.count("\n") + 1 - (len(text[-99:]) - len(text[-99:].rstrip("\n")))
    source.check_size(count, "lines", per_point=2, spare=SAMPLE_ROWS)
    separator = find_separator(head := list(islice(_lines(text), 20_000)))
    if len(text) > CELLS_PER_POINT * source.most:
        cells = text.count(separator) if separator != " " else len(text) // 8
        source.check_size(cells, "cells", per_point=CELLS_PER_POINT)
    sample = take_sample(split_rows(head, separator, doubts := dict[str, list[int]]()))
    source.check_columns(max((len(cells) for _, cells in sample), default=0))
    if not (layout := find_layout(sample, source.header, spaced=separator == " ")):
        raise ValueError(f"{source} has no row with two numbers in it.")
    body = range(layout.first_line, count + 1)
    sheet = len(body) >= SAMPLE_ROWS and _read_with_numpy(text, body, layout, source, separator)
    if not sheet:
        rows = split_rows(text.split("\n"), separator, doubts)
        sheet = read_table(rows, layout, source, separator)
    for note, lines in doubts.items():
        if in_rows := set(lines).intersection(sheet.lines):  # titles have a note of their own
            sheet.notes.append(note.format(list_lines("line", in_rows)))
    return sheet


def _lines(text: str) -> Iterator[str]:
    return chain.from_iterable(chunk[1].split("\n") for chunk in _CHUNK.finditer(text))


def _read_with_numpy(
    text: str, body: range, layout: Layout, source: Source, separator: str
) -> Sheet | None:
    """Parse the lines in `body` quickly. Return None if anything in them is irregular."""
    if (types := _column_types(layout, source)).count(float) < 2:
        return None
    lines, delimiter = islice(_lines(text), body.start - 1, None), separator.strip(" ") or None
    fields = [(str(i), kind) for i, kind in enumerate(types)]
    try:
        table = np.loadtxt(lines, fields, comments=None, delimiter=delimiter, quotechar='"')
    except ValueError:
        return None
    columns = [table[name] if kind is float else table[name].tolist() for name, kind in fields]
    is_infinite = any(np.isinf(table[name]).any() for name, kind in fields if kind is float)
    has_comment = types[0] is object and any(c.startswith(COMMENT_MARKS) for c in set(columns[0]))
    if len(table) != len(body) or is_infinite or has_comment:
        return None
    names = fill_names(layout.names or [""] * len(columns))
    sheet = Sheet(source, FORMATS[separator], names, columns, body, skipped=layout.above)
    return skip_non_points(sheet, layout)


def _column_types(layout: Layout, source: Source) -> list[type]:
    """Return float or object for each column. Groups stay text, so that 1.1 and 1.10 differ."""
    last, types = layout.rows[-1][1] if layout.rows else [], list[type]()
    for i, (name, cell) in enumerate(zip(layout.names or [""] * len(last), last, strict=False)):
        is_text = source.is_group_column(i, name) or suggests("object", name) or split_unit(cell)[1]
        types.append(object if is_text or i not in layout.numeric else float)
    return types if len(layout.names) in (0, len(last)) else []
