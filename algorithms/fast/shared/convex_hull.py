"""Convex hulls of many points."""

from algorithms.fast.shared.array_blocks import sample, select
from algorithms.fast.shared.duplicates import without_most_repeats
from algorithms.geometry.arrays import Floats
from algorithms.geometry.hull import Hull, convex_hull, strictly_inside


def fast_hull(points: Floats) -> Hull:
    """The hull, after dropping what lies inside the hull of a sample."""
    among = without_most_repeats(points)
    if len(among) >= 20_000:
        few = sample(points, 2000)
        inner = convex_hull(few)
        if len(inner.corners) <= 500:
            rest = points.take(among, axis=0)
            among = among[select(rest, lambda block: ~strictly_inside(few, inner, block))]
    return convex_hull(points, among)
