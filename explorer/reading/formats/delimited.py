"""Text tables whose delimiter is a comma, a tab, a semicolon, a bar or a space."""

import re
import warnings
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from explorer.reading.cells.numbers import split_unit
from explorer.reading.sheet import Sheet, fill_names, list_lines
from explorer.reading.source import CELLS_PER_POINT, Source
from explorer.reading.tables.layout import SAMPLE_ROWS, Layout, find_layout, take_sample
from explorer.reading.tables.non_data import COMMENT_MARKS
from explorer.reading.tables.read_table import FORMATS, read_table, skip_non_points
from explorer.reading.tables.split_rows import find_separator, split_rows

_CHUNK = re.compile(r"((?s:.{0,8192}).*)\n?")  # whole lines that fit in the CPU's cache


def read_delimited(text: str, source: Source) -> Sheet:
    """Parse a text table into a sheet, detecting its delimiter and its header."""
    pieces = (np.frombuffer(text[i : i + 2**18].encode(), "u1") for i in range(0, len(text), 2**18))
    breaks = sum(np.count_nonzero(piece == ord("\n")) for piece in pieces)  # faster than str.count
    count = int(breaks) + 1 - (len(text[-99:]) - len(text[-99:].rstrip("\n")))
    source.check_size(count, "lines", per_point=2, spare=SAMPLE_ROWS)
    separator = find_separator(head := list(islice(_lines(text), 20_000)))
    if len(text) > CELLS_PER_POINT * source.most:
        cells = text.count(separator) if separator != " " else len(text) // 8
        source.check_size(cells, "cells", per_point=CELLS_PER_POINT)
    sample = take_sample(split_rows(head, separator, doubts := dict[str, list[int]]()))
    source.check_columns(max((len(cells) for _, cells in sample), default=0))
    if not (layout := find_layout(sample, source.header, spaced=separator == " ")):
        raise ValueError(f"{source} has no row with two numbers in it.")
    body, types = range(layout.first_line, count + 1), _column_types(layout, source)
    is_long = len(body) >= SAMPLE_ROWS and types.count(float) > 1
    if not (sheet := is_long and _read_with_numpy(text, body, types, layout, source, separator)):
        rows = split_rows(text.split("\n"), separator, doubts)
        sheet = read_table(rows, layout, source, separator)
    for note, lines in doubts.items():
        if in_rows := set(lines).intersection(sheet.lines):  # titles have a note of their own
            sheet.notes.append(note.format(list_lines("line", in_rows)))
    return sheet


def _lines(text: str, skip: int = 0) -> Iterator[str]:
    start = sum(len(line) + 1 for line in islice(_lines(text), skip)) if skip else 0
    return chain.from_iterable(chunk[1].split("\n") for chunk in _CHUNK.finditer(text, start))


def _read_with_numpy(
    text: str, body: range, types: list[type], layout: Layout, source: Source, separator: str
) -> Sheet | None:
    """Parse the lines in `body` quickly. Return None if anything in them is irregular."""
    lines, delimiter = _lines(text, skip=body.start - 1), separator.strip(" ") or None
    fields, quote = [(str(i), kind) for i, kind in enumerate(types)], '"' if '"' in text else None
    try:
        with warnings.catch_warnings(action="error", category=UserWarning):  # for a blank line
            table = np.loadtxt(lines, fields, None, delimiter, quotechar=quote, max_rows=len(body))
    except (ValueError, UserWarning):
        return None
    columns = [table[name] if kind is float else table[name].tolist() for name, kind in fields]
    has_comment = types[0] is object and any(c.startswith(COMMENT_MARKS) for c in set(columns[0]))
    if len(table) != len(body) or has_comment:
        return None
    names = fill_names(layout.names or [""] * len(columns))
    sheet = Sheet(source, FORMATS[separator], names, columns, body, skipped=layout.above)
    return skip_non_points(sheet, layout)


def _column_types(layout: Layout, source: Source) -> list[type]:
    """Return float or object for each column. Groups stay text, so that 1.1 and 1.10 differ."""
    last, types = layout.rows[-1][1] if layout.rows else [], list[type]()
    for i, (name, cell) in enumerate(zip(layout.names or [""] * len(last), last, strict=False)):
        is_group = source.is_group_column(i, name)
        is_number = i in layout.numeric and not split_unit(cell)[1]
        types.append(float if is_number and not is_group else object)
    return types if len(layout.names) in (0, len(last)) else []
