"""Type aliases for the arrays that modules pass to each other, and a few array functions."""

import sys

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
"""Positions in an array. In a browser they have only 32 bits, as does NumPy's default integer."""
Int64s = NDArray[np.int64]
"""Integers that can exceed 2³¹, such as a product of two indices or a count of pairs."""
Mask = NDArray[np.bool_]
Signs = NDArray[np.int8]

Location = tuple[float, float]
"""The coordinates (x, y) of one point."""
Ends = tuple[int, int]
"""A pair of points, given as their two indices."""

# Speed only. Comparing with each number in turn beats a binary search only if there are few numbers
# and many values. The first limit must stay below 128, because the counts are int8.
_MAX_NUMBERS_TO_SCAN, _MIN_VALUES_TO_SCAN = 16, 100


def as_complex(points: Floats) -> NDArray[np.complex128]:
    """Return each point (x, y) as the complex number x + iy, usually without copying.

    NumPy is much faster on complex numbers than on rows of two floats.
    """
    return np.ascontiguousarray(points).view(np.complex128)[..., 0]


def clamp_to_finite(values: ArrayLike) -> Floats:
    """Return the values as an array, with infinities replaced by the largest finite floats."""
    return np.minimum(np.maximum(values, -sys.float_info.max), sys.float_info.max)


def pair_codes(first: Indices, second: Indices, n: int) -> Int64s:
    """Return one number for each pair of indices below n. The numbers sort as the pairs do."""
    return first.astype(np.int64, copy=False) * n + second


def decode_pairs(codes: Int64s, n: int) -> Indices:
    """Undo `pair_codes`, and return the pairs as rows."""
    return np.column_stack(np.divmod(codes, n)).astype(np.intp, copy=False)


def even_starts(n: int, parts: int) -> Indices:
    """Return where each part starts, if n items are cut into parts of nearly equal size."""
    return (np.arange(parts, dtype=np.int64) * n // parts).astype(np.intp, copy=False)


def count_up_to(sorted_numbers: Floats, values: Floats) -> Indices:
    """Return, for each value, how many of `sorted_numbers` are less than or equal to it."""
    if len(sorted_numbers) > _MAX_NUMBERS_TO_SCAN or len(values) < _MIN_VALUES_TO_SCAN:
        return np.searchsorted(sorted_numbers, values, side="right")
    values, counts = np.ascontiguousarray(values), np.zeros(len(values), np.int8)
    for (
        number
    ) in sorted_numbers:  # beats a binary search, whose branches the processor cannot predict
        counts += values >= number
    return counts.astype(np.intp)
