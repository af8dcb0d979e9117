"""The fast route for the closest pair, which is the k shortest pairs with k = 1.

A random sample gives a radius within which some pair lies. A grid with cells of that size then
finds the closest pair by measuring only between adjacent cells. See `k_shortest_pairs`.
"""

from algorithms.fast.closest.k_shortest_pairs import k_shortest
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, pair_of


def closest_pair(plane: Plane) -> Pair:
    """Return the closest pair in the plane's metric."""
    pairs = k_shortest(plane, 1)
    return pair_of(plane, pairs.i[0], pairs.j[0])
