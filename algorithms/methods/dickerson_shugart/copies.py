"""The pairs that repeated points add to those of the distinct ones."""

from dataclasses import dataclass
from itertools import chain, combinations, islice, product

from algorithms.geometry.arrays import Ends


@dataclass(frozen=True)
class Copies:
    groups: dict[int, list[int]]
    """All the points at a place, under the first of them, where there are several."""

    def of(self, v: int, w: int, most: int) -> list[Ends]:
        """The pair itself, and then the others between the same two places."""
        return list(islice(product(self.groups.get(v, [v]), self.groups.get(w, [w])), most))

    def at_one_place(self, most: int) -> list[Ends]:
        pairs = chain.from_iterable(combinations(group, 2) for group in self.groups.values())
        return list(islice(pairs, most))
