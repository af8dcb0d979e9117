"""Text whose cells are parted by commas, tabs, semicolons, bars or spaces."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

import numpy as np

from explorer.reading.column_names import names_both_axes
from explorer.reading.columns import Column, Sheet, refuse_more_than
from explorer.reading.find_header import MOST_COLUMNS, SAMPLE, Layout, Row, find_layout, read_table
from explorer.reading.numbers import looks_numeric

_DECIMAL_MARKS = {"\t": None, ";": ",", "|": None, " ": None, ",": "."}
"""By separator, in order of preference: "1,5 2,5" is two numbers, not three."""
CELLS_PER_POINT = 20
_PIECE = 1 << 15


def read_delimited(text: str, source: str, most: int) -> Sheet:
    text = text.rstrip("\n")
    count = text.count("\n") + 1
    refuse_more_than(2 * most + SAMPLE, count, source, "lines")
    head = [line[:100_000] for line in islice(filter(str.strip, _lines(text)), SAMPLE)]
    separator = max(_DECIMAL_MARKS, key=lambda separator: _fitness(head, separator))
    if len(text) > CELLS_PER_POINT * most:
        cells = text.count(separator) if separator != " " else len(text) // 8
        refuse_more_than(CELLS_PER_POINT * most, cells, source, "cells")
    try:
        sample = list(islice(_rows(_lines(text), separator), SAMPLE))
        if max((len(cells) for _, cells in sample), default=0) > MOST_COLUMNS:
            raise ValueError(f"{source} has more columns than the limit of {MOST_COLUMNS:,}.")
        if not (layout := find_layout(sample)):
            raise ValueError(f"{source} has no row with two numbers in it.")
        body = range(layout.first_line, count + 1)
        if columns := _read_if_clean(text, body, separator, layout, len(sample[-1][1])):
            return layout.sheet(source, columns, body, ".")
        return read_table(_rows(_lines(text), separator), layout, source, _DECIMAL_MARKS[separator])
    except csv.Error as error:
        raise ValueError(f"{source} cannot be read as a table: {error}.") from None


def _lines(text: str) -> Iterator[str]:
    """Split a piece at a time, which stays in the processor's cache."""

    def pieces() -> Iterator[list[str]]:
        start = 0
        while (end := text.find("\n", start + _PIECE)) >= 0:
            yield text[start:end].split("\n")
            start = end + 1
        yield text[start:].split("\n")

    return chain.from_iterable(pieces())


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    if separator == " ":
        tidy = (line.replace("\t", " ").strip() + "\n" for line in lines)
    else:
        tidy = (line + "\n" for line in lines)
    reader = csv.reader(tidy, delimiter=separator, skipinitialspace=True)
    start = 1
    for cells in reader:
        if reader.line_num > start and sum(map(_has_two_numbers, cells)):
            raise csv.Error(f"the quote that opens on line {start} swallows the rows after it")
        if "".join(cells).strip():
            yield start, cells
        start = reader.line_num + 1


def _has_two_numbers(cell: str) -> bool:
    return bool(re.search(r"\n.*\d\s*[,;\t|]\s*-?\d", cell))


def _fitness(lines: list[str], separator: str) -> tuple[int, bool]:
    """How many rows this separator finds two numbers in, and whether it finds x and y named."""
    rows = []
    for line in lines:
        with suppress(csv.Error):
            rows += [cells[:MOST_COLUMNS] for _, cells in _rows([line], separator)]
    full = sum(len(list(islice(filter(looks_numeric, cells), 2))) == 2 for cells in rows)
    return full, any(map(names_both_axes, rows[:20]))


def _read_if_clean(
    text: str, body: range, separator: str, layout: Layout, width: int
) -> list[Column] | None:
    """NumPy's parser, which is many times faster, if there is nothing to forgive or to report."""
    if len(body) < SAMPLE or len(layout.names) not in (0, width):
        return None
    kinds = np.dtype([(str(i), float if i in layout.numeric else object) for i in range(width)])
    try:
        delimiter = None if separator == " " else separator
        lines = islice(_lines(text), body.start - 1, None)
        table = np.loadtxt(lines, kinds, comments=None, delimiter=delimiter, quotechar='"')
    except ValueError:
        return None
    columns = [table[str(i)] for i in range(width)]
    finite = all(np.isfinite(column).all() for column in columns if column.dtype == float)
    commented = 0 not in layout.numeric and any(cell[:1] in "#/%" for cell in columns[0] if cell)
    if len(table) != len(body) or not finite or commented:
        return None
    return [column if column.dtype == float else column.tolist() for column in columns]
