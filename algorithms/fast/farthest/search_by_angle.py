"""Finding the k longest Euclidean pairs by the points' angles round their bounding box's centre.

In a round set, the two ends of a long pair lie in nearly opposite directions from the centre. So
the points are sorted by angle, and each is measured only against the points in its window: a range
of angles on the opposite side. The windows are wide enough that no long pair is missed.
"""

import numpy as np

from algorithms.fast.shared.array_blocks import count_in_ranges, expand_ranges
from algorithms.fast.shared.best_pairs import BestPairs
from algorithms.fast.shared.rounding import ROUNDING_MARGIN, is_safe_length
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import quick_lengths

# Correctness. The windows are valid only if every point is nearer to the centre than the bound. A
# point is at most side / √2 from the centre, where side is the longer side of the bounding box. So
# the side must be under √2 times the bound, and 1.4 is √2 with room for rounding.
_MAX_SIDE_OVER_BOUND = 1.4
# Speed only. If the windows hold more than this many times n + k pairs, the search is left to the
# k-d tree, which costs more per pair but tries fewer.
_MAX_PAIRS_FACTOR = 60


def longest_by_angle(points: Floats, k: int, bound: float) -> Indices | None:
    """Return the k longest pairs as rows (i, j), or None if this search does not suit the points.

    `bound` is a length that at least k pairs reach. The result is None if the bound is too low for
    windows to be valid, or if the windows would hold too many pairs.
    """
    n, box = len(points), Box.around(points)
    if not (is_safe_length(bound) and 2 * box.radius < _MAX_SIDE_OVER_BOUND * bound):
        return None
    angles = np.angle(as_complex(points - box.centre))
    radii = quick_lengths(points, box.centre)
    order = np.argsort(angles)
    radii, angles = radii[order], angles[order]
    points, angles_twice = points.take(order, axis=0), np.concatenate([angles, angles + 2 * np.pi])

    max_pairs = _MAX_PAIRS_FACTOR * (n + k)
    rows, starts, stops = _windows(radii, angles_twice, bound)
    if count_in_ranges(starts, stops) > max_pairs:
        bound = max(bound, _bound_from_opposites(points, angles_twice, k))
        rows, starts, stops = _windows(radii, angles_twice, bound)
        if count_in_ranges(starts, stops) > max_pairs:
            return None

    best_pairs = BestPairs(points, k, 2, longest=True, bound=bound)
    for row, column in expand_ranges(starts, stops):
        i, j = rows[row], np.where(column < n, column, column - n)
        outer, inner = radii[i], radii[j]
        # Offer each pair once only, from the end that is farther from the centre.
        once = np.flatnonzero((inner < outer) | ((inner == outer) & (j < i)))
        best_pairs.offer(i[once], j[once])
    return order[best_pairs.best()]


def _windows(radii: Floats, angles_twice: Floats, bound: float) -> tuple[Indices, Indices, Indices]:
    """Return the points that can be the outer end of a long pair, and each one's window.

    A pair's outer end is the end farther from the centre. `angles_twice` lists the sorted angles
    for two full turns, and a window is a start and a stop in that list.

    Take a point at radius r, and a partner that is no farther out and is an angle δ away from the
    opposite direction. Their distance is at most the larger of r and 2r·cos(δ/2). The window holds
    the angles for which 2r·cos(δ/2) reaches the bound.
    """
    min_radius = bound * (1 - ROUNDING_MARGIN) / 2
    rows = np.flatnonzero(radii >= min_radius)
    opposite, width = (
        angles_twice[rows] + np.pi,
        2 * np.arccos(min_radius / radii[rows]) + ROUNDING_MARGIN,
    )
    return (
        rows,
        angles_twice.searchsorted(opposite - width),
        angles_twice.searchsorted(opposite + width),
    )


def _bound_from_opposites(points: Floats, angles_twice: Floats, k: int) -> float:
    """Return a length that k pairs reach, by pairing each point with those most nearly opposite.

    This gives a good bound on a ring, where no point is farther out than the others.
    """
    n = len(points)
    # Enough partners for each point that the table has at least 2k entries.
    partners = min(n, 2 * k // n + 2)
    opposite = (
        np.searchsorted(angles_twice, angles_twice[:n] + np.pi)[:, None]
        + np.arange(partners)
        - partners // 2
    )
    table = quick_lengths(points[:, None], points.take(opposite, axis=0, mode="wrap"))
    return float(np.partition(table.ravel(), -2 * k)[-2 * k])  # a pair may be in the table twice
