"""NumPy's .npy files. A pickle inside one is never loaded."""

import io
import math

import numpy as np
from numpy.lib import format as npy

from algorithms.validation import as_points
from explorer.reading.columns import Column, Sheet, refuse_more_than
from explorer.reading.find_header import MOST_COLUMNS


def read_npy(data: bytes, source: str, most: int) -> Sheet:
    file = io.BytesIO(data)
    try:
        old = npy.read_magic(file) == (1, 0)
        shape, by_column, kind = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(
            file
        )
    except Exception:  # the header is Python source, so a damaged one can raise almost anything
        raise ValueError(f"{source} has a damaged .npy header.") from None
    if kind.kind not in "iuf":
        raise ValueError(f"{source} holds {kind!s:.40} values. Save an array of plain numbers.")
    if len(shape) != 2 or shape[0] < 0 or not 2 <= shape[1] <= MOST_COLUMNS:
        raise ValueError(f"{source} has the shape {shape!s:.40}, and points have the shape (n, 2).")
    refuse_more_than(most, shape[0], source)
    if math.prod(shape) * kind.itemsize > len(data) - file.tell():
        raise ValueError(f"{source} is cut off.")
    array = np.frombuffer(data, kind, math.prod(shape), file.tell())
    array = array.reshape(shape, order="F" if by_column else "C")
    if shape[1] == 2:
        array = as_points(array, source)
    elif not np.isfinite(array).all():
        raise ValueError(
            f"Row {np.isfinite(array).all(axis=1).argmin()} of {source} is not finite."
        )
    columns: list[Column] = list(array.astype(float, copy=False).T)
    names = [f"column {i + 1}" for i in range(shape[1])]
    return Sheet(source, names, columns, range(shape[0]), unit="row")
