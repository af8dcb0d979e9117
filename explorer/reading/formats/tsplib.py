"""TSPLIB files, which hold instances of the travelling salesman problem."""

import re

from explorer.reading.cells.numbers import parse_number
from explorer.reading.formats.meshes import split_words
from explorer.reading.sheet import Sheet
from explorer.reading.source import Source

TSPLIB = re.compile(r"(?im)^[ \t]*(NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA)_SECTION\b[ :]*")
_KEYWORD = re.compile(r"(?m)^[ \t]*(DIMENSION|EDGE_WEIGHT_TYPE)[ \t:]+(\w{1,12})\b")
_SECTION_END = re.compile(r"(?im)^[ \t]*(EOF|\w+_SECTION)\b|\Z")


def read_tsplib(text: str, source: Source) -> Sheet:
    """Return a sheet of the node coordinates, or else of the coordinates for display."""
    source.check_size(text.count("\n"), "lines", per_point=2, spare=9)
    sections = {match[1].upper(): match.end() for match in TSPLIB.finditer(text)}
    if not (start := sections.get("NODE_COORD") or sections.get("DISPLAY_DATA")):
        raise ValueError(f"{source} holds a distance matrix and no coordinates.")
    section = "\n" * text.count("\n", 0, start) + _SECTION_END.split(text[start:], maxsplit=1)[0]
    rows = [(line, words[:4]) for line, words in split_words(section)]
    keywords = dict(_KEYWORD.findall(text[:start].upper()))
    if (size := keywords.get("DIMENSION", "")).isdecimal() and int(size) != len(rows):
        raise ValueError(f"{source} promises {int(size):,} points, but {len(rows):,} follow.")
    names = ["node label", "x", "y", "z"][: 3 + any(len(words) > 3 for _, words in rows)]
    sheet = Sheet.of_rows(source, "TSPLIB", names, rows, axes=(1, 2))
    sheet.notes += [] if "NODE_COORD" in sections else ["These places are only for display."]
    if (kind := keywords.get("EDGE_WEIGHT_TYPE")) in ("GEO", "GEOM"):  # the latitude comes first
        convert = _from_minutes if kind == "GEO" else str
        y = sheet.add_column("latitude as degrees", map(convert, sheet.texts(1)))
        x = sheet.add_column("longitude as degrees", map(convert, sheet.texts(2)))
        sheet.axes = (x, y) if source.on_earth or kind == "GEOM" else (1, 2)
        note = "In the plane, distances are in the file's numbers, not along the Earth."
        sheet.notes += [note] if sheet.axes == (1, 2) else []
    return sheet


def _from_minutes(cell: str) -> str:
    """Convert a GEO coordinate, written as degrees.minutes, to decimal degrees."""
    if (value := parse_number(cell)) is None or abs(value) > 360:
        return cell
    return f"{int(value) + (value - int(value)) * 100 / 60:.12f}"
