"""JSON, and finding the points in nested lists and dictionaries from JSON or from code.

A *record* is a list or a dictionary that describes one point, such as [1, 2] or {"x": 1, "y": 2}.
Each record becomes one row of the sheet.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.cells.points import count_coordinates
from explorer.reading.column_names import names_both_axes
from explorer.reading.formats.geojson import is_geojson, read_geojson
from explorer.reading.formats.outlines import read_labelme
from explorer.reading.sheet import Column, Sheet, list_lines
from explorer.reading.source import CELLS_PER_POINT, Source
from explorer.scenes.scene_file import is_scene, read_scene

_Lists = dict[str, list[Any]]  # lists of records by name, or under "" if there is only one


def read_json(text: str, source: Source) -> Sheet | None:
    """Parse JSON or JSON Lines into a sheet. Return None if the text is not valid as either."""
    # Check before parsing, because each parsed value takes about 60 bytes of memory.
    source.check_size(sum(map(text.count, ",[{")), "values", per_point=CELLS_PER_POINT // 2)
    try:
        document, format = _parse(text.replace("\x1e", ""))  # the record mark of JSON sequences
    except json.JSONDecodeError:
        return None
    except ValueError:
        raise ValueError(f"{source} holds a number with far too many digits.") from None
    if not is_scene(document):
        return read_labelme(document, source) or read_nested(document, source, format)
    scene, settings = read_scene(document, source.name)
    sheet = Sheet(source, "Scene file", ["x", "y"], [*scene.points.T], range(len(scene)), "point")
    sheet.axes, sheet.split, sheet.settings = (0, 1), scene.split, settings
    if scene.labels:
        sheet.add_column("label", scene.labels)
    return sheet


def _parse(text: str) -> tuple[Any, str]:
    try:
        return json.loads(text), "JSON"
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    return [json.loads(line) for line in text.split("\n") if line.strip()], "JSON Lines"


class ParsedList(list[Any]):
    __slots__ = ("line",)  # the line on which it starts in the file

    def __init__(self, line: int, values: Iterable[Any]) -> None:
        self[:], self.line = values, line


class ParsedDict(dict[str, Any]):
    def __init__(self, line: int, values: dict[str, Any]) -> None:
        self.update(values)
        self.line = line


def read_nested(document: Any, source: Source, format: str) -> Sheet:
    """Return a sheet of the records in a parsed document. Each named list becomes a part."""
    if is_geojson(document):
        return read_geojson(document, source)
    if isinstance(document, dict) and document.get("type") == "Topology":
        raise ValueError(f"{source} is TopoJSON. Convert it to GeoJSON, as mapshaper does.")
    if not (lists := _find_lists(document, notes := list[str]())):
        raise ValueError(f"{source} should hold a list of pairs or of records.")
    sheet = _as_sheet([r for records in lists.values() for r in records], source, format, notes)
    if len(lists) > 1:
        sheet.part_column = sheet.add_column("list", [name for name in lists for _ in lists[name]])
    return sheet


def has_records(value: Any) -> bool:
    """Return whether a value is a list of records, unlike [1, 2] or ["a", [1, 2]]."""
    items = (item for item in value if item is not None) if isinstance(value, list) else iter(())
    return isinstance(next(items, None), list | dict)


def _find_lists(document: Any, notes: list[str]) -> _Lists:
    if isinstance(document, dict):
        rules = _as_pandas_split, _as_named_lists, _as_wrapper, _as_columns, _as_named_points
        return next(filter(None, (rule(document, notes) for rule in rules)), {})
    if has_records(document) and all(has_records(ring) and len(ring) > 1 for ring in document):
        notes += [f"Read its {len(document):,} lists as one."] if len(document) > 1 else []
        return _find_lists([record for ring in document for record in ring], notes)
    return {"": document} if isinstance(document, list) else {}


def _as_pandas_split(document: dict[str, Any], _: list[str]) -> _Lists:
    """Read {"columns": ["x", "y"], "data": [[1, 2], …]}."""
    names, rows = document.get("columns"), document.get("data", [])
    if not (isinstance(names, list) and has_records(rows)):
        return {}
    names = list(map(str, names))
    return {"": [dict(zip(names, r, strict=False)) if isinstance(r, list) else r for r in rows]}


def _as_named_lists(document: dict[str, Any], _: list[str]) -> _Lists:
    """Read {"sites": [[1, 2], …], "hull": […]}, preferring the lists that hold points."""
    lists = {name: value for name, value in document.items() if has_records(value)}
    return {name: each for name, each in lists.items() if any(map(_is_point, each[:9]))} or lists


def _as_wrapper(document: dict[str, Any], notes: list[str]) -> _Lists:
    """Look inside {"result": {"items": […]}, "page": {…}}, or inside the only container."""
    inner = list(_containers(document).values())
    holders = [v for v in inner if isinstance(v, dict) and any(map(has_records, v.values()))]
    return _find_lists((holders or inner)[0], notes) if holders or len(inner) == 1 else {}


def _as_columns(document: dict[str, Any], notes: list[str]) -> _Lists:
    """Read {"x": [1, 3], "y": [2, 4]}."""
    if len(found := _containers(document)) < 2 or not _are_columns(found, notes):
        return {}
    columns = {n: c if isinstance(c, dict) else dict(enumerate(c)) for n, c in found.items()}
    keys = dict.fromkeys(key for column in list(columns.values())[:9] for key in column)
    return {"": [{name: column.get(key) for name, column in columns.items()} for key in keys]}


def _as_named_points(document: dict[str, Any], _: list[str]) -> _Lists:
    """Read {"a": [1, 2], "b": [3, 4]}, or a single record."""
    found = _containers(document).items()
    named = [ParsedDict(getattr(v, "line", 0), {"name": n} | dict(_flatten(v))) for n, v in found]
    return {"": named or [document]} if document else {}


def _containers(document: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in document.items() if isinstance(value, list | dict)}


def _is_point(record: Any) -> bool:
    cells = _flatten(record) if isinstance(record, list | dict) else ()
    return sum(count_coordinates(cell) for _, cell in cells) > 1


def _are_columns(values: dict[str, Any], notes: list[str]) -> bool:
    first = next(iter(values.values()))
    if isinstance(first, dict) and names_both_axes(list(first)):
        return False
    if len(values) <= CELLS_PER_POINT and names_both_axes(list(values)):
        lettered = len(values) > 3 and all(len(name) == 1 for name in values)
        return not (lettered and len(first) == 2)  # X and Y may be the names of two points
    if len(values) == len(first) == 2:
        as_pandas = isinstance(first, dict) and list(first) == ["0", "1"]
        notes.append(f"Took {' and '.join(values):.60} for {'columns' if as_pandas else 'points'}.")
        return as_pandas
    return len(values) < len(first)


def _as_sheet(records: list[Any], source: Source, format: str, notes: list[str]) -> Sheet:
    """Return a sheet with one row for each record, and one column for each field."""
    source.check_size(len(records), "rows")
    lines = [getattr(record, "line", 0) for record in records]
    unit, lines = ("line", lines) if all(lines) else ("record", list(range(1, len(records) + 1)))
    rows = []
    for number, record in zip(lines, records, strict=True):
        record = [record] if isinstance(record, str) and count_coordinates(record) == 2 else record
        if not isinstance(record, list | dict | None):
            raise source.fault(number, f"{record!r:.30} is no pair or record.", unit)
        rows.append(dict(_flatten(record or {})))
    if not (uses := Counter(name for row in rows for name in row)):
        raise ValueError(f"{source} has no record with two numbers in it.")
    source.check_columns(len(uses))
    source.check_size(len(uses) * len(rows), "cells", per_point=CELLS_PER_POINT)
    columns: list[Column] = [[row.get(name, "") for row in rows] for name in uses]
    return _check_lengths(Sheet(source, format, list(uses), columns, lines, unit, notes), uses)


def _check_lengths(sheet: Sheet, uses: Counter[str]) -> Sheet:
    """Report a few longer records, which suggest a mistake such as the comma in (1,5, 2)."""
    columns = zip(sheet.names, sheet.cells, strict=True)
    rare = [c for name, c in columns if "column " in name and 2 * uses[name] <= len(sheet.lines)]
    longer = [sheet.lines[r] for c in rare[:9] for r, cell in enumerate(c) if looks_numeric(cell)]
    if longer and sheet.unit == "line":
        where = list_lines("line", longer)
        raise ValueError(f"{sheet.source}, {where}: more numbers than the other points have.")
    if longer:
        sheet.notes.append(f"The further numbers of {list_lines('record', longer)} are left out.")
    return sheet


def _flatten(record: list[Any] | dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Yield (column name, cell) for each value in a record. Nested keys are joined with spaces."""
    while isinstance(record, list) and len(record) == 1 and isinstance(record[0], list | dict):
        record = record[0]
    prefix = prefix or ("column " if isinstance(record, list) else "")
    for key, value in enumerate(record, 1) if isinstance(record, list) else record.items():
        if isinstance(value, dict) and is_geojson(value):
            yield f"{prefix}{key}", json.dumps(value, sort_keys=True)
        elif isinstance(value, list | dict):
            yield from _flatten(value, f"{prefix}{key} ")
        else:
            yield f"{prefix}{key}", "" if value is None else str(value)
