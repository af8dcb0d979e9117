"""Exact sizes of many pairs at once, by long arithmetic on arrays of digits.

Rounded data and lattices have ties by the million. Python's integers take a microsecond or two for
each, and a few digits of 28 bits take a small fraction of that.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats, Signs
from algorithms.geometry.predicates import as_integers

_BITS = 28
_MOST_DIGITS = 8  # so that a sum of products of digits fits an int64
_FEW_PAIRS = 40  # these are quicker in Python's integers

Digits = NDArray[Any]
"""A number in each column, with the most significant digit in the first row."""


def size_digits(a: Floats, b: Floats, p: float) -> Digits:
    """Numbers that order pairs exactly as their distances do, for p = 1, 2 or ∞."""
    ends = np.array([a.T, b.T])
    digits = _split(ends) if len(a) > _FEW_PAIRS else None
    if digits is None:
        dx, dy = abs(np.subtract(*as_integers(ends)))
        return (dx * dx + dy * dy if p == 2 else dx + dy if p == 1 else np.maximum(dx, dy))[None]
    offsets = digits[:, 0] - digits[:, 1]
    if p == 2:
        squares = np.zeros((2 * len(offsets) - 1, len(a)), np.int64)
        for place, (x, y) in enumerate(offsets):
            squares[place : place + len(offsets)] += x * offsets[:, 0] + y * offsets[:, 1]
        return _carried(squares)
    offsets *= np.where(ends[0] < ends[1], -1, 1)
    dx, dy = _carried(offsets).swapaxes(0, 1)
    return _carried(dx + dy) if p == 1 else np.where(_signs(dx - dy) > 0, dx, dy)


def compare_exactly(a: Floats, b: Floats, pair: Floats, p: float) -> Signs:
    """The sign of each distance from a to b, less the distance between the pair's two points."""
    sizes = size_digits(np.concatenate([a, pair[:1]]), np.concatenate([b, pair[1:]]), p)
    return _signs(sizes[:, :-1] - sizes[:, -1:])


def _split(values: Floats) -> Digits | None:
    """Signed digits on one common scale, along a new first axis. None if it takes too many."""
    exponent = math.frexp(max(values.max(), -values.min()))[1]
    if exponent < 0:  # so that no digit's unit underflows
        values, exponent = np.ldexp(values, -exponent), 0
    digits = []
    for place in range(1, _MOST_DIGITS + 1):
        unit = math.ldexp(1, exponent - place * _BITS)
        digits.append(np.trunc(values / unit))
        values = values - digits[-1] * unit
        if not values.any():
            return np.array(digits, np.int64)
    return None


def _carried(digits: Digits) -> Digits:
    for place in range(len(digits) - 1, 0, -1):
        digits[place - 1] += digits[place] >> _BITS
        digits[place] &= (1 << _BITS) - 1
    return digits


def _signs(differences: Digits) -> Signs:
    """The sign of the first digit that is not zero."""
    signs = np.zeros(differences.shape[1], np.int8)
    for digit in differences:
        signs = np.sign(2 * signs + (digit > 0) - (digit < 0))
    return signs
