"""Grouping points that are at the same location, so that each location is searched only once."""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.sphere.distances import unit_vectors


class DistinctLocations:
    """The distinct locations of some points, as unit vectors, and the points at each location."""

    def __init__(self, points: Floats) -> None:
        vectors = unit_vectors(points)
        self._points = np.lexsort(vectors.T)
        vectors = vectors[self._points]
        self._starts = np.flatnonzero(np.append(True, (vectors[1:] != vectors[:-1]).any(axis=1)))
        self._sizes = np.diff(self._starts, append=len(points)).astype(np.int64)
        self.vectors = vectors[self._starts]
        self.zero_length_pairs = int((self._sizes * (self._sizes - 1) // 2).sum())
        """The number of pairs of points that share a location."""

    def point_indices(self, locations: Indices) -> Indices:
        """Return the index of one point at each of the given locations."""
        return self._points[self._starts[locations]]

    def pairs_of_points(
        self, a: Indices, b: Indices, k: int, *, zeros_first: bool
    ) -> tuple[Indices, Indices]:
        """Turn ranked pairs of locations a[row], b[row] into the first k pairs of points i < j.

        The pairs of points that share a location are included. They come first if `zeros_first` is
        true, and otherwise last.
        """
        repeated = np.flatnonzero(self._sizes > 1)
        a, b = (np.concatenate([repeated, e] if zeros_first else [e, repeated]) for e in (a, b))
        sizes = self._sizes[b]
        counts = np.where(a == b, sizes * (sizes - 1) // 2, self._sizes[a] * sizes)
        ends = np.cumsum(counts)
        pair = np.searchsorted(ends, np.arange(k), side="right")
        a, b, number = a[pair], b[pair], np.arange(k) - (ends - counts)[pair]
        # The pairs u < v at one location are numbered v(v - 1)/2 + u. This inverts that formula.
        row = ((1 + np.sqrt(1 + 8 * number)) // 2).astype(np.int64)
        within = number - row * (row - 1) // 2, row
        u, v = np.where(a == b, within, np.divmod(number, sizes[pair]))
        i, j = self._points[self._starts[a] + u], self._points[self._starts[b] + v]
        return np.minimum(i, j), np.maximum(i, j)
