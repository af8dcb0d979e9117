"""The fast route for splitting the points in two parts whose diameters have the least sum.

Let p and q be a farthest pair, and sort the points by distance from p. There is a best split that
cuts this order in two: the first points go with p, and the others go with q. In that split, the
disc round p that holds p's part does not overlap the disc round q that holds q's part. Usually few
cuts pass this test, and the diameters are computed only for those cuts.

The points between two neighbouring cuts always stay together, so only the vertices of their convex
hull can affect a diameter. A long stretch of such points is replaced by those vertices.
"""

import numpy as np

from algorithms.fast.diameter_sequence.prefix_diameters import prefix_diameters
from algorithms.fast.farthest.farthest_pair import diameter_length, farthest_pair
from algorithms.fast.shared.convex_hull import fast_hull
from algorithms.fast.shared.rounding import ROUNDING_MARGIN
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import quick_lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Bipartition, bipartition_of

# Speed only. Up to this many cuts are measured one by one. More share two diameter sequences.
_FEW_CUTS = 12
# Speed only. A longer stretch between two cuts is worth the cost of computing its hull.
_LONG_STRETCH = 2000
# Correctness. Lengths that underflow are rounded to multiples of 5e-324, and a relative margin does
# not cover that error. This absolute margin is about 2,000 such steps.
_UNDERFLOW_MARGIN = 1e-320


def min_sum_bipartition(plane: Plane) -> Bipartition:
    """Return the split of the points into two parts whose diameters have the least sum."""
    pair = farthest_pair(plane)
    p, q, unit = pair.i, pair.j, plane.safe_unit
    points = plane.points / unit if unit > 1 else plane.points
    from_p = quick_lengths(points, points[p])
    diameter = from_p[q]
    from_p[[p, q]] = -1, np.inf
    order = np.argsort(from_p)
    points = points.take(order, axis=0)

    radius_round_q = np.maximum.accumulate(quick_lengths(points, points[-1])[::-1])[::-1]
    discs_are_apart = (
        from_p[order[:-1]] + radius_round_q[1:]
        <= diameter * (1 + ROUNDING_MARGIN) + _UNDERFLOW_MARGIN
    )
    discs_are_apart[0] = True
    cuts = np.flatnonzero(discs_are_apart) + 1

    sums = _sums_of_diameters(points, cuts)
    return bipartition_of(plane, order[: cuts[sums.argmin()]], float(sums.min()) * unit)


def _sums_of_diameters(points: Floats, cuts: Indices) -> Floats:
    """Return, for each cut, the diameter of `points[:cut]` plus that of `points[cut:]`."""
    if len(cuts) <= _FEW_CUTS:
        return np.array(
            [diameter_length(points[:cut]) + diameter_length(points[cut:]) for cut in cuts]
        )
    kept = np.ones(len(points), bool)
    borders = np.concatenate([[0], cuts, [len(points)]])
    for index in np.flatnonzero(np.diff(borders) > _LONG_STRETCH):
        stretch = slice(borders[index], borders[index + 1])
        kept[stretch] = False
        kept[stretch][fast_hull(points[stretch]).corners] = True
    kept_points, sizes = points[kept], np.searchsorted(np.flatnonzero(kept), cuts)
    return (
        prefix_diameters(kept_points)[sizes - 1]
        + prefix_diameters(kept_points[::-1].copy())[len(kept_points) - sizes - 1]
    )
