"""The points of one run, with geometry by index that counts the work it is asked for."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry import predicates
from algorithms.geometry.arrays import Ends, Floats, Indices, Location
from algorithms.geometry.box import Box
from algorithms.geometry.hull import Hull, convex_hull
from algorithms.geometry.metrics import contenders, finite_lengths, lengths, rank_pairs
from algorithms.geometry.sites import Sites, find_sites
from algorithms.geometry.work import (
    COMPARISONS,
    DISTANCES,
    FIRST_KINDS,
    ORIENTATION_TESTS,
    count_sorting,
)

_BLOCK = 1 << 15


class Plane:
    """What an algorithm is given. With two sets, the second's indices follow the first's."""

    def __init__(self, sets: Sequence[Floats], p: float = 2) -> None:
        self.given = list(sets)
        self.split = len(sets[0]) if len(sets) > 1 else None
        self.p = p
        self.counts = Counter(dict.fromkeys(FIRST_KINDS, 0))
        self.measured: dict[Ends, None] | None = None
        """The pairs measured so far, in order, if someone has set this to an empty dict."""

    def __len__(self) -> int:
        return sum(map(len, self.given))

    @cached_property
    def points(self) -> Floats:
        """All the points, read-only."""
        points = self.given[0].view() if self.split is None else np.concatenate(self.given)
        points.flags.writeable = False
        return points

    def detach(self) -> None:
        """Stop sharing the caller's memory, which may change while a lazy run waits."""
        self.given = [points.copy() for points in self.given]
        self.__dict__.pop("points", None)

    @property
    def sets(self) -> list[Indices]:
        """The indices in each set."""
        return np.split(np.arange(len(self)), [] if self.split is None else [self.split])

    @property
    def pair_count(self) -> int:
        """How many pairs there are to choose from, all of which brute force measures."""
        n = len(self)
        return n * (n - 1) // 2 if self.split is None else self.split * (n - self.split)

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points)

    @property
    def safe_unit(self) -> float:
        """Divided by this, no sum of two distances overflows."""
        return 16.0 if self.box.radius > 2.0**1018 else 1.0

    @cached_property
    def at(self) -> list[Location]:
        """Each point as an (x, y) tuple."""
        return [(x, y) for x, y in self.points.tolist()]

    def name(self, i: int) -> str:
        """What sentences and pictures call a point: its index, after p or q if in two sets."""
        if self.split is None:
            return str(i)
        return f"p{i}" if i < self.split else f"q{i - self.split}"

    def length(self, i: int, j: int) -> float:
        """The distance, rounded. It is for showing, not for deciding, and is not counted."""
        return float(lengths(self.points[i], self.points[j], self.p))

    def angle(self, i: int, j: int) -> float:
        """The direction from i to j in radians, for showing."""
        (ax, ay), (bx, by) = self.at[i], self.at[j]
        return math.atan2(by / 2 - ay / 2, bx / 2 - ax / 2)

    def note_measured(self, first: ArrayLike, second: ArrayLike) -> None:
        """Add pairs to `measured`. The two arrays of indices broadcast."""
        if self.measured is not None:
            ends = np.minimum(first, second).ravel(), np.maximum(first, second).ravel()
            pairs = zip(*(end.tolist() for end in ends), strict=True)
            self.measured.update(((i, j), None) for i, j in pairs if i != j)

    def measure_all(self, pairs: Indices) -> None:
        """Count pairs as measured, before they are ranked."""
        self.counts[DISTANCES] += len(pairs)
        self.note_measured(*pairs.T)

    def sites(self, among: Indices | None = None) -> Sites:
        """The distinct places of all the points, or of some, from left to right."""
        count_sorting(self.counts, len(self if among is None else among))
        if among is None:
            return find_sites(self.points)
        found = find_sites(self.points[among])
        return Sites(among[found.order], found.starts)

    def hull(self, among: Indices | None = None) -> Hull:
        count_sorting(self.counts, len(self if among is None else among))
        return convex_hull(self.points, among, self.counts)

    def orientation(self, a: int, b: int, c: int) -> int:
        """1 if a, b, c turn left, -1 if they turn right, 0 if they are collinear."""
        self.counts[ORIENTATION_TESTS] += 1
        at = self.at
        return predicates.orientation(at[a], at[b], at[c])

    def turn(self, first: Ends, second: Ends) -> int:
        """1 if the second direction points left of the first, -1 if right, 0 if parallel."""
        self.counts[ORIENTATION_TESTS] += 1
        at = self.at
        return predicates.turn(at[first[0]], at[first[1]], at[second[0]], at[second[1]])

    def farther(self, origin: int, a: int, b: int) -> int:
        """Whichever of a and b is farther from the origin; a, if they tie."""
        self.counts[DISTANCES] += 1
        if self.measured is not None:
            self.note_measured(origin, (a, b))
        at = self.at
        return b if predicates.compare_distance(at[origin], at[b], at[origin], at[a]) > 0 else a

    def is_longer(self, one: Ends, other: Ends) -> bool:
        """Of two pairs that have been measured already."""
        return predicates.compare_distance(*map(tuple, self.points[[*one, *other]].tolist())) > 0

    def by_distance(self, origin: int, others: Indices, *, farthest_first: bool = False) -> Indices:
        pairs = np.column_stack([np.full(len(others), origin), others])
        self.measure_all(pairs)
        count_sorting(self.counts, len(pairs))
        return others[self.rank(pairs, len(others), longest=farthest_first)]

    def from_the_first(self) -> Indices:
        """Point 0, and then the others by distance from it."""
        return np.append(0, self.by_distance(0, np.arange(1, len(self))))

    def squared_distance(self, i: int, j: int) -> int:
        """The squared Euclidean distance as an exact integer, in a unit fixed for this plane."""
        self.counts[DISTANCES] += 1
        if self.measured is not None:
            self.note_measured(i, j)
        (ax, ay), (bx, by) = self._integers[i], self._integers[j]
        return (ax - bx) ** 2 + (ay - by) ** 2

    def rank(self, pairs: Indices, k: int, *, longest: bool) -> Indices:
        """The rows of the k best pairs, best first. Measuring them is for the caller to count."""
        first, second = self.points.take(pairs.T, axis=0)
        return rank_pairs(first, second, k, self.p, longest=longest)

    def select(self, pairs: Indices, k: int, *, longest: bool) -> Indices:
        """Like `rank`, for pairs already measured, with the choosing and the sorting counted."""
        self.counts[COMPARISONS] += len(pairs)
        count_sorting(self.counts, min(k, len(pairs)))
        return self.rank(pairs, k, longest=longest)

    def farthest_between(self, first: Indices, second: Indices) -> Ends:
        """Brute force over two groups of points, a block of pairs at a time."""
        self.counts[DISTANCES] += len(first) * len(second)
        self.note_measured(first[:, None], second)
        rows = max(1, _BLOCK // len(second))
        finalists = []
        places = self.points.take(second, axis=0)
        for block in (first[start : start + rows] for start in range(0, len(first), rows)):
            estimates = finite_lengths(self.points.take(block, axis=0)[:, None], places, self.p)
            i, j = np.divmod(contenders(estimates.ravel(), 1, longest=True), len(second))
            finalists.append(np.column_stack([block[i], second[j]]))
        pairs = np.concatenate(finalists)
        a, b = pairs[self.rank(pairs, 1, longest=True)[0] if len(pairs) > 1 else 0].tolist()
        return a, b

    @cached_property
    def _integers(self) -> list[tuple[int, int]]:
        return [(x, y) for x, y in predicates.as_integers(self.points).tolist()]
