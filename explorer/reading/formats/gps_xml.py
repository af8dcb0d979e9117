"""GPX files from GPS devices, and KML files from Google Earth. XML entities are never expanded."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from explorer.reading.sheet import Row, Sheet, SkippedRow
from explorer.reading.source import CELLS_PER_POINT, Source

_PROLOG = r"(?s)\s*+(?:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^\[>]*+(?:\[.*?\])?\s*>\s*+)*+"
GPX = re.compile(rf"{_PROLOG}<(\w+:)?gpx\b")
KML = re.compile(rf"{_PROLOG}<(\w+:)?(kml|Document|Folder|Placemark)\b")
_KINDS = {"wpt": "waypoint", "rtept": "route", "trkpt": "track"}
_VERTEX = re.compile(r"[^\s,]++(?:\s*+,\s*+[^\s,]++)*+")
_CHUNK_CHARS = 1 << 20


class _Element(NamedTuple):
    path: tuple[str, ...]  # the tags from the root down to this element, without their prefixes
    attributes: dict[str, str]
    pieces: list[str]  # of its own text
    line: int


def read_gpx(text: str, source: Source) -> Sheet:
    """Return a sheet with a row for each waypoint, route point and track point."""
    rows, details, track = list[Row](), dict[str, str](), 1
    for (*_, parent, tag), attributes, pieces, line in _elements(text, source):
        if parent in _KINDS:
            details[tag] = "".join(pieces)
        elif tag in _KINDS:
            cells = [(attributes | details).get(key, "") for key in ("lon", "lat", "ele", "name")]
            rows.append((line, [*cells, _KINDS[tag], "" if tag == "wpt" else str(track)]))
            details.clear()
            source.check_size(len(rows), "points")
        track += tag in ("trk", "rte")
    names = ["longitude", "latitude", "elevation", "name", "kind", "track"]
    return Sheet.of_rows(source, "GPX", names, rows, axes=(0, 1), object_column=5)


def read_kml(text: str, source: Source) -> Sheet:
    """Return a sheet with a row for each vertex of a placemark. Ignore views and overlays."""
    source.check_size(text.count(","), "values", per_point=4)
    names = ["longitude", "latitude", "altitude", "name", "feature"]
    rows, vertices, skipped, details, feature = list[Row](), list[Row](), [], dict[str, str](), 1
    for path, _, pieces, line in (e for e in _elements(text, source) if "Placemark" in e.path):
        (*_, parent, tag), content = path, "".join(pieces).strip()
        if tag == "coordinates":
            vertices += [(line, _vertex(v[0], line, source)) for v in _VERTEX.finditer(content)]
        elif tag == "coord":  # a point of a track
            vertices.append((line, content.split(maxsplit=2)))
        elif parent == "Location" or (parent, tag) == ("Placemark", "name"):
            details[tag] = content
        elif tag == "Location":  # the position of a 3D model
            vertices.append((line, [details.get(name, "") for name in names[:3]]))
        elif tag == "Placemark":
            about = [details.get("name", ""), str(feature)]
            rows += [(number, [*cells, "", "", ""][:3] + about) for number, cells in vertices]
            skipped += [] if vertices else [SkippedRow(line, [], "a placemark with no place")]
            vertices, details, feature = [], {}, feature + 1
            source.check_size(len(rows), "points")
    return Sheet.of_rows(source, "KML", names, rows, skipped=skipped, axes=(0, 1), object_column=4)


def _vertex(text: str, line: int, source: Source) -> list[str]:
    if len(cells := "".join(text.split()).split(",")) not in (2, 3):
        raise source.fault(line, f"{text[:30]!r} is no longitude,latitude.")
    return cells


def _elements(text: str, source: Source) -> Iterator[_Element]:
    """Yield each element as it closes, so children come before parents. No tree is kept."""
    source.check_size(text.count("<"), "tags", per_point=CELLS_PER_POINT)
    source.check_size(text.count("="), "attributes", per_point=4, spare=1000)
    parser, opened, closed = expat.ParserCreate(), [_Element(("",), {}, [], 0)], list[_Element]()
    body = text.lstrip()  # a paste may start with blank lines, which XML does not allow
    skipped = text.count("\n", 0, len(text) - len(body))

    def start(tag: str, attributes: dict[str, str]) -> None:
        source.check_depth(len(opened))
        path = (*opened[-1].path, tag.rpartition(":")[2])
        opened.append(_Element(path, attributes, [], parser.CurrentLineNumber + skipped))

    def refuse(*_: object) -> NoReturn:
        raise ValueError(f"{source} declares entities, which are never expanded. Take them out.")

    parser.StartElementHandler, parser.buffer_text = start, True
    parser.EndElementHandler = lambda _: closed.append(opened.pop())
    parser.CharacterDataHandler = lambda piece: opened[-1].pieces.append(piece)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        for at in range(0, len(body), _CHUNK_CHARS):
            parser.Parse(body[at : at + _CHUNK_CHARS], at + _CHUNK_CHARS >= len(body))
            yield from closed
            closed.clear()
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise source.fault(error.lineno + skipped, f"this is not valid XML ({reason}).") from None
