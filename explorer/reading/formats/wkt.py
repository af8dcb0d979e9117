"""Well-known text that stands alone. In a table, it is a cell like any other."""

from explorer.reading.cells.geometries import wkt_spans
from explorer.reading.sheet import LeftOut, Sheet
from explorer.reading.source import Source


def read_wkt(text: str, source: Source) -> Sheet:
    """One row for each geometry, with the words before it as its label."""
    source.limit(text.count(",") + text.count("(") + text.count("\n"), "parts", per_point=4)
    geometries, labels, lines, left_out = [], [], [], []
    line, done = 1, 0
    for start, end in [*wkt_spans(text), (len(text), len(text))]:
        *between, before = text[done:start].split("\n")
        between += [before] * (start == len(text))
        left_out += [
            LeftOut(number, [words], "with no geometry")
            for number, words in enumerate(between, line)
            if words.strip(" \t,;[]") and (number > line or not done)
        ]
        line += text.count("\n", done, start)
        if end is None:
            raise source.fault(line, "the text ends in the middle of this geometry.")
        if before.lstrip().startswith(("#", "--", "//")) and start < len(text):
            left_out.append(LeftOut(line, [text[start:end]], "commented out"))
        elif start < len(text):
            geometries.append(text[start:end])
            labels.append(before.strip(" \t,;:|=[<>\"'"))
            lines.append(line)
        line, done = line + text.count("\n", start, end), end
    source.limit(sum(geometry.count(",") + 1 for geometry in geometries), "points")
    names = ["geometry", "label"][: 1 + any(labels)]
    return Sheet(
        source, "WKT", names, [*(geometries, labels)[: len(names)]], lines, left_out=left_out
    )
