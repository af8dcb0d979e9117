"""How far floating point can be trusted, and what to do beyond that."""

import math
import sys

import numpy as np

from algorithms.geometry.arrays import Floats, Signs
from algorithms.geometry.long_arithmetic import compare_exactly
from algorithms.geometry.metrics import (
    EXACT_METRICS,
    at_least,
    at_most,
    finite_lengths,
    quick_lengths,
)

SLACK = 2.0**-44
"""Relative to the longest length in play, far more than all the rounding in a filter."""


def is_moderate(length: float) -> bool:
    """Whether lengths of this size can be added and compared without overflow or underflow."""
    return 1e-290 < length < 1e300


def inner_radius(length: float, reach: float) -> float:
    """A point nearer a centre than this is less than `length` from all that are within reach."""
    return length - reach - SLACK * (length + reach) if is_moderate(length + reach) else 0.0


def rescaled(points: Floats) -> Floats:
    """The same shape at a size where floats decide most questions, if that loses no digit."""
    size = max(points.max(), -points.min())
    if size == 0 or 1e-200 < size < 1e290:
        return points
    exponent = math.frexp(size)[1]
    scaled = np.ldexp(points, 500 - exponent)
    return scaled if np.array_equal(np.ldexp(scaled, exponent - 500), points) else points


def surely_below(length: float) -> float:
    """A pair that measures less than this is truly shorter than one that measured `length`."""
    return at_least(at_least(min(length, sys.float_info.max)))


def surely_above(length: float) -> float:
    return at_most(at_most(float(length)))


def length_of(pair: Floats, p: float) -> float:
    return float(quick_lengths(pair[:1], pair[1:], p)[0])


def compare(a: Floats, b: Floats, estimates: Floats, pair: Floats, p: float) -> Signs:
    """Whether each distance from a to b is shorter than the pair's (-1), equal, or longer (1)."""
    length = length_of(pair, p)
    longer, shorter = estimates > surely_above(length), estimates < surely_below(length)
    signs = longer.view(np.int8) - shorter.view(np.int8)
    if len(unsure := np.flatnonzero(signs == 0)):
        a, b = a.take(unsure, axis=0), b.take(unsure, axis=0)
        if p in EXACT_METRICS:
            signs[unsure] = compare_exactly(a, b, pair, p)
        else:
            sizes = finite_lengths(np.vstack([a, pair[0]]), np.vstack([b, pair[1]]), p)
            signs[unsure] = np.sign(sizes[:-1] - sizes[-1])
    return signs
