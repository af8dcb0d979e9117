"""Well-known text, as GIS programs write it."""

import re

from explorer.reading.columns import Sheet, name_places, refuse_more_than

WKT = re.compile(
    r"\b(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|LINEARRING|TRIANGLE)"
    r" ?(?:ZM|Z|M)?\s*(?:\(\s*(?=[-+.\d(]|[A-Z]+\b)|EMPTY\b)",
    re.IGNORECASE,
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
