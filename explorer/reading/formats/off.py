"""Meshes in OFF (Object File Format). Only the vertices are read."""

import re

from explorer.reading.cells.numbers import whole_number
from explorer.reading.formats.counted_rows import read_counted, split_words
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source

OFF = re.compile(r"\s*+(#.*\s*+)*+(ST)?C?N?OFF\s+(#.*\s*+)*+\d+[ \t]+\d")


def read_off(text: str, source: Source) -> Sheet:
    rows = split_words(text)
    line, words = next(rows)
    line, counts = (line, words[1:]) if len(words) > 1 else next(rows)
    return read_counted(rows, line, whole_number(counts[0]) or 0, ["x", "y", "z"], source, "OFF")
