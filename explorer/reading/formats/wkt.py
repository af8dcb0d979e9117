"""Text that consists of WKT (well-known text) geometries.

WKT in a column of a table is not handled here: the table is parsed like any other.
"""

from explorer.reading.cells.geometries import wkt_spans
from explorer.reading.sheet import Sheet
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source


def read_wkt(text: str, source: Source) -> Sheet:
    """Return a sheet with a row for each geometry. Text before it on the same line is its label."""
    source.check_size(text.count(",") + text.count("(") + text.count("\n"), "parts", per_point=4)
    geometries, labels, lines, skipped = [], [], [], []
    line, done = 1, 0
    for start, end in [*wkt_spans(text), (len(text), len(text))]:
        *between, before = text[done:start].split("\n")
        if start == len(text):
            between.append(before)
        skipped += [
            SkippedRow(number, [words], "with no geometry")
            for number, words in enumerate(between, line)
            if words.strip(" \t,;[]") and (number > line or not done)
        ]
        line += text.count("\n", done, start)
        if end is None:
            raise source.fault(line, "the text ends in the middle of this geometry.")
        if before.lstrip().startswith(("#", "--", "//")) and start < len(text):
            skipped.append(SkippedRow(line, [text[start:end]], "commented out"))
        elif start < len(text):
            geometries.append(text[start:end])
            labels.append(before.strip(" \t,;:|=[<>\"'"))
            lines.append(line)
        line, done = line + text.count("\n", start, end), end
    source.check_size(sum(geometry.count(",") + 1 for geometry in geometries), "points")
    columns = {"geometry": geometries, "label": labels} if any(labels) else {"geometry": geometries}
    return Sheet(source, "WKT", list(columns), list(columns.values()), lines, skipped=skipped)
