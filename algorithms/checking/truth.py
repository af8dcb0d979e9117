"""What exact brute force knows about one input. It shares no decision with the algorithms."""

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
"""How far apart, relatively, two computed distances may be and still count as the same."""


class Truth:
    """A size is a number that orders pairs as their distances do, exactly for p = 1, 2 and ∞."""

    def __init__(self, plane: Plane, options: Mapping[str, Any]) -> None:
        self.plane = Plane(plane.given, plane.p)  # its own, so that the run's counts stay the run's
        self.options = options
        self._whole: list[list[int]] = as_integers(plane.points).tolist()

    def size(self, i: int, j: int) -> float:
        (ax, ay), (bx, by), p = self._whole[i], self._whole[j], self.plane.p
        if p == 2:
            return (ax - bx) ** 2 + (ay - by) ** 2
        if p in EXACT_METRICS:
            return (sum if p == 1 else max)((abs(ax - bx), abs(ay - by)))
        return self._lengths[i][j]

    def beats(self, one: Ends, other: Ends, *, longest: bool = True) -> bool:
        small, large = self.size(*other), self.size(*one)
        small, large = (small, large) if longest else (large, small)
        return large > small if self.plane.p in EXACT_METRICS else large > small * (1 + ROUNDING)

    def ties(self, one: Ends, other: Ends) -> bool:
        return not (self.beats(one, other) or self.beats(other, one))

    def side(self, a: int, b: int, c: int) -> int:
        """1 if c is left of the line from a to b, -1 if right, 0 if on it."""
        (ax, ay), (bx, by), (cx, cy) = self._whole[a], self._whole[b], self._whole[c]
        area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        return (area > 0) - (area < 0)

    def ranking(self, *, longest: bool = True) -> list[Ends]:
        """Every pair, the best first."""
        return self._longest_first if longest else self._longest_first[::-1]

    def farthest(self, point: int, among: Iterable[int]) -> int:
        return max(among, key=lambda other: self.size(point, other))

    @cached_property
    def longest_pairs(self) -> list[Ends]:
        longest = self.size(*self._longest_first[0])
        return [pair for pair in self._longest_first if self.size(*pair) == longest]

    @cached_property
    def order(self) -> list[int]:
        """The order of a sequence of diameters."""
        points = list(range(len(self.plane)))
        return sorted(points, key=lambda i: self.size(0, i)) if self.options.get("sort") else points

    def diameters(self, order: list[int]) -> list[float]:
        """Of each prefix, in the plane's safe unit."""
        table = np.array(self._lengths)[np.ix_(order, order)]
        return np.maximum.accumulate(np.tril(table).max(axis=1)).tolist()

    @cached_property
    def best_split(self) -> tuple[list[int], list[int]]:
        """A disc round an end of the diameter always cuts off a best part (Alsuwaiyel, lemma 6)."""
        p, q = self._longest_first[0]
        others = sorted(set(range(len(self.plane))) - {p, q}, key=lambda i: self.size(p, i))
        order = [p, *others, q]
        sums = np.add(self.diameters(order)[:-1], self.diameters(order[::-1])[-2::-1])
        k = int(sums.argmin()) + 1
        return sorted(order[:k]), sorted(order[k:])

    def sum_of_diameters(self, first: list[int], second: list[int]) -> float:
        return (self.diameters(first)[-1] + self.diameters(second)[-1]) * self.plane.safe_unit

    def words(self, pair: Ends) -> str:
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
