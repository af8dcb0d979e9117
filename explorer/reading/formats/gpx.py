"""GPX files, as written by GPS devices."""

from explorer.reading.formats.xml_parser import Element, walk_xml
from explorer.reading.sheet import Sheet, as_columns
from explorer.reading.source import Source

_KINDS = {"wpt": "waypoint", "rtept": "route", "trkpt": "track"}
_NAMES = ["longitude", "latitude", "elevation", "name", "kind"]


def read_gpx(text: str, source: Source) -> Sheet:
    """Return a sheet with a row for each waypoint, route point and track point."""
    rows, lines = [], []
    details: dict[str, str] = {}

    def visit(element: Element) -> None:
        *_, parent, tag = "", *element.path
        if parent in _KINDS:
            details[tag] = element.text
        elif tag in _KINDS:
            place = [element.attributes.get(axis, "") for axis in ("lon", "lat")]
            rows.append([*place, details.get("ele", ""), details.get("name", ""), _KINDS[tag]])
            lines.append(element.line)
            details.clear()
            source.check_size(len(rows), "points")

    walk_xml(text, source, visit)
    return Sheet(source, "GPX", _NAMES, as_columns(rows, len(_NAMES)), lines, axes=(0, 1))
