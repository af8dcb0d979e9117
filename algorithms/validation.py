"""Turning what a caller passes into an (n, 2) array of finite floats, or saying why not."""

import numbers
from collections.abc import Iterable, Iterator, Sized
from itertools import islice
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.point_forms import holds_objects, rows_of, unwrapped

MAX_POINTS = 10**8
_LAST_SAFE_INTEGER = 2**53
_BATCH = 1 << 16
_WAYS_TO_AN_ARRAY = ("__array__", "__array_interface__", "__getitem__")


def as_points(given: Any, name: str = "points") -> Floats:
    """The points as float64. The result may share the caller's memory, and is never written to."""
    try:
        given = unwrapped(given, name)
    except RecursionError:
        raise ValueError(f"{name} is nested too deeply to be a geometry.") from None
    if isinstance(given, Sized) and getattr(given, "shape", None) != ():
        refuse_too_many(len(given))
    if np.ma.is_masked(given):
        raise ValueError(f"Row {np.ma.getmaskarray(given).nonzero()[0][0]} of {name} is masked.")
    if isinstance(given, Iterable) and not any(hasattr(given, way) for way in _WAYS_TO_AN_ARRAY):
        return _drain(iter(given), name)
    return _convert(given, name)


def _drain(points: Iterator[Any], name: str) -> Floats:
    """A batch at a time, so that an endless iterator meets the limit before memory runs out."""
    batches, count = [np.empty((0, 2))], 0
    while batch := list(islice(points, _BATCH)):
        batches.append(_convert(batch, name, count))
        count += len(batches[-1])
        refuse_too_many(count)
    return np.concatenate(batches)


def _convert(given: Any, name: str, first_row: int = 0) -> Floats:
    array = None if holds_objects(given) else _as_array(given)
    if array is None or (array.dtype == object and array.ndim == 1):
        given = rows_of(given, name)
        array = _as_array(given)
    if array is None or (array.dtype == object and array.ndim == 1 and len(array)):
        row = next((r for r, point in enumerate(given) if not _is_pair(point)), 0)
        raise ValueError(f"Row {first_row + row} of {name} is not a pair of numbers (x, y).")
    if array.dtype.kind == "c" and array.shape[1:] in ((), (1,)) and array.ndim:
        given = array = np.column_stack([array.real, array.imag])
    if array.shape[1:] == (1, 2):  # a contour from OpenCV
        array = array[:, 0]
    if array.shape in ((0,), (0, 2)):
        return np.empty((0, 2))
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(_wrong_shape(given, array.shape, name))

    if array.dtype.kind not in "biuf":
        _check_each(given, np.arange(len(array)), name, first_row)
    with np.errstate(over="ignore"):
        points = np.ascontiguousarray(array, dtype=np.float64)
    low, high = points.min(), points.max()
    if not (np.isfinite(low) and np.isfinite(high)):
        row = int(np.isfinite(points).all(axis=1).argmin())
        raise ValueError(
            f"Row {first_row + row} of {name} is not finite: {tuple(points[row].tolist())}."
        )
    all_floats = isinstance(given, np.ndarray) and given.dtype.kind == "f"
    if max(-low, high) >= _LAST_SAFE_INTEGER and not all_floats:
        large = np.flatnonzero((abs(points) >= _LAST_SAFE_INTEGER).any(axis=1))
        _check_each(given, large, name, first_row)
    return points


def _as_array(given: Any) -> Any:
    try:
        return np.asarray(given)
    except ValueError:  # its rows differ in length
        return None


def _wrong_shape(given: Any, shape: tuple[int, ...], name: str) -> str:
    wanted = f"{name} must have the shape (n, 2)"
    if not shape:
        return f"{wanted}, as a list of pairs (x, y) has, and {given!r:.40} is no such list."
    advice = ""
    if len(shape) == 1:
        advice = " If these are x and y in turn, use numpy.reshape(..., (-1, 2))."
    elif len(shape) == 2 and shape[0] == 2:
        advice = " If its rows are x and y, transpose it: use .T, or zip(xs, ys)."
    elif len(shape) == 2 and shape[1] > 2:
        advice = " Choose the two columns that are x and y, as in [:, :2]."
    return f"{wanted}, not {shape}.{advice}"


def refuse_too_many(n: int) -> None:
    if n > MAX_POINTS:
        raise ValueError(
            f"{n:,} points are more than the limit of {MAX_POINTS:,}. Take a sample or, for the "
            "farthest pairs, solve parts and then solve the union of their outer points."
        )


def _is_pair(point: Any) -> bool:
    return np.iterable(point) and [np.isscalar(value) for value in point] == [True, True]


def _check_each(given: Any, rows: Any, name: str, first_row: int) -> None:
    values = np.asarray(given, dtype=object).reshape(-1, 2)
    for row in rows + first_row:
        for value in values[row - first_row]:
            if not isinstance(value, numbers.Number) or isinstance(value, complex):
                raise ValueError(f"Row {row} of {name} holds {value!r:.40}, not a real number.")
            if isinstance(value, numbers.Integral) and not _fits(int(value)):
                raise ValueError(
                    f"Row {row} of {name} holds an integer that float64 cannot hold exactly. "
                    "Subtract an offset, or convert to float to accept the rounding."
                )


def _fits(integer: int) -> bool:
    return integer.bit_length() < 1024 and float(integer) == integer
