"""Finding the points in nested lists and dictionaries, parsed from JSON or from code.

A record is a list or a dictionary that describes one point, such as [1, 2] or {"x": 1, "y": 2}.
Each record becomes one row of the sheet.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from explorer.reading.cells.count_coordinates import count_coordinates
from explorer.reading.cells.numbers import looks_numeric
from explorer.reading.column_names import names_both_axes
from explorer.reading.formats.geojson import is_geojson, read_geojson
from explorer.reading.sheet import Sheet
from explorer.reading.sheet_data import Column
from explorer.reading.source import CELLS_PER_POINT, MAX_DEPTH, Source, list_lines


def read_nested(document: Any, source: Source, format: str) -> Sheet:
    """Find the records in a parsed document, and return them as a sheet.

    If the document has several named lists of records, each list becomes a part of the sheet.
    """
    try:
        if is_geojson(document):
            return read_geojson(document, source)
        if isinstance(document, dict) and document.get("type") == "Topology":
            raise ValueError(f"{source} is TopoJSON. Convert it to GeoJSON, as mapshaper does.")
        notes: list[str] = []
        lists = _find_lists(document, notes)
        if not lists:
            raise ValueError(f"{source} should hold a list of pairs or of records.")
        sheet = _as_sheet([r for records in lists.values() for r in records], source, format, notes)
    except RecursionError:
        source.check_depth(MAX_DEPTH + 1)
    if len(lists) == 1:
        return sheet
    return sheet.with_parts("list", [name for name, records in lists.items() for _ in records])


def has_records(value: Any) -> bool:
    """Return whether a value is a list of records, unlike [1, 2] or ["a", [1, 2]]."""
    if not isinstance(value, list):
        return False
    return isinstance(next((item for item in value if item is not None), None), list | dict)


def _find_lists(document: Any, notes: list[str]) -> dict[str, list[Any]]:
    """Return the document's lists of records, keyed by name. An unnamed list has the key ""."""
    if isinstance(document, list):
        if has_records(document) and all(has_records(ring) and len(ring) > 1 for ring in document):
            if len(document) > 1:
                notes.append(f"Read its {len(document):,} lists as one.")
            return _find_lists([record for ring in document for record in ring], notes)
        return {"": document}
    if not isinstance(document, dict) or not document:
        return {}
    names, rows = document.get("columns"), document.get("data")
    if isinstance(names, list) and has_records(rows):  # pandas, with orient="split"
        names = list(map(str, names))
        rows = [dict(zip(names, r, strict=False)) if isinstance(r, list) else r for r in rows or []]
        return {"": rows}
    if tables := {name: value for name, value in document.items() if has_records(value)}:
        with_points = {n: t for n, t in tables.items() if any(map(_has_two_numbers, t[:9]))}
        return with_points or tables
    for value in document.values():  # as in {"result": {"items": [...]}, "page": {...}}
        if isinstance(value, dict) and any(map(has_records, value.values())):
            return _find_lists(value, notes)
    flat = {name: value for name, value in document.items() if isinstance(value, list | dict)}
    if len(flat) < 2:
        return _find_lists(next(iter(flat.values())), notes) if flat else {"": [document]}
    if not _are_columns(flat, notes):
        return {"": [_with_name(name, value) for name, value in flat.items()]}
    columns = {n: c if isinstance(c, dict) else dict(enumerate(c)) for n, c in flat.items()}
    keys = dict.fromkeys(key for column in list(columns.values())[:9] for key in column)
    return {"": [{name: column.get(key) for name, column in columns.items()} for key in keys]}


def _has_two_numbers(record: Any) -> bool:
    cells = _flatten(record) if isinstance(record, list | dict) else ()
    return sum(count_coordinates(cell) for _, cell in cells) > 1


def _are_columns(values: dict[str, Any], notes: list[str]) -> bool:
    """Return whether a dictionary's values are columns, and not points.

    For example, {"x": [1, 3], "y": [2, 4]} holds columns, and {"a": [1, 2], "b": [3, 4]} holds
    points.
    """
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


def _with_name(name: str, value: Any) -> dict[str, Any]:
    fields = value if isinstance(value, dict) else dict(_flatten(value))
    return ParsedDict(getattr(value, "line", 0), {"name": name} | fields)


class ParsedList(list[Any]):
    """A list that records the line on which it starts in the file."""

    __slots__ = ("line",)

    def __init__(self, line: int, values: Iterable[Any]) -> None:
        super().__init__(values)
        self.line = line


class ParsedDict(dict[str, Any]):
    """A dictionary that records the line on which it starts in the file."""

    __slots__ = ("line",)

    def __init__(self, line: int, values: dict[str, Any]) -> None:
        super().__init__(values)
        self.line = line


def _as_sheet(records: list[Any], source: Source, format: str, notes: list[str]) -> Sheet:
    """Return a sheet with one row for each record, and one column for each field."""
    source.check_size(len(records))
    lines = [getattr(record, "line", 0) for record in records]
    unit, lines = ("line", lines) if all(lines) else ("record", list(range(1, len(records) + 1)))
    rows = []
    for number, record in zip(lines, records, strict=True):
        if isinstance(record, str) and count_coordinates(record) == 2:
            record = [record]
        if not isinstance(record, list | dict | None):
            raise source.fault(number, f"{record!r:.30} is no pair or record.", unit)
        rows.append(dict(_flatten(record or {})))
    uses = Counter(name for row in rows for name in row)
    source.check_columns(len(uses))
    source.check_size(len(uses) * len(rows), "cells", per_point=CELLS_PER_POINT)
    if not uses:
        raise ValueError(f"{source} has no record with two numbers in it.")
    # A few longer records suggest a mistake, such as the decimal comma in (1,5, 2).
    rare = [name for name, count in uses.items() if "column " in name and 2 * count <= len(rows)]
    longer = (n for n, row in zip(lines, rows, strict=True) for name in rare if name in row)
    if rare and any(looks_numeric(row.get(name, "")) for row in rows for name in rare[:9]):
        where = list_lines(unit, list(dict.fromkeys(longer)))
        if unit == "line":
            raise ValueError(f"{source}, {where}: more numbers than the other points have.")
        notes.append(f"The further numbers of {where} are left out.")
    columns: list[Column] = [[row.get(name, "") for row in rows] for name in uses]
    return Sheet(source, format, list(uses), columns, lines, notes, unit=unit)


def _flatten(record: list[Any] | dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Yield (column name, cell) for each value in a record. Nested keys are joined with spaces."""
    while isinstance(record, list) and len(record) == 1 and isinstance(record[0], list | dict):
        record = record[0]
    if not prefix and isinstance(record, list):
        prefix = "column "
    for key, value in enumerate(record, 1) if isinstance(record, list) else record.items():
        name = f"{prefix}{key}"
        if isinstance(value, dict) and is_geojson(value):
            yield name, json.dumps(value, sort_keys=True)
        elif isinstance(value, list | dict):
            yield from _flatten(value, f"{name} ")
        else:
            yield name, "" if value is None else str(value)
