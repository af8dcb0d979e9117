"""Text whose cells are parted by commas, tabs, semicolons or spaces."""

import csv
import io
from collections.abc import Iterator
from itertools import islice, zip_longest

from explorer.files.numbers import looks_numeric
from explorer.files.sheet import Sheet

_Row = tuple[int, list[str]]


def read_delimited(text: str, source: str) -> Sheet:
    try:
        delimiter = max("\t;, ", key=lambda delimiter: _rows_with_points(text, delimiter))
        rows = list(_rows(text, delimiter))
    except csv.Error as error:
        raise ValueError(f"{source} cannot be read as a table: {error}.") from None
    if not _rows_with_points(text, delimiter):
        raise ValueError(f"{source} has no row with two numbers in it.")
    header = [] if any(map(looks_numeric, rows[0][1])) else rows.pop(0)[1]
    columns = list(zip_longest(header, *(cells for _, cells in rows), fillvalue=""))
    names = [column[0].strip() or f"column {i + 1}" for i, column in enumerate(columns)]
    return Sheet(source, names, [column[1:] for column in columns], [line for line, _ in rows])


def _rows(text: str, delimiter: str) -> Iterator[_Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    return ((reader.line_num, cells) for cells in reader if any(map(str.strip, cells)))


def _rows_with_points(text: str, delimiter: str) -> int:
    sample = islice(_rows(text[:100_000], delimiter), 200)
    return sum(sum(map(looks_numeric, cells)) >= 2 for _, cells in sample)
