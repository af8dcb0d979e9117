"""Meshes in ASCII PLY (Polygon File Format). Only the vertices are read."""

import re
from itertools import islice

from explorer.reading.cells.numbers import whole_number
from explorer.reading.formats.counted_rows import read_counted, split_words
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source

PLY = re.compile(r"\s*ply\s+format\s+ascii\b")


def read_ply(text: str, source: Source) -> Sheet:
    rows = split_words(text)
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
    vertex_rows = islice(rows, min(earlier, len(text)), None)
    return read_counted(vertex_rows, *sizes["vertex"], names, source, "PLY")
