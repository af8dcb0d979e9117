"""Dropping the points that are too near the middle to be in a long pair.

Take any centre, and let R be the greatest distance from it. By the triangle inequality, a point at
distance r from the centre is at most r + R from every other. So if pairs of length L are known,
every point with r < L - R can go. This holds in every Lp.
"""

import numpy as np

from algorithms.fast.blocks import sample, select
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.hull import Hull, convex_hull, strictly_inside
from algorithms.geometry.metrics import quick_lengths

SLACK = 2.0**-44
"""Relative to the longest length in play, far more than all the rounding in a filter."""

_DIRECTIONS = np.exp(np.arange(16) * 1j * np.pi / 16).view(float).reshape(-1, 2)


def is_moderate(length: float) -> bool:
    """Whether lengths of this size can be added and compared without overflow or underflow."""
    return 1e-290 < length < 1e300


def beyond(points: Floats, centre: Floats, radius: float, p: float = 2) -> Indices:
    if radius <= 0:
        return np.arange(len(points))
    return select(points, lambda block: quick_lengths(block, centre, p) >= radius)


def inner_radius(length: float, reach: float) -> float:
    """A point nearer the centre than this is less than `length` from all that are within reach."""
    return length - reach - SLACK * (length + reach)


def extremes(points: Floats) -> Floats:
    """The outermost points in 32 directions, roughly."""
    with np.errstate(all="ignore"):
        heights = _DIRECTIONS @ (points - points[0]).T
    return points[np.concatenate([heights.argmin(axis=1), heights.argmax(axis=1)])]


def fast_hull(points: Floats) -> Hull:
    """The hull, after dropping what lies inside the hull of a sample."""
    if len(points) < 20_000:
        return convex_hull(points)
    few = sample(points, 2000)
    inner = convex_hull(few)
    if len(inner.corners) > 500:
        return convex_hull(points)
    return convex_hull(points, select(points, lambda block: ~strictly_inside(few, inner, block)))
