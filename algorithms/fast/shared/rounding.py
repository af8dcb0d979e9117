"""Margins for rounding, and comparisons of lengths that are exact where floats cannot decide."""

import math
import sys

import numpy as np

from algorithms.geometry.arrays import Floats, Signs
from algorithms.geometry.long_arithmetic import compare_exactly
from algorithms.geometry.metrics import (
    EXACT_METRICS,
    finite_lengths,
    lower_bound,
    quick_lengths,
    upper_bound,
)

ROUNDING_MARGIN = 2.0**-44
"""The margin that a filter leaves for rounding, as a fraction of the longest length it uses.

Correctness needs it. One operation has a relative error of at most 2⁻⁵³. This margin is 512 times
that, which is far more than the few operations in a filter can add up to.
"""

# Correctness. Floats lose precision below 2e-308 and overflow above 1.8e308. Between these limits,
# a length times the rounding margin keeps its precision, and a sum of a few lengths is finite.
_MIN_SAFE_LENGTH, _MAX_SAFE_LENGTH = 1e-290, 1e300

# Speed only. If the largest coordinate is outside this range, lengths are likely to be unsafe, and
# the filters would drop nothing. It is then scaled to about 2⁵⁰⁰, which is well inside the range.
_MIN_UNSCALED, _MAX_UNSCALED = 1e-200, 1e290
_SCALED_EXPONENT = 500


def is_safe_length(length: float) -> bool:
    """Return whether lengths of this size can be added and compared without over- or underflow."""
    return _MIN_SAFE_LENGTH < length < _MAX_SAFE_LENGTH


def inner_radius(length: float, max_radius: float) -> float:
    """Return the radius round a centre inside which no point can be in a pair of this length.

    Every possible partner must be within `max_radius` of the centre. By the triangle inequality,
    the result is `length - max_radius`, less a margin for rounding. It is 0, which excludes no
    point, if the lengths are too large or too small for that margin to be safe.
    """
    return (
        length - max_radius - ROUNDING_MARGIN * (length + max_radius)
        if is_safe_length(length + max_radius)
        else 0.0
    )


def rescaled(points: Floats) -> Floats:
    """Return very large or very small points scaled by a power of two to a moderate size.

    Floats can then decide most comparisons. The same array is returned if its size is already
    moderate, or if scaling would round any coordinate.
    """
    size = max(points.max(), -points.min())
    if size == 0 or _MIN_UNSCALED < size < _MAX_UNSCALED:
        return points
    exponent = math.frexp(size)[1]
    scaled = np.ldexp(points, _SCALED_EXPONENT - exponent)
    return (
        scaled if np.array_equal(np.ldexp(scaled, exponent - _SCALED_EXPONENT), points) else points
    )


def surely_below(length: float) -> float:
    """Return a threshold just below a computed length, with room for rounding in two lengths.

    A pair whose computed length is under the threshold is truly shorter than a pair whose computed
    length is `length`.
    """
    return lower_bound(lower_bound(min(length, sys.float_info.max)))


def surely_above(length: float) -> float:
    """Return a threshold just above a computed length, with room for rounding in two lengths.

    A pair whose computed length is over the threshold is truly longer than a pair whose computed
    length is `length`.
    """
    return upper_bound(upper_bound(float(length)))


def pair_length(pair: Floats, p: float) -> float:
    """Return the rounded Lp distance between the two points in a 2 × 2 array."""
    return float(quick_lengths(pair[:1], pair[1:], p)[0])


def compare_to_pair(a: Floats, b: Floats, estimates: Floats, pair: Floats, p: float) -> Signs:
    """Return -1, 0 or 1 for each pair a[row], b[row]: shorter than `pair`, equal, or longer.

    `estimates` holds the rounded distances from a to b, and `pair` the coordinates of two points.
    The result is exact for p = 1, 2 and ∞. For any other p, it compares rounded lengths.
    """
    length = pair_length(pair, p)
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
