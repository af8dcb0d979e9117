"""Helpers for formats whose header gives the number of points: OFF, PLY, .node and .pts."""

import re
from collections.abc import Iterator
from itertools import islice

from explorer.reading.sheet import Sheet, as_columns
from explorer.reading.source import CELLS_PER_POINT, Source
from explorer.reading.tables.layout import Row

_LINE = re.compile(r"^.*", re.MULTILINE)


def split_words(text: str) -> Iterator[Row]:
    """Yield the line number and the words of each non-blank line, ignoring comments after #."""
    for number, line in enumerate(_LINE.finditer(text), 1):
        if words := line[0].partition("#")[0].split(maxsplit=99):
            yield number, words


def read_counted(
    rows: Iterator[Row], line: int, count: int, names: list[str], source: Source, format: str
) -> Sheet:
    """Read the next `count` rows into a sheet, or raise ValueError if there are fewer.

    `line` is the line on which the count was given. `names` are the column names, and must include
    "x" and "y". Columns after the last coordinate are dropped.
    """
    source.check_size(count, "points")
    source.check_columns(len(names))
    axes = names.index("x"), names.index("y")
    names = names[: max(*axes, names.index("z") if "z" in names else 0) + 1]
    source.check_size(count * len(names), "cells", per_point=CELLS_PER_POINT)
    found = [(number, words[: len(names)]) for number, words in islice(rows, count)]
    source.check_count(line, count, len(found))
    columns = as_columns([words for _, words in found], len(names))
    return Sheet(source, format, names, columns, [number for number, _ in found], axes=axes)
