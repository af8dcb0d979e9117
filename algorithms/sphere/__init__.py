"""Pairs of places on a sphere of the Earth's size, in kilometres along its surface.

A place is (longitude, latitude) in degrees. Answers are right to rounding: of two pairs whose
distances differ by less than 10⁻¹⁰ km, either may come first.
"""

from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.results import Pair, Pairs
from algorithms.sphere.distances import check_places, every_pair, kilometres
from algorithms.sphere.duplicates import Places
from algorithms.sphere.longest import longest_pairs
from algorithms.sphere.shortest import shortest_pairs

WANTS_THE_LONGEST = {
    "diameter": True,
    "max-distance": True,
    "closest-pair": False,
    "k-longest": True,
    "k-shortest": False,
}
"""The problems that are answered here."""


def solve_on_sphere(
    problem: str, sets: Sequence[Floats], k: int | None = None, *, brute_force: bool = False
) -> Pair | Pairs:
    """`Pairs` if there is a k, which may not exceed the number of pairs."""
    for points in sets:
        check_places(points)
    longest, count = WANTS_THE_LONGEST[problem], k or 1
    if brute_force:
        i, j = every_pair(sets, count, longest=longest)
    elif len(sets) == 2:
        first, second = map(Places, sets)
        a, b = longest_pairs(first.vectors, second.vectors, count)
        i, j = first.one_point(a), second.one_point(b)
    else:
        places = Places(sets[0])
        if longest:
            a, b = longest_pairs(places.vectors, None, count)
        else:
            a, b = shortest_pairs(places.vectors, count - places.pairs_at_zero)
        i, j = places.pairs_of_points(a, b, count, zeros_first=not longest)
    distance = kilometres(sets[0][i], sets[-1][j])
    if k is None:
        return Pair(int(i[0]), int(j[0]), float(distance[0]))
    order = np.lexsort((j, i, -distance if longest else distance))
    return Pairs(i[order], j[order], distance[order])
