"""The farthest pair, within one set or between two."""

import numpy as np

from algorithms.fast.farthest.filter_inner_points import find_rims
from algorithms.fast.shared.array_blocks import expand
from algorithms.fast.shared.best_pairs import Shortlist
from algorithms.fast.shared.convex_hull import fast_hull
from algorithms.fast.shared.rounding import SLACK
from algorithms.geometry.antipodal import new_pairs, open_jaws, turn_to_next_edge
from algorithms.geometry.arrays import Ends, Floats, Indices
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_between


def farthest_pair(plane: Plane) -> Pair:
    first, second = plane.given[0], plane.given[-1]
    i, j = farthest_ends(first, second)
    if plane.split is None:
        i, j = sorted((i, j)) if i != j else (0, 1)
    return pair_between(first, second, i, j)


def span(points: Floats) -> float:
    """The diameter's length."""
    i, j = farthest_ends(points, points)
    return pair_between(points, points, i, j).distance


def farthest_ends(first: Floats, second: Floats) -> Ends:
    """Pass one array twice for its diameter. If all its points are equal, the ends may be too."""
    rims, _ = find_rims([first] if second is first else [first, second], 1, 2)
    outer = first.take(rims[0], axis=0)
    i, j = _between_hulls(outer, outer if second is first else second.take(rims[1], axis=0))
    return int(rims[0][i]), int(rims[-1][j])


def _between_hulls(first: Floats, second: Floats) -> Ends:
    """Rotating calipers, all at once: corners pair up where their ranges of slope overlap."""
    one = fast_hull(first)
    other = one if second is first else fast_hull(second)
    points = first if second is first else np.concatenate([first, second])
    offset = len(points) - len(second)
    other = Hull(other.lower + offset, other.upper + offset)

    shortlist = Shortlist(points, 1, 2, longest=True)
    for lower, upper in [(one.lower, other.upper), (other.lower, one.upper)][: 1 + bool(offset)]:
        low, high = _slope_ranges(points[lower])
        their_low, their_high = _slope_ranges(points[upper])
        starts, stops = np.searchsorted(their_high, low), np.searchsorted(their_low, high, "right")
        if (stops - starts).sum() > 30 * (len(lower) + len(upper)):
            shortlist.offer(*_turn_exactly(points, Hull(lower, upper)).T)
            continue
        for i, j in expand(starts, stops):
            shortlist.offer(lower[i], upper[j])
    i, j = sorted(shortlist.best()[0].tolist())
    return i, j - offset


def _slope_ranges(chain: Floats) -> tuple[Floats, Floats]:
    """Bounds on the slopes of the support lines at each corner. Both rise along the chain."""
    with np.errstate(all="ignore"):
        dx, dy = np.diff(chain, axis=0).T
        slopes = np.where(dx == 0, np.inf, dy / dx).clip(-1e300, 1e300)
        error = np.where(np.isfinite(dx + dy), SLACK * abs(slopes) + 1e-300, np.inf)
        slopes = np.nan_to_num(slopes)
    low = np.minimum.accumulate((slopes - error)[::-1])[::-1]
    return np.append(-np.inf, low), np.append(np.maximum.accumulate(slopes + error), np.inf)


def _turn_exactly(points: Floats, chains: Hull) -> Indices:
    """For hulls so thin or so large that floats cannot tell their edges' slopes apart."""
    plane, (lower, upper) = Plane([points]), open_jaws(chains)
    pairs = [(lower.corner, upper.corner)]
    while turn_to_next_edge(plane, lower, upper):
        pairs += new_pairs(lower, upper)
    return np.array(pairs)
