"""Conversion of other libraries' point types to rows of (x, y).

Types are recognised by their attributes, so that pandas, Shapely and the others need not be
imported. In every function, `name` is what error messages and warnings call the input.
"""

import warnings
from collections.abc import Iterable, Iterator, Mapping, MappingView, Set
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike


class _Geometry(Protocol):
    """An object that can describe itself as GeoJSON, such as a Shapely geometry."""

    @property
    def __geo_interface__(self) -> Any: ...


PointsLike = ArrayLike | Iterable[Any] | _Geometry
_PARTS = {
    "FeatureCollection": "features",
    "GeometryCollection": "geometries",
    "MultiPoint": "coordinates",
}
"""For each kind of GeoJSON whose parts a caller may count as rows, the key of those parts."""


def unwrap_points(given: Any, name: str) -> Any:
    """Extract the (x, y) rows from a geometry or a record array. Return other input unchanged.

    Raise ValueError for a set, a mapping that is not GeoJSON, or a table with more than two
    columns. A record array may have more columns if two of them are named x and y.
    """
    if (geometry := _as_geojson(given)) is not None:
        parts = geometry.get(_PARTS.get(str(geometry.get("type")), ""))
        if isinstance(parts, list | tuple):
            _warn_of_empty_rows([r for r, part in enumerate(parts) if _is_empty(part)], name)
        return _drop_heights(list(geo_positions(geometry)), name)
    if isinstance(given, Set) and not isinstance(given, MappingView):
        raise ValueError(
            f"{name} is a set, which has no order, and an answer names points by their index. "
            f"Pass list({name}), and keep that list."
        )
    if isinstance(given, Mapping):
        raise ValueError(
            f"{name} is a mapping. Pass its values() if each is a point, or zip its x and its y."
        )
    if fields := getattr(getattr(given, "dtype", None), "names", None):
        axes = ("x", "y") if {"x", "y"} <= set(fields) else fields
        _check_two_columns(axes, name)
        return list(zip(given[axes[0]].tolist(), given[axes[1]].tolist(), strict=True))
    if hasattr(given, "columns") and len(getattr(given, "shape", ())) == 2:
        _check_two_columns(list(given.columns), name)
    return given


def holds_xy_objects(given: Any) -> bool:
    """Return whether `given` is a list or tuple whose first item has the attributes x and y.

    Such items must be read by attribute and not by position, because a named tuple may have its
    fields in another order.
    """
    return isinstance(given, list | tuple) and bool(given) and _has_xy(given[0])


def to_xy_rows(items: Iterable[Any], name: str, first_row: int = 0) -> list[Any]:
    """Convert point objects, dicts, complex numbers and geometries to a list of (x, y) rows.

    A geometry gives one row for each vertex. Other items are passed through for the caller to
    validate. Warn if the items have z coordinates that differ, or if a geometry is empty; the
    warning numbers the items from `first_row`.
    """
    rows: list[Any] = []
    heights: list[Any] = []
    empty = []
    for number, item in enumerate(items, first_row):
        if not isinstance(item, Mapping) and _has_xy(item):
            rows.append((item.x, item.y))
            heights.append(item.z if getattr(item, "has_z", True) and hasattr(item, "z") else 0)
        elif (geometry := _as_geojson(item)) is not None:
            positions = list(geo_positions(geometry))
            empty += [] if positions else [number]
            rows += [position[:2] for position in positions]
            heights += [position[2] for position in positions if len(position) > 2]
        elif isinstance(item, Mapping) and {"x", "y"} <= item.keys():
            rows.append((item["x"], item["y"]))
            heights.append(item.get("z", 0))
        elif isinstance(item, complex | np.complexfloating):
            rows.append((item.real, item.imag))
        else:
            rows.append(tuple(item) if isinstance(item, Iterator) else item)
    _warn_if_heights_differ(heights, name)
    _warn_of_empty_rows(empty, name)
    return rows


def geo_positions(geometry: Any) -> Iterator[Any]:
    """Yield the coordinates of every vertex in a GeoJSON object or in nested lists, in order."""
    if isinstance(geometry, Mapping):
        parts = ("features", "geometry", "geometries", "coordinates")
        yield from geo_positions(next((geometry[p] for p in parts if p in geometry), None))
    elif isinstance(geometry, list | tuple | np.ndarray) and len(geometry):
        if isinstance(geometry[0], list | tuple | np.ndarray | Mapping):
            for part in geometry:
                yield from geo_positions(part)
        else:
            yield geometry


def _as_geojson(given: Any) -> Any:
    """Return `given` as a GeoJSON mapping, or None if it is not a geometry."""
    if isinstance(given, Mapping) and isinstance(given.get("type"), str) and "x" not in given:
        return given
    try:
        return getattr(given, "__geo_interface__", None)
    except IndexError:  # Shapely cannot describe a MultiPoint that holds an empty point
        return {"type": "GeometryCollection", "geometries": list(map(_as_geojson, given.geoms))}


def _has_xy(item: Any) -> bool:
    # An empty Shapely point raises an error when it is asked for x, so that question comes last.
    return (
        getattr(item, "is_empty", False) is not True and hasattr(item, "x") and hasattr(item, "y")
    )


def _is_empty(geometry: Any) -> bool:
    return next(geo_positions(geometry), None) is None


def _drop_heights(positions: list[Any], name: str) -> list[Any]:
    _warn_if_heights_differ([position[2] for position in positions if len(position) > 2], name)
    return [position[:2] for position in positions]


def _warn_if_heights_differ(heights: list[Any], name: str) -> None:
    if any(height != heights[0] for height in heights):
        warnings.warn(f"z is left out of {name}: distances are in the plane.", stacklevel=2)


def _warn_of_empty_rows(rows: list[int], name: str) -> None:
    if rows:
        more = f", as are {len(rows) - 1:,} more" if len(rows) > 1 else ""
        warnings.warn(
            f"Row {rows[0]} of {name} has no geometry and is left out{more}. The indices in the "
            "answer count only the remaining points. To keep them true, drop such rows first.",
            stacklevel=2,
        )


def _check_two_columns(columns: Any, name: str) -> None:
    if len(columns) > 2:
        raise ValueError(
            f"{name} has {len(columns)} columns: {', '.join(map(str, columns)):.200}. Choose the "
            f'two that are x and y, as in {name}[["x", "y"]].'
        )
