"""The k best pairs from lists of neighbours, for the inputs that defeat the filters."""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import rank_pairs
from algorithms.geometry.neighbours import find_neighbours


def best_pairs_by_rounds(points: Floats, k: int, p: float, *, longest: bool) -> Indices:
    """A point whose list is not wholly among the best 2k has no better pair, and leaves."""

    def best(pairs: Indices, count: int) -> Indices:
        a, b = points.take(pairs.T, axis=0)
        return rank_pairs(a, b, count, p, longest=longest)

    left, found = np.arange(len(points)), []
    while len(left) > 1 and (l := -(-4 * k // len(left))) < len(left) - 1:
        neighbours = left[find_neighbours(points[left], l, p, farthest=longest)[0]]
        pairs = np.column_stack([left.repeat(l), neighbours.ravel()])
        rows = best(pairs, 2 * k)
        found.append(pairs[rows])
        left = left[np.bincount(rows // l, minlength=len(left)) == l]
    found.append(left[np.column_stack(np.triu_indices(len(left), 1))])
    pairs = np.unique(np.sort(np.concatenate(found), axis=1), axis=0)
    return pairs[best(pairs, k)]
