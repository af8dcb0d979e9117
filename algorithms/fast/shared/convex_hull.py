"""A faster convex hull for large sets of points."""

from algorithms.fast.shared.array_blocks import indices_where, sample_points
from algorithms.fast.shared.duplicates import drop_most_duplicates
from algorithms.geometry.arrays import Floats
from algorithms.geometry.hull import Hull, convex_hull, strictly_inside

# Speed only. Fewer points than this go straight to `convex_hull`.
_MIN_POINTS_TO_FILTER = 20_000
# Speed only. The hull of a larger sample drops more points, but takes longer to compute.
_SAMPLE_SIZE = 2000
# Speed only. If more of the sample than this lies on its hull, few points would be inside.
_MAX_SAMPLE_CORNERS = 500


def fast_hull(points: Floats) -> Hull:
    """Return the exact convex hull of the points.

    To save time, most duplicates are dropped first. In a large set, so are the points that lie
    strictly inside the hull of a random sample.
    """
    among = drop_most_duplicates(points)
    if len(among) >= _MIN_POINTS_TO_FILTER:
        sampled = sample_points(points, _SAMPLE_SIZE)
        inner = convex_hull(sampled)
        if len(inner.corners) <= _MAX_SAMPLE_CORNERS:
            rest = points.take(among, axis=0)
            among = among[
                indices_where(rest, lambda block: ~strictly_inside(sampled, inner, block))
            ]
    return convex_hull(points, among)
