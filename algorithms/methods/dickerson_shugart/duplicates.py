"""The extra pairs that duplicate points make, which the Delaunay diagram leaves out."""

from dataclasses import dataclass
from itertools import chain, combinations, islice, product

from algorithms.geometry.arrays import Ends


@dataclass(frozen=True)
class Duplicates:
    """The groups of points that have the same coordinates."""

    groups: dict[int, list[int]]
    """Each group of two or more equal points, keyed by the first point of the group."""

    def pairs_between(self, v: int, w: int, limit: int) -> list[Ends]:
        """Return up to `limit` pairs: (v, w), then the equal pairs made with their duplicates."""
        return list(islice(product(self.groups.get(v, [v]), self.groups.get(w, [w])), limit))

    def zero_length_pairs(self, limit: int) -> list[Ends]:
        """Return up to `limit` pairs whose two points have the same coordinates."""
        pairs = chain.from_iterable(combinations(group, 2) for group in self.groups.values())
        return list(islice(pairs, limit))
