"""Turning what a caller passes into an (n, 2) array of finite floats, or saying why not."""

import numbers
from collections.abc import Sized
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Floats

MAX_POINTS = 10**8
_LAST_SAFE_INTEGER = 2**53


def as_points(given: Any, name: str = "points") -> Floats:
    """The points as float64. The result may share the caller's memory, and is never written to."""
    if isinstance(given, Sized) and getattr(given, "shape", None) != ():
        refuse_too_many(len(given))
    if np.ma.is_masked(given):
        raise ValueError(f"Row {np.ma.getmaskarray(given).nonzero()[0][0]} of {name} is masked.")
    try:
        array = np.asarray(given)
    except ValueError:
        row = next((r for r, point in enumerate(given) if not _is_pair(point)), 0)
        raise ValueError(f"Row {row} of {name} is not a pair of numbers (x, y).") from None
    if array.shape in ((0,), (0, 2)):
        return np.empty((0, 2))
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"{name} must have the shape (n, 2), not {array.shape}.")

    if array.dtype.kind not in "biuf":
        _check_each(np.asarray(given, dtype=object), np.arange(len(array)), name)
    with np.errstate(over="ignore"):
        points = np.ascontiguousarray(array, dtype=np.float64)
    low, high = points.min(), points.max()
    if not (np.isfinite(low) and np.isfinite(high)):
        row = int(np.isfinite(points).all(axis=1).argmin())
        raise ValueError(f"Row {row} of {name} is not finite: {tuple(points[row].tolist())}.")
    all_floats = isinstance(given, np.ndarray) and given.dtype.kind == "f"
    if max(-low, high) >= _LAST_SAFE_INTEGER and not all_floats:
        large = np.flatnonzero((abs(points) >= _LAST_SAFE_INTEGER).any(axis=1))
        _check_each(np.asarray(given, dtype=object), large, name)
    return points


def refuse_too_many(n: int) -> None:
    if n > MAX_POINTS:
        raise ValueError(
            f"{n:,} points are more than the limit of {MAX_POINTS:,}. Take a sample or, for the "
            "farthest pairs, solve parts and then solve the union of their outer points."
        )


def _is_pair(point: Any) -> bool:
    return np.iterable(point) and [np.isscalar(value) for value in point] == [True, True]


def _check_each(values: Any, rows: Any, name: str) -> None:
    for row in rows:
        for value in values[row]:
            if not isinstance(value, numbers.Number) or isinstance(value, complex):
                raise ValueError(f"Row {row} of {name} holds {value!r:.40}, not a real number.")
            if isinstance(value, numbers.Integral) and not _fits(int(value)):
                raise ValueError(
                    f"Row {row} of {name} holds an integer that float64 cannot hold exactly. "
                    "Subtract an offset, or convert to float to accept the rounding."
                )


def _fits(integer: int) -> bool:
    return integer.bit_length() < 1024 and float(integer) == integer
