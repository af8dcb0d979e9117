"""Text formats made for geometry: WKT and TSPLIB."""

import re

from explorer.files.sheet import Sheet, name_places, refuse_more_than

WKT = re.compile(
    r"\b(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|LINEARRING|TRIANGLE)"
    r" ?(?:ZM|Z|M)?\s*(?:\(\s*(?=[-+.\d(]|[A-Z]+\b)|EMPTY\b)",
    re.IGNORECASE,
)
TSPLIB = re.compile(
    r"^[ \t]*(NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA)_SECTION\b", re.MULTILINE | re.IGNORECASE
)


def read_wkt(text: str, source: str, most: int) -> Sheet:
    """Every vertex of every geometry, whatever else is on its line."""
    refuse_more_than(
        4 * most, text.count(",") + text.count("(") + text.count("\n"), source, "parts"
    )
    vertices: list[list[str]] = []
    lines, skipped, depth = [], [], 0
    for number, line in enumerate(text.split("\n"), 1):
        before, outside = len(vertices), depth == 0
        start = WKT.search(line) if outside else None
        if start or not outside:
            for token in re.finditer(r"[()]|[^(),]+", line[start.start() if start else 0 :]):
                depth = max(0, depth + {"(": 1, ")": -1}.get(token[0], 0))
                cells = token[0].strip("() \t").split()
                if depth and cells and not WKT.match(token[0].strip() + "(0"):
                    vertices.append([*cells, "nothing"][:2])
        lines += [number] * (len(vertices) - before)
        if outside and not depth and len(vertices) == before and line.strip():
            skipped.append(number)
    if depth:
        raise ValueError(f"{source} ends in the middle of a geometry.")
    notes = [f"Skipped {name_places('line', skipped)}, with no geometry."] if skipped else []
    return Sheet(source, ["x", "y"], [[v[a] for v in vertices] for a in (0, 1)], lines, notes)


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
