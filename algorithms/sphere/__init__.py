"""The farthest and closest pairs on a sphere of the Earth's size, by great-circle distance.

A point is (longitude, latitude) in degrees, and distances are in kilometres along the surface.
Answers are correct up to rounding: if two distances differ by less than 10⁻¹⁰ km, either pair may
come first.
"""

from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.results import Pair, Pairs
from algorithms.sphere.distances import brute_force_pairs, check_coordinates, kilometres
from algorithms.sphere.duplicates import DistinctLocations
from algorithms.sphere.longest import longest_pairs
from algorithms.sphere.shortest import shortest_pairs

SPHERE_PROBLEMS = {
    "diameter": True,
    "max-distance": True,
    "closest-pair": False,
    "k-longest": True,
    "k-shortest": False,
}
"""The problems that can be solved on a sphere, and whether each asks for the longest pairs."""


def solve_on_sphere(
    problem: str, sets: Sequence[Floats], k: int | None = None, *, brute_force: bool = False
) -> Pair | Pairs:
    """Solve a problem by great-circle distance. Return `Pairs` if k is given, or else one `Pair`.

    k must not exceed the number of pairs. Raise ValueError if a coordinate is out of range.
    """
    for points in sets:
        check_coordinates(points)
    longest, count = SPHERE_PROBLEMS[problem], k or 1
    if brute_force:
        i, j = brute_force_pairs(sets, count, longest=longest)
    elif len(sets) == 2:
        first, second = map(DistinctLocations, sets)
        a, b = longest_pairs(first.vectors, second.vectors, count)
        i, j = first.point_indices(a), second.point_indices(b)
    else:
        locations = DistinctLocations(sets[0])
        if longest:
            a, b = longest_pairs(locations.vectors, None, count)
        else:
            a, b = shortest_pairs(locations.vectors, count - locations.zero_length_pairs)
        i, j = locations.pairs_of_points(a, b, count, zeros_first=not longest)
    distance = kilometres(sets[0][i], sets[-1][j])
    if k is None:
        return Pair(int(i[0]), int(j[0]), float(distance[0]))
    order = np.lexsort((j, i, -distance if longest else distance))
    return Pairs(i[order], j[order], distance[order])
