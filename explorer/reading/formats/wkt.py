"""Text that consists of WKT (well-known text) geometries, and is not a table."""

from explorer.reading.cells.points import wkt_spans
from explorer.reading.sheet import Sheet, SkippedRow
from explorer.reading.source import Source


def read_wkt(text: str, source: Source) -> Sheet:
    """Return a sheet with a row for each geometry. Text before it on the same line is its label."""
    source.check_size(text.count(",") + text.count("(") + text.count("\n"), "parts", per_point=4)
    rows, skipped, line, done = [], [], 1, 0
    for start, end in [*wkt_spans(text), (len(text), len(text))]:
        *between, before = text[done:start].split("\n")
        between += [before] if start == len(text) else []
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
            rows.append((line, [text[start:end], before.strip(" \t,;:|=[<>\"'")]))
        line, done = line + text.count("\n", start, end), end
    source.check_size(sum(cells[0].count(",") + 1 for _, cells in rows), "points")
    names = ["geometry", "label"] if any(cells[1] for _, cells in rows) else ["geometry"]
    return Sheet.of_rows(source, "WKT", names, rows, skipped=skipped)
