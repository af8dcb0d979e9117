"""JSON: pairs, records, columns, GeoJSON and farpoint's own scene files."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from explorer.reading.columns import Column, Sheet, name_places, refuse_more_than
from explorer.reading.find_header import MOST_COLUMNS
from explorer.reading.formats.delimited import CELLS_PER_POINT
from explorer.scenes.scene_file import is_scene, read_scene

_GEOJSON = {"FeatureCollection", "Feature", "GeometryCollection"}


def read_json(text: str, source: str, most: int) -> Sheet:
    # Counted before parsing, because Python needs some 60 bytes for each.
    values = text.count(",") + text.count("[") + text.count("{")
    refuse_more_than(CELLS_PER_POINT * most // 2, values, source, "values")
    try:
        document = _parse(text, source)
        if is_scene(document):
            return _scene_sheet(document, source)
        if isinstance(document, dict) and (
            str(document.get("type")) in _GEOJSON or {"type", "coordinates"} <= document.keys()
        ):
            return _read_geojson(document, source, most)
        return _read_records(_find_records(document, source), source, most)
    except RecursionError:
        raise ValueError(f"{source} is nested too deeply to be a list of points.") from None


def _scene_sheet(document: dict[str, Any], source: str) -> Sheet:
    scene, settings = read_scene(document, source)
    columns: list[Column] = [*scene.points.T, *([scene.labels] if scene.labels else [])]
    names, rows = ["x", "y", "label"][: len(columns)], range(len(scene))
    return Sheet(source, names, columns, rows, unit="point", split=scene.split, settings=settings)


def _parse(text: str, source: str) -> Any:
    if re.match(r"[\s\[]*\(", text):  # Python's tuples, as a programmer would paste them
        pairs = ("[" + pair.strip(", ") + "]" for pair in re.findall(r"\(([^()]*)\)", text))
        text = f"[{','.join(pairs)}]"
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        with suppress(ValueError):
            if error.msg == "Extra data":  # JSON Lines
                return [json.loads(line) for line in text.split("\n") if line.strip()]
        raise ValueError(f"{source}, line {error.lineno}: not valid JSON ({error.msg}).") from None
    except ValueError:
        raise ValueError(f"{source} holds a number with far too many digits.") from None


def _find_records(document: Any, source: str) -> list[Any]:
    if isinstance(document, dict):
        lists = {name: value for name, value in document.items() if isinstance(value, list)}
        tables = [rows for rows in lists.values() if rows and isinstance(rows[0], list | dict)]
        if len(tables) == 1:
            return tables[0]
        if not tables and len(lists) > 1 and len(set(map(len, lists.values()))) == 1:
            return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]
        if not lists and all(isinstance(value, dict) for value in document.values()):
            return [{"name": name} | value for name, value in document.items()]
    if not isinstance(document, list):
        raise ValueError(f"{source} should hold one list of pairs or of records.")
    return document


def _read_records(records: list[Any], source: str, most: int) -> Sheet:
    refuse_more_than(most, len(records), source)
    rows = []
    for number, record in enumerate(records, 1):
        if not isinstance(record, list | dict | None):
            raise ValueError(f"{source}, record {number}: {record!r:.30} is no pair or record.")
        rows.append(dict(_flatten(record or {})))
    names = list(dict.fromkeys(name for row in rows for name in row))
    refuse_more_than(MOST_COLUMNS, len(names), source, "columns")
    refuse_more_than(CELLS_PER_POINT * most, len(names) * len(rows), source, "cells")
    if len(names) < 2:
        raise ValueError(f"{source} has no record with two numbers in it.")
    columns: list[Column] = [[row.get(name, "") for row in rows] for name in names]
    return Sheet(source, names, columns, range(1, len(rows) + 1), unit="record")


def _flatten(record: list[Any] | dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    numbered = isinstance(record, list)
    for key, value in enumerate(record, 1) if isinstance(record, list) else record.items():
        name = f"{prefix or 'column ' * numbered}{key}"
        if isinstance(value, list | dict):
            yield from _flatten(value, f"{name} ")
        else:
            yield name, _text(value)


def _text(value: Any) -> str:
    return "" if value is None else str(value)


def _read_geojson(document: dict[str, Any], source: str, most: int) -> Sheet:
    """Every position of every geometry, with its feature's words as further columns."""
    features = document.get("features", [document])
    if not isinstance(features, list) or not all(isinstance(f, dict) for f in features):
        raise ValueError(f"{source} has features that are not GeoJSON objects.")
    positions, owners, bare = [], [], []
    for number, feature in enumerate(features, 1):
        found = list(_positions(feature.get("geometry", feature)))
        positions += found
        owners += [number] * len(found)
        bare += [number] * (not found)
    refuse_more_than(most, len(positions), source, "points")

    details = [p if isinstance(p := f.get("properties"), dict) else {} for f in features]
    wordy = dict.fromkeys(k for row in details for k, v in row.items() if isinstance(v, str))
    keys = sorted(wordy, key=lambda key: key.casefold() != "name")[:CELLS_PER_POINT]
    columns: list[Column] = [[_text([*p, None][axis]) for p in positions] for axis in (0, 1)]
    for key in keys:
        texts = [_text(row.get(key)) for row in details]
        columns.append([texts[number - 1] for number in owners])
    notes = [f"Skipped {name_places('feature', bare)}, with no geometry."] if bare else []
    projected = "crs" in document and not re.search("CRS84|4326", str(document["crs"]))
    axes = ["x", "y"] if projected else ["longitude", "latitude"]
    names = axes + [f"feature's {key}" for key in keys]
    return Sheet(source, names, columns, owners, notes, unit="feature")


def _positions(geometry: Any) -> Iterator[list[Any]]:
    if isinstance(geometry, dict):
        yield from _positions(geometry.get("coordinates", geometry.get("geometries")))
    elif isinstance(geometry, list) and geometry:
        if isinstance(geometry[0], list | dict):
            for part in geometry:
                yield from _positions(part)
        else:
            yield geometry
