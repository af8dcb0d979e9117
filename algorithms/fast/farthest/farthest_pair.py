"""The fast route for the farthest pair, within one set of points or between two sets.

First, most inner points are dropped, and the convex hull of the rest is computed. The two ends of a
farthest pair are hull vertices that lie on parallel support lines. (A support line touches a hull
without cutting it.) Rotating calipers find all such pairs by turning two lines round the hull, one
edge at a time.

Here the same pairs are found all at once. The support lines at a vertex have a range of slopes,
between the slopes of its two edges. A vertex of the lower chain is paired with each vertex of the
upper chain whose range overlaps its own, and binary search finds those vertices. The longest of
these pairs is the answer.
"""

import numpy as np

from algorithms.fast.farthest.filter_inner_points import find_candidates
from algorithms.fast.shared.array_blocks import count_in_ranges, expand_ranges
from algorithms.fast.shared.best_pairs import BestPairs
from algorithms.fast.shared.convex_hull import fast_hull
from algorithms.fast.shared.rounding import ROUNDING_MARGIN
from algorithms.geometry.antipodal import new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.arrays import Ends, Floats, Indices
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_between

# Speed only. If rounding makes the ranges of slopes give more pairs per vertex than this, the exact
# calipers are used. They give fewer pairs, but run in a Python loop.
_MAX_PAIRS_PER_CORNER = 30
# Correctness. Slopes are clipped to this size, so that adding their error cannot overflow. Clipping
# never reverses the order of two slopes.
_MAX_SLOPE = 1e300
# Correctness. This absolute margin covers a slope that underflows, which a relative one does not.
_UNDERFLOW_MARGIN = 1e-300


def farthest_pair(plane: Plane) -> Pair:
    """Return the farthest pair in the plane's one set of points, or between its two sets."""
    first, second = plane.given[0], plane.given[-1]
    i, j = farthest_ends(first, second)
    if plane.split is None:
        i, j = sorted((i, j)) if i != j else (0, 1)
    return pair_between(first, second, i, j)


def diameter_length(points: Floats) -> float:
    """Return the distance between the two farthest points, or 0 for a single point."""
    i, j = farthest_ends(points, points)
    return pair_between(points, points, i, j).distance


def farthest_ends(first: Floats, second: Floats) -> Ends:
    """Return the indices i and j for which first[i] and second[j] are farthest apart.

    Pass the same array twice to get its diameter. If all its points are equal, i may equal j.
    """
    candidates, _ = find_candidates([first] if second is first else [first, second], k=1, p=2)
    outer = first.take(candidates[0], axis=0)
    i, j = _farthest_between_hulls(
        outer, outer if second is first else second.take(candidates[1], axis=0)
    )
    return int(candidates[0][i]), int(candidates[-1][j])


def _farthest_between_hulls(first: Floats, second: Floats) -> Ends:
    """Return the indices of the farthest pair, among hull vertices with overlapping slopes."""
    one = fast_hull(first)
    other = one if second is first else fast_hull(second)
    points = first if second is first else np.concatenate([first, second])
    offset = len(points) - len(second)
    other = Hull(other.lower + offset, other.upper + offset)

    best_pairs = BestPairs(points, k=1, p=2, longest=True)
    # Two sets need both ways of pairing a lower chain with an upper chain. One set needs one.
    for lower, upper in [(one.lower, other.upper), (other.lower, one.upper)][: 1 + bool(offset)]:
        low, high = _slope_ranges(points[lower])
        their_low, their_high = _slope_ranges(points[upper])
        starts, stops = np.searchsorted(their_high, low), np.searchsorted(their_low, high, "right")
        if count_in_ranges(starts, stops) > _MAX_PAIRS_PER_CORNER * (len(lower) + len(upper)):
            best_pairs.offer(*_exact_antipodal_pairs(points, Hull(lower, upper)).T)
            continue
        for i, j in expand_ranges(starts, stops):
            best_pairs.offer(lower[i], upper[j])
    i, j = sorted(best_pairs.best()[0].tolist())
    return i, j - offset


def _slope_ranges(chain: Floats) -> tuple[Floats, Floats]:
    """Return a lower and an upper bound on the slopes of the support lines at each vertex.

    The bounds allow for rounding. Both arrays are sorted, so they can be binary searched.
    """
    with np.errstate(all="ignore"):
        dx, dy = np.diff(chain, axis=0).T
        slopes = np.where(dx == 0, np.inf, dy / dx).clip(-_MAX_SLOPE, _MAX_SLOPE)
        error = np.where(
            np.isfinite(dx + dy), ROUNDING_MARGIN * abs(slopes) + _UNDERFLOW_MARGIN, np.inf
        )
        slopes = np.nan_to_num(slopes)
    low = np.minimum.accumulate((slopes - error)[::-1])[::-1]
    return np.append(-np.inf, low), np.append(np.maximum.accumulate(slopes + error), np.inf)


def _exact_antipodal_pairs(points: Floats, chains: Hull) -> Indices:
    """Return the antipodal pairs between two chains, by rotating calipers with exact tests.

    This is for hulls so thin or so large that floats cannot tell their edges' slopes apart.
    """
    plane, (lower, upper) = Plane([points]), open_jaws(chains)
    pairs = [(lower.corner, upper.corner)]
    while turn_to_next_edge(plane, lower, upper):
        pairs += new_pairs(lower, upper)
    return np.array(pairs)
