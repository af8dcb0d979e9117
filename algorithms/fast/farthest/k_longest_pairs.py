"""The k longest pairs: the inner points go, and then the pairs are found among the rest.

Windows of angle are the quickest way to find them. Where those are too wide, a tree takes over.
"""

import math

import numpy as np

from algorithms.fast.farthest.filter_inner_points import find_rims
from algorithms.fast.farthest.search_by_angle import longest_by_windows
from algorithms.fast.farthest.search_by_kd_tree import longest_by_tree
from algorithms.fast.shared.array_blocks import expand
from algorithms.fast.shared.best_pairs import Shortlist, all_pairs_are_few, among_all_pairs
from algorithms.fast.shared.rounding import is_moderate, rescaled
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import rank_pairs
from algorithms.geometry.plane import Plane
from algorithms.results import Pairs, pairs_of


def k_longest(plane: Plane, k: int) -> Pairs:
    return pairs_of(plane, _longest(plane.points, k, plane.p), longest=True)


def _longest(points: Floats, k: int, p: float) -> Indices:
    if all_pairs_are_few(len(points), k):
        return among_all_pairs(points, k, p, longest=True)
    (rim,), bound = find_rims([points], k, p)
    if not is_moderate(bound) and (scaled := rescaled(points)) is not points:
        return _longest(scaled, k, p)
    points = points.take(rim, axis=0)
    if all_pairs_are_few(len(points), k):
        return rim[among_all_pairs(points, k, p, longest=True, bound=bound)]
    if p in (1, math.inf):
        return rim[_from_two_orders(points, k, p)]
    pairs = longest_by_windows(points, k, bound) if p == 2 else None
    return rim[longest_by_tree(points, k, p, bound) if pairs is None else pairs]


def _from_two_orders(points: Floats, k: int, p: float) -> Indices:
    """An L∞ distance is a difference in x or in y, and an L1 distance one in x + y or in x - y.

    In order of one of those, the u-th point and the v-th from the end are the innermost of u·v
    pairs. So they are needed only if u·v ≤ k.
    """
    n, shortlist = len(points), Shortlist(points, k, p, longest=True)
    if p == 1:
        corners = (np.broadcast_to(c, points.shape) for c in Box.around(points).corners[:2])
        first, second = (rank_pairs(points, corner, n, 1, longest=False) for corner in corners)
    else:
        first, second = np.argsort(points.T)
    counted = np.arange(1, n + 1)
    starts, stops = np.maximum(counted, n - k // counted), np.full(n, n)
    place_in_first = np.argsort(first)
    for u, v in expand(starts, stops):
        shortlist.offer(first[u], first[v])
        i, j = second[u], second[v]
        places = place_in_first[i], place_in_first[j]
        new = np.maximum(*places) < starts[np.minimum(*places)]
        shortlist.offer(i[new], j[new])
    return shortlist.best()
