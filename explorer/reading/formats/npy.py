"""NumPy's .npy files. Arrays of objects are refused, so a pickle inside is never loaded."""

import io

import numpy as np
from numpy.lib import format as npy

from algorithms.validation import as_points
from explorer.reading.sheet import Sheet, fill_names
from explorer.reading.source import MAX_COLUMNS, Source


def read_npy(data: bytes, source: Source) -> Sheet:
    """Return a sheet of the columns of a numeric array, of shape (n, 2) or wider."""
    try:
        old = npy.read_magic(file := io.BytesIO(data)) == (1, 0)
        shape, _, kind = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
    except Exception:  # the header is Python source, so a damaged one can raise almost anything
        raise ValueError(f"{source} has a damaged .npy header.") from None
    if kind.kind not in "iuf":
        raise ValueError(f"{source} holds {kind!s:.40} values. Save an array of plain numbers.")
    shape = shape[::2] if shape[1:] == (1, 2) else shape  # a contour from OpenCV
    if len(shape) != 2 or shape[0] < 0 or not 2 <= shape[1] <= MAX_COLUMNS:
        raise ValueError(f"{source} has the shape {shape!s:.40}, and points have the shape (n, 2).")
    source.check_size(shape[0], "rows")
    if shape[0] * shape[1] * kind.itemsize > len(data) - file.tell():
        raise ValueError(f"{source} is cut off.")
    array = np.load(io.BytesIO(data), allow_pickle=False).reshape(shape)
    if shape[1] == 2 and kind.kind != "f":
        array = as_points(array, source.name)  # refuses integers that float64 would round
    with np.errstate(all="ignore"):
        array = array.astype(float, copy=False)
    if (infinite := np.isinf(array)).any():
        raise ValueError(f"Row {infinite.any(axis=1).argmax()} of {source} is not finite.")
    names = fill_names([""] * shape[1])
    return Sheet(source, "NumPy array", names, list(array.T), range(shape[0]), unit="row")
