"""Reference answers for one input, computed by exact brute force.

This code makes its own comparisons and shares none with the algorithms that it is used to check.
"""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import combinations, product
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.metrics import EXACT_METRICS, lengths
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import as_integers

ROUNDING = 1e-9
"""The relative tolerance within which two computed distances count as equal."""


class Truth:
    """The brute-force facts about one input, against which steps and answers are checked.

    Points are given by their indices in `plane`. Comparisons of distances are exact for p = 1, 2
    and ∞. For other values of p they allow for rounding.
    """

    def __init__(self, plane: Plane, options: Mapping[str, Any]) -> None:
        # Use a separate plane, so that checking does not add to the run's counts of work.
        self.plane = Plane(plane.given, plane.p)
        self.options = options
        self._integers: list[list[int]] = as_integers(plane.points).tolist()

    def size(self, i: int, j: int) -> float:
        """Return a number that increases with the distance between points i and j.

        Use the number only to compare pairs, as it need not equal the distance. It orders pairs
        exactly for p = 1, 2 and ∞.
        """
        (ax, ay), (bx, by), p = self._integers[i], self._integers[j], self.plane.p
        if p == 2:
            return (ax - bx) ** 2 + (ay - by) ** 2
        if p in EXACT_METRICS:
            return (sum if p == 1 else max)((abs(ax - bx), abs(ay - by)))
        return self._lengths[i][j]

    def beats(self, one: Ends, other: Ends, *, longest: bool = True) -> bool:
        """Return whether pair `one` is strictly longer than `other` (shorter if not `longest`)."""
        small, large = self.size(*other), self.size(*one)
        small, large = (small, large) if longest else (large, small)
        return large > small if self.plane.p in EXACT_METRICS else large > small * (1 + ROUNDING)

    def ties(self, one: Ends, other: Ends) -> bool:
        """Return whether two pairs have the same length."""
        return not (self.beats(one, other) or self.beats(other, one))

    def side(self, a: int, b: int, c: int) -> int:
        """Return 1 if c is left of the line from a to b, -1 if right of it, and 0 if on it."""
        (ax, ay), (bx, by), (cx, cy) = self._integers[a], self._integers[b], self._integers[c]
        area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        return (area > 0) - (area < 0)

    def ranking(self, *, longest: bool = True) -> list[Ends]:
        """Return all the pairs, longest first, or shortest first if `longest` is false."""
        return self._longest_first if longest else self._longest_first[::-1]

    def farthest(self, point: int, among: Iterable[int]) -> int:
        return max(among, key=lambda other: self.size(point, other))

    @cached_property
    def longest_pairs(self) -> list[Ends]:
        """All the pairs that tie for the greatest distance."""
        longest = self.size(*self._longest_first[0])
        return [pair for pair in self._longest_first if self.size(*pair) == longest]

    @cached_property
    def order(self) -> list[int]:
        """The order of the points for a diameter sequence.

        This is the input order, or the order of distance from point 0 if the option `sort` is set.
        """
        points = list(range(len(self.plane)))
        return sorted(points, key=lambda i: self.size(0, i)) if self.options.get("sort") else points

    def diameters(self, order: list[int]) -> list[float]:
        """Return the diameter of each prefix of `order`, divided by `plane.safe_unit`."""
        table = np.array(self._lengths)[np.ix_(order, order)]
        return np.maximum.accumulate(np.tril(table).max(axis=1)).tolist()

    @cached_property
    def best_split(self) -> tuple[list[int], list[int]]:
        """The two parts whose diameters have the smallest sum, as sorted lists of indices.

        Only n - 1 splits are tried. By Alsuwaiyel's lemma 6, some best split has as one part the
        points in a disc centred on an end of the diameter.
        """
        p, q = self._longest_first[0]
        others = sorted(set(range(len(self.plane))) - {p, q}, key=lambda i: self.size(p, i))
        order = [p, *others, q]
        sums = np.add(self.diameters(order)[:-1], self.diameters(order[::-1])[-2::-1])
        k = int(sums.argmin()) + 1
        return sorted(order[:k]), sorted(order[k:])

    def sum_of_diameters(self, first: list[int], second: list[int]) -> float:
        return (self.diameters(first)[-1] + self.diameters(second)[-1]) * self.plane.safe_unit

    def words(self, pair: Ends) -> str:
        """Return the name of a pair as it appears in sentences, such as "0–3"."""
        i, j = pair
        return f"{self.plane.name(i)}–{self.plane.name(j)}"

    @cached_property
    def _longest_first(self) -> list[Ends]:
        sets = [members.tolist() for members in self.plane.sets]
        pairs = product(sets[0], sets[1]) if len(sets) > 1 else combinations(sets[0], 2)
        return sorted(pairs, key=lambda pair: -self.size(*pair))

    @cached_property
    def _lengths(self) -> list[list[float]]:
        points = self.plane.points / self.plane.safe_unit
        return lengths(points[:, None], points, self.plane.p).tolist()
