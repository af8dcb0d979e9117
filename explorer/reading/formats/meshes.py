"""The vertices of a mesh in PLY, OFF or Triangle's .node: a header, then so many rows."""

import re
from collections.abc import Iterator
from itertools import islice

from explorer.reading.cells.numbers import whole_number
from explorer.reading.sheet import Sheet, as_columns
from explorer.reading.source import Source
from explorer.reading.tables.layout import Row

PLY = re.compile(r"\s*ply\s+format\s+ascii\b")
OFF = re.compile(r"\s*+(#.*\s*+)*+(ST)?C?N?OFF\s+(#.*\s*+)*+\d+[ \t]+\d")
_LINE = re.compile(r"^.*", re.MULTILINE)


def read_ply(text: str, source: Source) -> Sheet:
    rows = _rows(text)
    sizes: dict[str, tuple[int, int]] = {}
    names, element = [], ""
    for line, words in rows:
        if words[0] == "end_header":
            break
        if words[0] == "element" and len(words) == 3:
            element = words[1]
            sizes[element] = line, whole_number(words[2]) or 0
        elif words[0] == "property" and element == "vertex":
            names.append(words[-1])
    if not {"x", "y"} <= set(names):
        raise ValueError(f"{source} is PLY, but its header gives no vertex an x and a y.")
    earlier = sum(size for _, size in list(sizes.values())[: list(sizes).index("vertex")])
    return _vertices(
        islice(rows, min(earlier, len(text)), None), *sizes["vertex"], names, source, "PLY"
    )


def read_off(text: str, source: Source) -> Sheet:
    rows = _rows(text)
    line, words = next(rows)
    line, counts = (line, words[1:]) if len(words) > 1 else next(rows)
    return _vertices(rows, line, whole_number(counts[0]) or 0, ["x", "y", "z"], source, "OFF")


def is_node(head: str) -> bool:
    """The header is the count, the dimension, and the numbers of attributes and of markers."""
    rows = [words for _, words in islice(_rows(head), 4)]
    header = [whole_number(word) for word in rows[0]] if len(rows) > 2 else []
    if len(header) != 4 or header[1] not in (2, 3) or header[3] not in (0, 1) or None in header:
        return False
    numbers = "".join(words[0] for words in rows[1:3])
    return numbers in ("01", "12") and len(rows[1]) == 1 + sum(filter(None, header[1:]))


def read_node(text: str, source: Source) -> Sheet:
    rows = _rows(text)
    line, (count, dimension, *_) = next(rows)
    names = ["node label", "x", "y", "z"][: 1 + int(dimension)]
    return _vertices(rows, line, int(count), names, source, "Triangle's .node")


def _rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(_LINE.finditer(text), 1):
        if words := line[0].partition("#")[0].split(maxsplit=99):
            yield number, words


def _vertices(
    rows: Iterator[Row], line: int, count: int, names: list[str], source: Source, format: str
) -> Sheet:
    source.limit(count, "points")
    source.limit_columns(len(names))
    axes = names.index("x"), names.index("y")
    names = names[: max(*axes, names.index("z") if "z" in names else 0) + 1]
    found = [(number, words[: len(names)]) for number, words in islice(rows, count)]
    source.check_count(line, count, len(found))
    columns = as_columns([words for _, words in found], len(names))
    return Sheet(source, format, names, columns, [number for number, _ in found], axes=axes)
