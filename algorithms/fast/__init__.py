"""The routes behind `method="auto"`: vectorised, without snapshots, and as exact as the rest.

Floating point is used only to throw out what is provably irrelevant, with room left for rounding.
What remains is ranked exactly. Where a filter gains nothing, a slower route takes over, and none of
those is quadratic.
"""

from collections.abc import Callable
from typing import Any

from algorithms.fast.bipartition import min_sum_bipartition
from algorithms.fast.farthest import farthest_pair
from algorithms.fast.longest import k_longest
from algorithms.fast.sequence import diameter_sequence
from algorithms.fast.shortest import k_shortest
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_of


def kth_distance(plane: Plane, k: int) -> Pair:
    from_top = plane.pair_count - k + 1
    pairs = k_shortest(plane, k) if k <= from_top else k_longest(plane, from_top)
    return pair_of(plane, pairs.i[-1], pairs.j[-1])


ROUTES: dict[str, Callable[..., Any]] = {
    "diameter": farthest_pair,
    "max-distance": farthest_pair,
    "k-longest": k_longest,
    "k-shortest": k_shortest,
    "kth-distance": kth_distance,
    "diameter-sequence": diameter_sequence,
    "min-sum-bipartition": min_sum_bipartition,
}
