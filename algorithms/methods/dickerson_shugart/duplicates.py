"""The pairs that repeated points add to those of the distinct ones."""

from dataclasses import dataclass
from itertools import chain, combinations, islice, product

from algorithms.geometry.arrays import Ends


@dataclass(frozen=True)
class Duplicates:
    groups: dict[int, list[int]]
    """All the points at a place, under the first of them, where there are several."""

    def pairs_between(self, v: int, w: int, limit: int) -> list[Ends]:
        """The pair itself, and then the others between the same two places."""
        return list(islice(product(self.groups.get(v, [v]), self.groups.get(w, [w])), limit))

    def zero_length_pairs(self, limit: int) -> list[Ends]:
        pairs = chain.from_iterable(combinations(group, 2) for group in self.groups.values())
        return list(islice(pairs, limit))
