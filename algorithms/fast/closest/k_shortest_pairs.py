"""The fast route for the k shortest pairs.

If we knew a radius just above the k-th shortest distance, a grid with cells of that size would find
all the shorter pairs quickly (`search_by_grid`). The route guesses such a radius by solving the
same problem on a random sample of the points. If the grid finds k pairs within the radius, they are
the answer. If not, the route tries again with a larger guess.

However the points lie, the number of pairs that the grid measures is at most a constant times the
number of points plus the number of pairs within the radius. The sample keeps the number of pairs
within the radius close to k.
"""

import math
from collections.abc import Iterator

import numpy as np

from algorithms.fast.closest.search_by_grid import shortest_within
from algorithms.fast.shared.array_blocks import expand_ranges
from algorithms.fast.shared.best_pairs import best_of_all_pairs, brute_force_is_faster
from algorithms.fast.shared.duplicates import group_duplicates
from algorithms.fast.shared.rounding import pair_length, rescaled
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.plane import Plane
from algorithms.results import Pairs, pairs_of

# Speed only. The sample has one point in 16, plus 16. A larger sample guesses the radius better,
# but takes longer to solve.
_POINTS_PER_SAMPLED_POINT = 16
_MIN_SAMPLE_SIZE = 16
# Speed only. The first guess is too large by this many standard deviations. A higher guess measures
# more pairs, and a lower one has to be repeated more often.
_STANDARD_DEVIATIONS = 2.5


def k_shortest(plane: Plane, k: int) -> Pairs:
    """Return the k shortest pairs in the plane's metric, with the shortest first."""
    return pairs_of(plane, _shortest(rescaled(plane.points), k, plane.p), longest=False)


def _shortest(points: Floats, k: int, p: float) -> Indices:
    """Return the k shortest pairs as rows (i, j), with the shortest first."""
    if not brute_force_is_faster(len(points), k):
        for radius in _guess_radii(points, k, p):
            pairs = shortest_within(points, radius, k, p) if radius else _equal_pairs(points, k)
            # Every pair up to the radius has been seen, so k pairs inside it are the k shortest.
            if len(pairs) == k and pair_length(points[pairs[-1]], p) <= radius:
                return pairs
    return best_of_all_pairs(points, k, p, longest=False)


def _guess_radii(points: Floats, k: int, p: float) -> Iterator[float]:
    """Yield increasing guesses at a radius within which there are at least k pairs.

    A sample with a fraction s of the points has about s² of the pairs within any radius. So the
    first guess is the length of the sample's pair at a rank a little above k·s². The rank doubles
    for each later guess.
    """
    n = len(points)
    size = n // _POINTS_PER_SAMPLED_POINT + _MIN_SAMPLE_SIZE
    sampled = points.take(np.random.default_rng(0).choice(n, size, replace=False), axis=0)
    expected = k * (size / n) ** 2
    # Adding 2 rounds up, and leaves one pair to spare when almost none is expected.
    count, last = int(expected + _STANDARD_DEVIATIONS * math.sqrt(expected)) + 2, -1.0
    while count <= math.comb(size, 2):
        radius = pair_length(sampled[_shortest(sampled, count, p)[-1]], p)
        if last < radius < math.inf:
            yield (last := radius)
        count *= 2


def _equal_pairs(points: Floats, k: int) -> Indices:
    """Return up to k pairs of equal points, as rows (i, j)."""
    sites = group_duplicates(points)
    stops = (sites.starts + sites.sizes).repeat(sites.sizes)
    found, count = [np.empty((0, 2), np.intp)], 0
    for i, j in expand_ranges(np.arange(1, len(points) + 1), stops):
        found.append(sites.order[np.column_stack([i, j])])
        if (count := count + len(i)) >= k:
            break
    return np.concatenate(found)[:k]
