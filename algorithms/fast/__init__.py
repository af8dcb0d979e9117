"""The fast routes: the code that solves each problem when the method is `"auto"`.

A route is a function that takes a `Plane` and the problem's options, and returns the answer. It
works on whole NumPy arrays and records no steps, but it is as exact as the other methods.

Every route follows the same plan. It uses floating point only to drop points and pairs that
provably cannot be in the answer, with a margin for rounding. Then it ranks what remains exactly.
Random samples and hashes can change how long a route takes, but never whether its answer is right.

The comments on the numeric constants say which of two kinds each is. "Speed only" marks a
tuning choice, which trades one cost against another. "Correctness" marks a bound that the answer
depends on, usually a margin for rounding.
"""

from collections.abc import Callable
from typing import Any

from algorithms.fast.bipartition import min_sum_bipartition
from algorithms.fast.closest.closest_pair import closest_pair
from algorithms.fast.closest.k_shortest_pairs import k_shortest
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
"""The route for each problem, by the problem's name."""
