"""Landmarks in .pts files: a version, a count, and rows between braces."""

import re

from explorer.reading.cells.numbers import whole_number
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source
from explorer.reading.tables.counted import counted_sheet, rows_of_words

PTS = re.compile(r"\s*+version:.*\s++n_points: *+(\d{1,18})\s*+\{\s*\n")


def read_pts(text: str, source: Source) -> Sheet:
    source.limit(text.count("\n"), "lines", per_point=2, spare=9)
    (_, _), (line, words), *rest = rows_of_words(text.replace("n_points:", "n_points: "))
    rows = [row for row in rest if row[1] not in (["{"], ["}"])]
    source.check_count(line, whole_number(words[1].rstrip("{")) or 0, len(rows))
    return counted_sheet(iter(rows), line, len(rows), ["x", "y"], source, "Landmarks (.pts)")
