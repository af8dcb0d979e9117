"""The distinct places among points, so that a repeated one is searched for only once."""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.sphere.distances import unit_vectors


class Places:
    def __init__(self, points: Floats) -> None:
        vectors = unit_vectors(points)
        self._points = np.lexsort(vectors.T)
        vectors = vectors[self._points]
        self._starts = np.flatnonzero(np.append(True, (vectors[1:] != vectors[:-1]).any(axis=1)))
        self._sizes = np.diff(self._starts, append=len(points))
        self.vectors = vectors[self._starts]
        self.pairs_at_zero = int((self._sizes * (self._sizes - 1) // 2).sum())

    def one_point(self, places: Indices) -> Indices:
        return self._points[self._starts[places]]

    def pairs_of_points(
        self, a: Indices, b: Indices, k: int, *, zeros_first: bool
    ) -> tuple[Indices, Indices]:
        """The first k pairs i < j behind ranked pairs of places, with those in one place."""
        repeated = np.flatnonzero(self._sizes > 1)
        a, b = (np.concatenate([repeated, e] if zeros_first else [e, repeated]) for e in (a, b))
        sizes = self._sizes[b]
        counts = np.where(a == b, sizes * (sizes - 1) // 2, self._sizes[a] * sizes)
        ends = np.cumsum(counts)
        pair = np.searchsorted(ends, np.arange(k), side="right")
        a, b, number = a[pair], b[pair], np.arange(k) - (ends - counts)[pair]
        # Within one place, the pairs are numbered as the cells of a triangle are.
        row = ((1 + np.sqrt(1 + 8 * number)) // 2).astype(np.intp)
        within = number - row * (row - 1) // 2, row
        u, v = np.where(a == b, within, np.divmod(number, sizes[pair]))
        i, j = self._points[self._starts[a] + u], self._points[self._starts[b] + v]
        return np.minimum(i, j), np.maximum(i, j)
