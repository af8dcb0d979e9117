"""The farthest or the closest pair in each of many small sets of places, found all at once."""

from collections.abc import Sequence

import numpy as np

from algorithms.fast.small_sets import candidate_pairs, first_of_each
from algorithms.geometry.arrays import Floats, Indices
from algorithms.results import Pair
from algorithms.sphere.distances import kilometres, unit_vectors

# Correctness. This is well above the error of a chord between two rounded unit vectors.
_CHORD_ERROR = 1e-14


def best_pairs_on_sphere(
    points: Floats, sets: Sequence[Indices], *, longest: bool
) -> dict[int, Pair]:
    """Do what `fast.small_sets.best_pairs` does, by great-circle distance."""
    owners, i, j = candidate_pairs(unit_vectors(points), sets, _CHORD_ERROR, longest=longest)
    distances = kilometres(points[i], points[j])
    rows = np.lexsort((j, i, -distances if longest else distances, owners))
    return first_of_each(rows, owners, i, j, distances)
