"""Landmark points in .pts files, which have a version, a count, and then rows between braces."""

import re
from itertools import islice

from explorer.reading.cells.numbers import whole_number
from explorer.reading.formats.counted_rows import read_counted, split_words
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source

PTS = re.compile(r"\s*+version:.*\n\s*+n_points: *+(\d{1,18})\s*+\{\s*\n")


def read_pts(text: str, source: Source) -> Sheet:
    source.check_size(text.count("\n"), "lines", per_point=2, spare=9)
    lines = split_words(text.replace("n_points:", "n_points: "))
    _, (line, words) = islice(lines, 2)
    rows = [(number, cells[:3]) for number, cells in lines if cells not in (["{"], ["}"])]
    source.check_count(line, whole_number(words[1].rstrip("{")) or 0, len(rows))
    return read_counted(iter(rows), line, len(rows), ["x", "y", "z"], source, "Landmarks (.pts)")
