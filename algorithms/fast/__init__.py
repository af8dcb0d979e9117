"""The routes behind `method="auto"`: vectorised, without snapshots, and as exact as the rest.

Floating point is used only to throw out what is provably irrelevant, with room left for rounding.
What remains is ranked exactly. Samples and hashes steer the work, and never decide an answer.
"""

from collections.abc import Callable
from typing import Any

from algorithms.fast.bipartition import min_sum_bipartition
from algorithms.fast.farthest import farthest_pair
from algorithms.fast.longest import k_longest
from algorithms.fast.selection import kth_distance
from algorithms.fast.sequence import diameter_sequence
from algorithms.fast.shortest import closest_pair, k_shortest

ROUTES: dict[str, Callable[..., Any]] = {
    "diameter": farthest_pair,
    "max-distance": farthest_pair,
    "closest-pair": closest_pair,
    "k-longest": k_longest,
    "k-shortest": k_shortest,
    "kth-distance": kth_distance,
    "diameter-sequence": diameter_sequence,
    "min-sum-bipartition": min_sum_bipartition,
}
