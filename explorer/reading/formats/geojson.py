"""GeoJSON, as one document or with one feature on each line."""

import re
from typing import Any

from algorithms.point_conversion import geo_positions
from explorer.reading.sheet import Sheet
from explorer.reading.sheet_data import Column, SkippedRow
from explorer.reading.source import CELLS_PER_POINT, Source

_COLLECTIONS = {"FeatureCollection", "Feature", "GeometryCollection"}


def is_geojson(document: Any) -> bool:
    """Return whether parsed JSON is a GeoJSON object, or a list that starts with such an object."""
    if isinstance(document, list):
        return bool(document) and isinstance(document[0], dict) and is_geojson(document[0])
    if not isinstance(document, dict):
        return False
    kind = str(document.get("type"))
    shaped = re.fullmatch("(Multi)?(Point|LineString|Polygon)", kind, re.IGNORECASE)
    return kind in _COLLECTIONS or bool(shaped and "coordinates" in document)


def read_geojson(document: Any, source: Source) -> Sheet:
    """Return a sheet with a row for each vertex. Text properties become extra columns."""
    parts, features = document if isinstance(document, list) else [document], []
    for part in parts:
        items = part.get("features", [part]) if isinstance(part, dict) else None
        if not isinstance(items, list) or not all(isinstance(feature, dict) for feature in items):
            raise ValueError(f"{source} has features that are not GeoJSON objects.")
        features += items
    positions, owners, skipped = [], [], []
    for number, feature in enumerate(features, 1):
        found = list(geo_positions(feature))
        positions += found
        owners += [number] * len(found)
        if not found:
            skipped.append(SkippedRow(number, [], "with no geometry"))
    source.check_size(len(positions), "points")

    projected = any("crs" in p and not re.search("CRS84|4326", str(p["crs"])) for p in parts)
    names = ["x", "y"] if projected else ["longitude", "latitude"]
    if any(len(position) > 2 for position in positions):
        names.append("z")
    columns: list[Column] = [
        [_text(p[axis]) if axis < len(p) else "" for p in positions] for axis in range(len(names))
    ]
    properties = [p if isinstance(p := f.get("properties"), dict) else {} for f in features]
    text_keys = dict.fromkeys(k for row in properties for k, v in row.items() if isinstance(v, str))
    for key in sorted(text_keys, key=lambda key: key.casefold() != "name")[:CELLS_PER_POINT]:
        texts = [_text(row.get(key)) for row in properties]
        names.append(f"feature's {key}")
        columns.append([texts[number - 1] for number in owners])
    return Sheet(source, "GeoJSON", names, columns, owners, [], skipped, "feature", axes=(0, 1))


def _text(value: Any) -> str:
    return "" if value is None else str(value)
