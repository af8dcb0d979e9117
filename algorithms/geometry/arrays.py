"""Names for the arrays that pass between modules."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Signs = NDArray[np.int8]

Location = tuple[float, float]
Ends = tuple[int, int]
"""A pair of points, by index."""


def as_complex(points: Floats) -> NDArray[np.complex128]:
    """Each (x, y) as x + iy, usually without a copy. NumPy is much faster on these than on rows."""
    return np.ascontiguousarray(points).view(np.complex128)[..., 0]


def count_up_to(few: Floats, values: Floats) -> Indices:
    """For each value, how many of a few sorted numbers are at most that."""
    if len(few) > 16 or len(values) < 100:
        return np.searchsorted(few, values, side="right")
    values, counts = np.ascontiguousarray(values), np.zeros(len(values), np.int8)
    for number in few:  # beats a binary search, whose branches the processor cannot predict
        counts += values >= number
    return counts.astype(np.intp)
