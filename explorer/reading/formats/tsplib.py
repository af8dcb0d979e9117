"""TSPLIB files, which hold instances of the travelling salesman problem."""

import re

from explorer.reading.cells.numbers import parse_number
from explorer.reading.sheet import Sheet, as_columns
from explorer.reading.source import Source

TSPLIB = re.compile(
    r"^[ \t]*(NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA)_SECTION\b", re.MULTILINE | re.IGNORECASE
)


def read_tsplib(text: str, source: Source) -> Sheet:
    """Return a sheet of the node coordinates, or of the display coordinates if it has only those.

    Raise ValueError if the file has only a distance matrix.
    """
    source.check_size(text.count("\n"), "lines", per_point=2)
    sections = {match[1].upper(): match.end() for match in TSPLIB.finditer(text)}
    start = sections.get("NODE_COORD") or sections.get("DISPLAY_DATA")
    if not start:
        raise ValueError(f"{source} holds a distance matrix and no coordinates.")
    notes = [] if "NODE_COORD" in sections else ["These places are only for display."]
    first, *rest = text[start:].split("\n")
    rows, lines = [], []
    for number, line in enumerate([first.lstrip(" :"), *rest], text.count("\n", 0, start) + 1):
        if re.match(r"\s*(EOF|\w+_SECTION)\b", line, re.IGNORECASE):
            break
        if cells := line.split(maxsplit=4):
            rows.append(cells[:4])
            lines.append(number)
    head = text[:start].upper()
    if (size := re.search(r"DIMENSION\s*:\s*(\d{1,12})", head)) and int(size[1]) != len(rows):
        raise ValueError(f"{source} promises {int(size[1]):,} points, but {len(rows):,} follow.")
    names = ["node label", "x", "y", "z"][: 3 + any(len(row) > 3 for row in rows)]
    columns = as_columns(rows, len(names))
    if re.search(r"EDGE_WEIGHT_TYPE\s*:\s*GEO\b", head):
        notes.append("In the plane, distances are in the file's numbers, not along the Earth.")
        # The digits after the point are minutes. Only --great-circle prefers these extra columns.
        names += ["latitude as degrees", "longitude as degrees"]
        columns += [[_degrees(str(cell)) for cell in column] for column in columns[1:3]]
    return Sheet(source, "TSPLIB", names, columns, lines, notes)


def _degrees(cell: str) -> str:
    """Convert a GEO coordinate, written as degrees.minutes, to decimal degrees."""
    if (value := parse_number(cell)) is None or abs(value) > 360:
        return cell
    return f"{int(value) + (value - int(value)) * 100 / 60:.12f}"
