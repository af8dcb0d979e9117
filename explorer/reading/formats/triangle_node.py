"""The .node and .poly files of the mesh generator Triangle. Only the vertices are read."""

from itertools import islice

from explorer.reading.cells.numbers import whole_number
from explorer.reading.formats.counted_rows import read_counted, split_words
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source


def is_node(head: str) -> bool:
    """Return whether `head`, the start of a file, has a .node header and rows that match it.

    The header has four numbers: the count of vertices, the dimension, the number of attributes and
    the number of boundary markers.
    """
    rows = [words for _, words in islice(split_words(head), 4)]
    header = [whole_number(word) for word in rows[0]] if len(rows) > 2 else []
    if len(header) != 4 or header[1] not in (2, 3) or header[3] not in (0, 1) or None in header:
        return False
    numbers = "".join(words[0] for words in rows[1:3])
    return numbers in ("01", "12") and len(rows[1]) == 1 + sum(filter(None, header[1:]))


def read_node(text: str, source: Source) -> Sheet:
    rows = split_words(text)
    line, (count, dimension, *_) = next(rows)
    names = ["node label", "x", "y", "z"][: 1 + int(dimension)]
    return read_counted(rows, line, int(count), names, source, "Triangle's .node")
