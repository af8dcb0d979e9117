"""TSPLIB's node coordinates."""

import re

from explorer.reading.columns import Sheet, refuse_more_than

TSPLIB = re.compile(
    r"^[ \t]*(NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA)_SECTION\b", re.MULTILINE | re.IGNORECASE
)


def read_tsplib(text: str, source: str, most: int) -> Sheet:
    refuse_more_than(2 * most, text.count("\n"), source, "lines")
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
        if cells := line.split(maxsplit=3):
            rows.append([*cells, "", ""][:3])
            lines.append(number)
    head = text[:start].upper()
    if (size := re.search(r"DIMENSION\s*:\s*(\d{1,12})", head)) and int(size[1]) != len(rows):
        raise ValueError(f"{source} promises {int(size[1]):,} points, but {len(rows):,} follow.")
    if re.search(r"EDGE_WEIGHT_TYPE\s*:\s*GEO", head):
        notes.append("Distances are planar and in the file's numbers, not along the Earth.")
    columns = [[row[i] for row in rows] for i in range(3)]
    return Sheet(source, ["node label", "x", "y"], list(columns), lines, notes)
