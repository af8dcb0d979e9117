"""Validation of a caller's points, and their conversion to an (n, 2) array of finite floats."""

import numbers
from collections.abc import Iterable, Iterator, Sequence, Sized
from itertools import islice
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.point_conversion import holds_xy_objects, to_xy_rows, unwrap_points

MAX_POINTS = 10**8
_MAX_SAFE_INTEGER = 2**53
"""Every integer up to this size is exact in float64. Larger integers may be rounded."""
_BATCH_SIZE = 1 << 16
_ARRAY_PROTOCOLS = ("__array__", "__array_interface__", "__getitem__")


def as_points(given: Any, name: str = "points") -> Floats:
    """Convert points in any accepted form to an (n, 2) float64 array.

    Raise ValueError if they are invalid, calling the input `name` in the message. The result may
    share memory with the input, so do not write to it.
    """
    try:
        given = unwrap_points(given, name)
    except RecursionError:
        raise ValueError(f"{name} is nested too deeply to be a geometry.") from None
    if isinstance(given, Sized) and getattr(given, "shape", None) != ():
        _check_point_count(len(given))
    if np.ma.is_masked(given):
        raise ValueError(f"Row {np.ma.getmaskarray(given).nonzero()[0][0]} of {name} is masked.")
    if isinstance(given, Iterable) and not any(hasattr(given, attr) for attr in _ARRAY_PROTOCOLS):
        return _convert_iterator(iter(given), name)
    return _convert(given, name)


def _convert_iterator(points: Iterator[Any], name: str) -> Floats:
    """Convert the points from an iterator to an array.

    The points are read in batches, so that an endless iterator reaches `MAX_POINTS` and raises
    ValueError before memory runs out.
    """
    batches, count = [np.empty((0, 2))], 0
    while batch := list(islice(points, _BATCH_SIZE)):
        batches.append(_convert(batch, name, count))
        count += len(batches[-1])
        _check_point_count(count)
    return np.concatenate(batches)


def _convert(given: Any, name: str, first_row: int = 0) -> Floats:
    """Convert a sequence or an array of points. Error messages number its rows from `first_row`."""
    _refuse_masked_rows(given, name, first_row)
    array = None if holds_xy_objects(given) else _as_array(given)
    if array is None or (array.dtype == object and array.ndim == 1):
        given = to_xy_rows(given, name, first_row)
        _refuse_masked_rows(given, name, first_row)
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
        raise ValueError(_wrong_shape_message(given, array.shape, name))

    if array.dtype.kind not in "biuf":
        _check_values(given, np.arange(len(array)), name, first_row)
    with np.errstate(over="ignore"):
        points = np.ascontiguousarray(array, dtype=np.float64)
    low, high = points.min(), points.max()
    if not (np.isfinite(low) and np.isfinite(high)):
        row = int(np.isfinite(points).all(axis=1).argmin())
        raise ValueError(
            f"Row {first_row + row} of {name} is not finite: {tuple(points[row].tolist())}."
        )
    all_floats = isinstance(given, np.ndarray) and given.dtype.kind == "f"
    if max(-low, high) >= _MAX_SAFE_INTEGER and not all_floats:
        large = np.flatnonzero((abs(points) >= _MAX_SAFE_INTEGER).any(axis=1))
        _check_values(given, large, name, first_row)
    return points


def _refuse_masked_rows(rows: Any, name: str, first_row: int) -> None:
    """Raise ValueError if a list has a masked row, whose hidden values NumPy would use."""
    kinds = set(map(type, rows)) if isinstance(rows, Sequence) else set()
    if any(issubclass(kind, np.ma.MaskedArray) for kind in kinds):
        for row, point in enumerate(rows, first_row):
            if isinstance(point, np.ma.MaskedArray) and any(np.ma.getmaskarray(point).tobytes()):
                raise ValueError(f"Row {row} of {name} is masked.")


def _as_array(given: Any) -> Any:
    """Return `given` as a NumPy array, or None if its rows differ in length."""
    try:
        return np.asarray(given)
    except ValueError:
        return None


def _wrong_shape_message(given: Any, shape: tuple[int, ...], name: str) -> str:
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


def _check_point_count(n: int) -> None:
    if n > MAX_POINTS:
        raise ValueError(
            f"{n:,} points are more than the limit of {MAX_POINTS:,}. Take a sample or, for the "
            "farthest pairs, solve parts and then solve the union of their outer points."
        )


def _is_pair(point: Any) -> bool:
    return np.iterable(point) and [np.isscalar(value) for value in point] == [True, True]


def _check_values(given: Any, rows: Any, name: str, first_row: int) -> None:
    """Raise ValueError if these rows hold a non-real value, or an integer that would be rounded."""
    values = np.asarray(given, dtype=object).reshape(-1, 2)
    for row in rows + first_row:
        for value in values[row - first_row]:
            if not isinstance(value, numbers.Number) or isinstance(value, complex):
                raise ValueError(f"Row {row} of {name} holds {value!r:.40}, not a real number.")
            if isinstance(value, numbers.Integral) and not _is_exact_in_float64(int(value)):
                raise ValueError(
                    f"Row {row} of {name} holds an integer that float64 cannot hold exactly. "
                    "Subtract an offset, or convert to float to accept the rounding."
                )


def _is_exact_in_float64(integer: int) -> bool:
    return integer.bit_length() < 1024 and float(integer) == integer
