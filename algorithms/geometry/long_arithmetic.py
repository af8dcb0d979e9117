"""Exact comparison of many distances at once, by long arithmetic on NumPy arrays of digits.

Rounded data and lattices can have millions of pairs whose lengths floats cannot tell apart.
Python's integers take a microsecond or two for each pair. Here each coordinate is split into a few
digits of 28 bits, and NumPy works on all the pairs together, in a small fraction of that time.

A pair's size is an exact number that grows with its distance: the squared distance for p = 2, and
the distance itself for p = 1 and ∞. Sizes are in a unit that differs from one call to the next.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats, Signs
from algorithms.geometry.predicates import as_integers

# Correctness needs these two limits together. A difference of two digits is below 2²⁹, so a product
# is below 2⁵⁸. A digit of dx² + dy² adds up at most 2 × 8 products, which fits an int64.
_DIGIT_BITS = 28
_MAX_DIGITS = 8
# Speed only. Up to this many pairs, Python's integers are quicker.
_FEW_PAIRS = 40

Digits = NDArray[Any]
"""An array with one number in each column, and the most significant digit in the first row."""


def size_digits(a: Floats, b: Floats, p: float) -> Digits:
    """Return numbers that order the pairs a[row], b[row] exactly by distance, for p = 1, 2 or ∞.

    For few pairs, or coordinates that need too many digits, the result is one row of Python
    integers.
    """
    ends = np.array([a.T, b.T])
    digits = _split_into_digits(ends) if len(a) > _FEW_PAIRS else None
    if digits is None:
        dx, dy = abs(np.subtract(*as_integers(ends)))
        return (dx * dx + dy * dy if p == 2 else dx + dy if p == 1 else np.maximum(dx, dy))[None]
    offsets = digits[:, 0] - digits[:, 1]
    if p == 2:
        squares = np.zeros((2 * len(offsets) - 1, len(a)), np.int64)
        for place, (x, y) in enumerate(offsets):
            squares[place : place + len(offsets)] += x * offsets[:, 0] + y * offsets[:, 1]
        return _carry(squares)
    offsets *= np.where(ends[0] < ends[1], -1, 1)
    dx, dy = _carry(offsets).swapaxes(0, 1)
    return _carry(dx + dy) if p == 1 else np.where(_signs(dx - dy) > 0, dx, dy)


def compare_exactly(a: Floats, b: Floats, pair: Floats, p: float) -> Signs:
    """Return -1, 0 or 1 for each pair a[row], b[row]: shorter than `pair`, equal, or longer."""
    sizes = size_digits(np.concatenate([a, pair[:1]]), np.concatenate([b, pair[1:]]), p)
    return _signs(sizes[:, :-1] - sizes[:, -1:])


def _split_into_digits(values: Floats) -> Digits | None:
    """Split floats into signed digits on a common scale, or return None if they need too many.

    The digits run along a new first axis.
    """
    exponent = math.frexp(max(values.max(), -values.min()))[1]
    if exponent < 0:  # so that no digit's unit underflows
        values, exponent = np.ldexp(values, -exponent), 0
    digits = []
    for place in range(1, _MAX_DIGITS + 1):
        unit = math.ldexp(1, exponent - place * _DIGIT_BITS)
        digits.append(np.trunc(values / unit))
        values = values - digits[-1] * unit
        if not values.any():
            return np.array(digits, np.int64)
    return None


def _carry(digits: Digits) -> Digits:
    """Carry in place, so that every digit but the first is from 0 to 2²⁸ - 1. Return the array."""
    for place in range(len(digits) - 1, 0, -1):
        digits[place - 1] += digits[place] >> _DIGIT_BITS
        digits[place] &= (1 << _DIGIT_BITS) - 1
    return digits


def _signs(differences: Digits) -> Signs:
    """Return the sign of the first non-zero digit in each column, or 0 if there is none."""
    signs = np.zeros(differences.shape[1], np.int8)
    for digit in differences:
        signs = np.sign(2 * signs + (digit > 0) - (digit < 0))
    return signs
