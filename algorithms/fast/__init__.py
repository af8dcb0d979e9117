"""The routes behind `method="auto"`: vectorised, without snapshots, and as exact as the rest.

Floating point is used only to throw out what is provably irrelevant, with room left for rounding.
What remains is ranked exactly. Samples and hashes steer the work, and never decide an answer.
"""

from collections.abc import Callable
from typing import Any

from algorithms.fast.bipartition import min_sum_bipartition
from algorithms.fast.closest.k_shortest_pairs import closest_pair, k_shortest
from algorithms.fast.diameter_sequence import prefix_diameters
from algorithms.fast.farthest.farthest_pair import farthest_pair
from algorithms.fast.farthest.k_longest_pairs import k_longest
from algorithms.fast.kth_distance import selection

ROUTES: dict[str, Callable[..., Any]] = {
    "diameter": farthest_pair,
    "max-distance": farthest_pair,
    "closest-pair": closest_pair,
    "k-longest": k_longest,
    "k-shortest": k_shortest,
    "kth-distance": selection.kth_distance,
    "diameter-sequence": prefix_diameters.diameter_sequence,
    "min-sum-bipartition": min_sum_bipartition,
}
