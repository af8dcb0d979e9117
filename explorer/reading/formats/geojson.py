"""GeoJSON, as one document or with one feature on each line."""

import re
from typing import Any

from algorithms.point_conversion import geo_positions
from explorer.reading.cells.points import CRS_IN_DEGREES
from explorer.reading.sheet import Row, Sheet, SkippedRow
from explorer.reading.source import MAX_COLUMNS, Source

_COLLECTIONS = {"FeatureCollection", "Feature", "GeometryCollection"}
_MAX_PROPERTY_CELLS, _MIN_PROPERTIES = 2 * 10**7, 20


def is_geojson(document: Any) -> bool:
    """Return whether parsed JSON is a GeoJSON object, or a list that starts with such an object."""
    first = document[0] if isinstance(document, list) and document else document
    kind = str(first.get("type")) if isinstance(first, dict) else ""
    shaped = re.fullmatch("(?i)(Multi)?(Point|LineString|Polygon)", kind)
    return kind in _COLLECTIONS or bool(shaped and "coordinates" in first)


def read_geojson(document: Any, source: Source) -> Sheet:
    """Return a sheet with a row for each vertex, and a column for each property of the features."""
    parts = document if isinstance(document, list) else [document]
    features = [feature for part in parts for feature in _features(part, source)]
    rows, skipped = list[Row](), []
    for number, feature in enumerate(features, 1):
        found = [(number, list(map(_text, position))) for position in geo_positions(feature)]
        skipped += [] if found else [SkippedRow(number, [], "with no geometry")]
        rows += found
    source.check_size(len(rows), "points")
    in_degrees = all(CRS_IN_DEGREES.search(str(part.get("crs") or "CRS84")) for part in parts)
    names = ["longitude", "latitude"] if in_degrees else ["x", "y"]
    names += ["z"] if any(len(cells) > 2 for _, cells in rows) else []
    sheet = Sheet.of_rows(source, "GeoJSON", names, rows, unit="feature", skipped=skipped)
    sheet.notes += ["Its crs is not in degrees."] if source.on_earth and not in_degrees else []
    _add_properties(sheet, features)
    sheet.axes, sheet.object_column = (0, 1), sheet.add_column("feature", sheet.lines)
    return sheet


def _features(part: Any, source: Source) -> list[dict[str, Any]]:
    items = part.get("features", [part]) if isinstance(part, dict) else None
    if not isinstance(items, list) or not all(isinstance(feature, dict) for feature in items):
        raise ValueError(f"{source} has features that are not GeoJSON objects.")
    return items


def _add_properties(sheet: Sheet, features: list[dict[str, Any]]) -> None:
    """Add as many properties as fit: first the name, then other text, and then numbers."""
    properties = (each.get("properties") for each in features)
    rows = [fields if isinstance(fields, dict) else {} for fields in properties]
    rows = [r | {"id": r.get("id", f.get("id"))} for f, r in zip(features, rows, strict=True)]
    kinds = str, int | float
    keys = dict.fromkeys(k for t in kinds for row in rows for k in row if isinstance(row[k], t))
    room = max(_MAX_PROPERTY_CELLS // max(len(sheet.lines), len(rows), 1), _MIN_PROPERTIES)
    for key in sorted(keys, key=lambda key: key.casefold() != "name")[: min(room, MAX_COLUMNS)]:
        texts = [_text(row.get(key)) for row in rows]
        sheet.add_column(f"feature's {key}", [texts[number - 1] for number in sheet.lines])


def _text(value: Any) -> str:
    return "" if value is None else str(value)
