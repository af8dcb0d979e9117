"""The fast route for the k longest pairs.

The ends of a long pair lie near the outside of the set, so `filter_inner_points` first drops the
inner points. If few points remain, all their pairs are measured. Otherwise the search depends on
the metric. For L1 and L∞, sorting the points in two directions is enough. For the Euclidean metric,
`search_by_angle` is the fastest. If that search would have to try too many pairs, and for every
other metric, `search_by_kd_tree` is used.
"""

import math

import numpy as np

from algorithms.fast.farthest.filter_inner_points import find_candidates
from algorithms.fast.farthest.search_by_angle import longest_by_angle
from algorithms.fast.farthest.search_by_kd_tree import longest_by_kd_tree
from algorithms.fast.shared.array_blocks import expand_ranges
from algorithms.fast.shared.best_pairs import BestPairs, best_of_all_pairs, brute_force_is_faster
from algorithms.fast.shared.rounding import is_safe_length, rescaled
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import rank_pairs
from algorithms.geometry.plane import Plane
from algorithms.results import Pairs, pairs_of


def k_longest(plane: Plane, k: int) -> Pairs:
    """Return the k longest pairs in the plane's metric, with the longest first."""
    return pairs_of(plane, _longest(plane.points, k, plane.p), longest=True)


def _longest(points: Floats, k: int, p: float) -> Indices:
    """Return the k longest pairs as rows (i, j), with the longest first."""
    if brute_force_is_faster(len(points), k):
        return best_of_all_pairs(points, k, p, longest=True)
    (candidates,), bound = find_candidates([points], k, p)
    if not is_safe_length(bound) and (scaled := rescaled(points)) is not points:
        return _longest(scaled, k, p)
    points = points.take(candidates, axis=0)
    if brute_force_is_faster(len(points), k):
        return candidates[best_of_all_pairs(points, k, p, longest=True, bound=bound)]
    if p in (1, math.inf):
        return candidates[_longest_by_sorting(points, k, p)]
    pairs = longest_by_angle(points, k, bound) if p == 2 else None
    return candidates[longest_by_kd_tree(points, k, p, bound) if pairs is None else pairs]


def _longest_by_sorting(points: Floats, k: int, p: float) -> Indices:
    """Return the k longest pairs for p = 1 or ∞, by sorting the points in two directions.

    An L∞ distance is a difference in x or in y. An L1 distance is a difference in x + y or in x -
    y. Sort the points by one of these values, and take the u-th point from the start and the v-th
    from the end. Then u·v pairs differ at least as much as these two points do, so the two points
    need to be tried only if u·v ≤ k.
    """
    n, best_pairs = len(points), BestPairs(points, k, p, longest=True)
    if p == 1:
        # L1 distances from the top corners of the box sort the points by x + y and x - y exactly.
        corners = (np.broadcast_to(c, points.shape) for c in Box.around(points).corners[:2])
        first, second = (rank_pairs(points, corner, n, 1, longest=False) for corner in corners)
    else:
        first, second = np.argsort(points.T)
    u_values = np.arange(1, n + 1)
    starts, stops = np.maximum(u_values, n - k // u_values), np.full(n, n)
    rank_in_first = np.argsort(first)
    for u, v in expand_ranges(starts, stops):
        best_pairs.offer(first[u], first[v])
        i, j = second[u], second[v]
        ranks = rank_in_first[i], rank_in_first[j]
        # Skip the pairs that the first order offers too.
        new = np.maximum(*ranks) < starts[np.minimum(*ranks)]
        best_pairs.offer(i[new], j[new])
    return best_pairs.best()
