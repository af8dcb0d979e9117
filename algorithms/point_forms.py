"""Points as other libraries hold them, turned into rows of (x, y) without importing any of them."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, MappingView, Set
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike


class _Geometry(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


PointsLike = ArrayLike | Iterable[Any] | _Geometry


def unwrapped(given: Any, name: str) -> Any:
    """A geometry's vertices, a record array's x and y, or else what was given."""
    if (geometry := _geometry_of(given)) is not None:
        return _flattened(list(geo_positions(geometry)), name)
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
        _need_two(axes, name)
        return list(zip(given[axes[0]].tolist(), given[axes[1]].tolist(), strict=True))
    if hasattr(given, "columns") and len(getattr(given, "shape", ())) == 2:
        _need_two(list(given.columns), name)
    return given


def holds_objects(given: Any) -> bool:
    """Whether the first point has named parts, which go before their order in a named tuple."""
    return isinstance(given, list | tuple) and bool(given) and _has_axes(given[0])


def rows_of(items: Iterable[Any], name: str) -> list[Any]:
    """Each item as (x, y) if it is a point of any kind. The caller finds fault with the rest."""
    rows: list[Any] = []
    solid: list[Any] = []
    for item in items:
        if not isinstance(item, Mapping) and _has_axes(item):
            rows.append((item.x, item.y))
            solid.append(item.z if getattr(item, "has_z", True) and hasattr(item, "z") else 0)
        elif (geometry := _geometry_of(item)) is not None:
            positions = list(geo_positions(geometry))
            rows += [position[:2] for position in positions]
            solid += [position[2] for position in positions if len(position) > 2]
        elif isinstance(item, Mapping) and {"x", "y"} <= item.keys():
            rows.append((item["x"], item["y"]))
            solid.append(item.get("z", 0))
        elif isinstance(item, complex | np.complexfloating):
            rows.append((item.real, item.imag))
        else:
            rows.append(tuple(item) if isinstance(item, Iterator) else item)
    _warn_of_heights(solid, name)
    return rows


def geo_positions(geometry: Any) -> Iterator[Any]:
    """Every position in anything shaped like GeoJSON, in order."""
    if isinstance(geometry, Mapping):
        parts = ("features", "geometry", "geometries", "coordinates")
        yield from geo_positions(next((geometry[p] for p in parts if p in geometry), None))
    elif isinstance(geometry, list | tuple | np.ndarray) and len(geometry):
        if isinstance(geometry[0], list | tuple | np.ndarray | Mapping):
            for part in geometry:
                yield from geo_positions(part)
        else:
            yield geometry


def _geometry_of(given: Any) -> Any:
    if isinstance(given, Mapping) and isinstance(given.get("type"), str) and "x" not in given:
        return given
    return getattr(given, "__geo_interface__", None)


def _has_axes(item: Any) -> bool:
    return hasattr(item, "x") and hasattr(item, "y") and not getattr(item, "is_empty", False)


def _flattened(positions: list[Any], name: str) -> list[Any]:
    _warn_of_heights([position[2] for position in positions if len(position) > 2], name)
    return [position[:2] for position in positions]


def _warn_of_heights(heights: list[Any], name: str) -> None:
    if any(height != heights[0] for height in heights):
        warnings.warn(f"z is left out of {name}: distances are in the plane.", stacklevel=2)


def _need_two(columns: Any, name: str) -> None:
    if len(columns) > 2:
        raise ValueError(
            f"{name} has {len(columns)} columns: {', '.join(map(str, columns)):.200}. Choose the "
            f'two that are x and y, as in {name}[["x", "y"]].'
        )
