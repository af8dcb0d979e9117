"""KML files, as written by Google Earth."""

import re

from explorer.reading.formats.xml_parser import Element, walk_xml
from explorer.reading.sheet import Sheet, as_columns
from explorer.reading.sheet_data import SkippedRow
from explorer.reading.source import Source

_VERTEX = re.compile(r"[^\s,]++(?:\s*+,\s*+[^\s,]++)*+")
_NAMES = ["longitude", "latitude", "altitude", "name"]


def read_kml(text: str, source: Source) -> Sheet:
    """Return a sheet with a row for each vertex of a placemark. Ignore views and overlays."""
    source.check_size(text.count(","), "values", per_point=4)
    rows: list[list[str]] = []
    lines: list[int] = []
    skipped = []
    vertices: list[tuple[int, list[str]]] = []
    details: dict[str, str] = {}

    def visit(element: Element) -> None:
        *_, parent, tag = "", *element.path
        if "Placemark" not in element.path:
            return
        if tag == "coordinates":
            for found in _VERTEX.finditer(element.text):
                vertex = "".join(found[0].split())
                if len(cells := vertex.split(",")) not in (2, 3):
                    raise source.fault(element.line, f"{vertex[:30]!r} is no longitude,latitude.")
                vertices.append((element.line, cells))
        elif tag == "coord":  # a point of a track
            vertices.append((element.line, re.split(r"\s+", element.text, maxsplit=2)))
        elif parent == "Location" or (parent, tag) == ("Placemark", "name"):
            details[tag] = element.text
        elif tag == "Location":  # the position of a 3D model
            vertices.append((element.line, [details.get(name, "") for name in _NAMES[:3]]))
        elif tag == "Placemark":
            rows.extend([*[*cells, "", ""][:3], details.get("name", "")] for _, cells in vertices)
            lines.extend(line for line, _ in vertices)
            if not vertices:
                skipped.append(SkippedRow(element.line, [], "a placemark with no place"))
            vertices.clear()
            details.clear()
            source.check_size(len(rows), "points")

    walk_xml(text, source, visit)
    columns = as_columns(rows, len(_NAMES))
    return Sheet(source, "KML", _NAMES, columns, lines, skipped=skipped, axes=(0, 1))
