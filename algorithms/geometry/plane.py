"""`Plane`: the points of one run, with geometric operations that count their own work."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry import predicates
from algorithms.geometry.arrays import Ends, Floats, Indices, Location
from algorithms.geometry.box import Box
from algorithms.geometry.hull import Hull, convex_hull
from algorithms.geometry.metrics import candidate_rows, finite_lengths, lengths, rank_pairs
from algorithms.geometry.sites import Sites, find_sites
from algorithms.geometry.work import (
    BASIC_KINDS,
    COMPARISONS,
    DISTANCES,
    ORIENTATION_TESTS,
    count_sorting,
)

# Speed only. Brute force measures about this many pairs at a time, so that they fit the cache.
_BLOCK_SIZE = 1 << 15
# Speed only. Up to this many pairs, of this many points, are quicker to rank without NumPy.
_FEW_PAIRS, _FEW_POINTS = 32, 200
# Correctness. A distance is at most 4 times the box's radius, so a sum of two is at most 8 times.
# Up to this radius that sum is finite. Beyond it, dividing the coordinates by 16 makes it finite.
_MAX_SAFE_RADIUS = 2.0**1018


class Plane:
    """The input of an algorithm: one or two sets of points, and the metric p.

    Its methods take points by index, and add the work that they do to `counts`. With two sets, the
    indices of the second set follow those of the first.
    """

    def __init__(self, sets: Sequence[Floats], p: float = 2) -> None:
        self.given = list(sets)
        """The array of coordinates of each set."""
        self.split = len(sets[0]) if len(sets) > 1 else None
        """The index of the first point of the second set, or None if there is only one set."""
        self.p = p
        self.counts = Counter(dict.fromkeys(BASIC_KINDS, 0))
        """The work done so far, by kind. The kinds are listed in `work`."""
        self.measured: dict[Ends, None] | None = None
        """The pairs measured so far, in order. Set this to an empty dict to start recording."""

    def __len__(self) -> int:
        return sum(map(len, self.given))

    @cached_property
    def points(self) -> Floats:
        """The coordinates of all the points, as one read-only array."""
        points = self.given[0].view() if self.split is None else np.concatenate(self.given)
        points.flags.writeable = False
        return points

    def detach(self) -> None:
        """Copy the points, so that the caller can change its arrays while a lazy run waits."""
        self.given = [points.copy() for points in self.given]
        self.__dict__.pop("points", None)

    @property
    def sets(self) -> list[Indices]:
        """The indices of the points in each set."""
        return np.split(np.arange(len(self)), [] if self.split is None else [self.split])

    @property
    def pair_count(self) -> int:
        """The number of pairs: within the one set, or between the two sets."""
        n = len(self)
        return n * (n - 1) // 2 if self.split is None else self.split * (n - self.split)

    @cached_property
    def box(self) -> Box:
        """The bounding box of all the points."""
        return Box.around(self.points)

    @property
    def safe_unit(self) -> float:
        """The number to divide coordinates by so that a sum of two distances cannot overflow."""
        return 16.0 if self.box.radius > _MAX_SAFE_RADIUS else 1.0

    @cached_property
    def at(self) -> list[Location]:
        """The coordinates of each point, as an (x, y) tuple."""
        return [(x, y) for x, y in self.points.tolist()]

    @cached_property
    def integers(self) -> list[tuple[int, int]]:
        """The coordinates of each point as exact integers, in this plane's own unit."""
        return [(x, y) for x, y in predicates.as_integers(self.points).tolist()]

    def name(self, i: int) -> str:
        """Return a point's label in sentences and pictures: "3", or with two sets "p3" or "q3"."""
        if self.split is None:
            return str(i)
        return f"p{i}" if i < self.split else f"q{i - self.split}"

    def point_named(self, name: str) -> int | None:
        """Return the point that has this name, or None if there is no such point."""
        if not (found := re.fullmatch(r"([pq]?)([0-9]{1,12})", name)):
            return None
        i = int(found[2]) + ((self.split or 0) if found[1] == "q" else 0)
        return i if i < len(self) and self.name(i) == name else None

    def length(self, i: int, j: int) -> float:
        """Return the rounded distance between two points, for display. No work is counted."""
        return float(lengths(self.points[i], self.points[j], self.p))

    def angle(self, i: int, j: int) -> float:
        """Return the direction from point i to point j in radians, for display."""
        (ax, ay), (bx, by) = self.at[i], self.at[j]
        return math.atan2(by / 2 - ay / 2, bx / 2 - ax / 2)

    def note_measured(self, first: ArrayLike, second: ArrayLike) -> None:
        """Record pairs in `measured`, if recording is on. The two arrays of indices broadcast."""
        if self.measured is not None:
            ends = np.minimum(first, second).ravel(), np.maximum(first, second).ravel()
            pairs = zip(*(end.tolist() for end in ends), strict=True)
            self.measured.update(((i, j), None) for i, j in pairs if i != j)

    def note_pair(self, i: int, j: int) -> None:
        """Record one pair in `measured`, if recording is on."""
        if self.measured is not None and i != j:
            self.measured[(int(i), int(j)) if i < j else (int(j), int(i))] = None

    def measure_all(self, pairs: Indices) -> None:
        """Count one distance for each pair, and record the pairs. Call this before ranking them."""
        self.counts[DISTANCES] += len(pairs)
        if self.measured is not None:
            for i, j in pairs.tolist():
                self.note_pair(i, j)

    def sites(self, among: Indices | None = None) -> Sites:
        """Sort all the points, or those in `among`, from left to right, and group equal points."""
        count_sorting(self.counts, len(self if among is None else among))
        if among is None:
            return find_sites(self.points)
        found = find_sites(self.points[among])
        return Sites(among[found.order], found.starts)

    def hull(self, among: Indices | None = None) -> Hull:
        """Return the convex hull of all the points, or of those whose indices are in `among`."""
        count_sorting(self.counts, len(self if among is None else among))
        return convex_hull(self.points, among, self.counts)

    def orientation(self, a: int, b: int, c: int) -> int:
        """Return 1 if a, b, c turn left, -1 if they turn right, and 0 if they are collinear."""
        self.counts[ORIENTATION_TESTS] += 1
        at = self.at
        return predicates.orientation(at[a], at[b], at[c])

    def turn(self, first: Ends, second: Ends) -> int:
        """Return 1 if edge `second` points left of edge `first`, -1 if right, and 0 if parallel."""
        self.counts[ORIENTATION_TESTS] += 1
        at = self.at
        return predicates.turn(at[first[0]], at[first[1]], at[second[0]], at[second[1]])

    def farther(self, origin: int, a: int, b: int) -> int:
        """Return whichever of a and b is farther from `origin`, or a if they tie.

        The comparison is Euclidean and exact.
        """
        self.counts[DISTANCES] += 1
        if self.measured is not None:
            self.note_pair(origin, a)
            self.note_pair(origin, b)
        at = self.at
        return b if predicates.compare_distance(at[origin], at[b], at[origin], at[a]) > 0 else a

    def is_longer(self, one: Ends, other: Ends) -> bool:
        """Return whether the pair `one` is strictly longer than the pair `other`.

        The comparison is Euclidean and exact. It counts no work, so use it on pairs that have been
        measured already.
        """
        return predicates.compare_distance(*map(tuple, self.points[[*one, *other]].tolist())) > 0

    def by_distance(self, origin: int, others: Indices, *, farthest_first: bool = False) -> Indices:
        """Return the indices in `others`, sorted by distance from the point `origin`."""
        pairs = np.column_stack([np.full(len(others), origin), others])
        self.measure_all(pairs)
        count_sorting(self.counts, len(pairs))
        return others[self.rank(pairs, len(others), longest=farthest_first)]

    def order_from_first_point(self) -> Indices:
        """Return the indices of all the points: 0, and then the others by distance from point 0."""
        return np.append(0, self.by_distance(0, np.arange(1, len(self))))

    def squared_distance(self, i: int, j: int) -> int:
        """Return the squared Euclidean distance as an exact integer, in this plane's own unit."""
        self.counts[DISTANCES] += 1
        if self.measured is not None:
            self.note_pair(i, j)
        return self._square(i, j)

    def rank(self, pairs: Indices, k: int, *, longest: bool) -> Indices:
        """Return the rows of the k longest or shortest of `pairs`, with the best first.

        This counts no work. The caller counts the distances, for example with `measure_all`.
        """
        if self.p == 2 and len(pairs) <= _FEW_PAIRS and len(self.points) <= _FEW_POINTS:
            squares = [self._square(i, j) for i, j in pairs.tolist()]
            rows = sorted(range(len(pairs)), key=squares.__getitem__, reverse=longest)
            return np.array(rows[:k], np.intp)
        first, second = self.points.take(pairs.T, axis=0)
        return rank_pairs(first, second, k, self.p, longest=longest)

    def select(self, pairs: Indices, k: int, *, longest: bool) -> Indices:
        """Return the same rows as `rank`, and count the comparisons to choose and sort them.

        The distances are not counted, so use it on pairs that have been measured already.
        """
        self.counts[COMPARISONS] += len(pairs)
        count_sorting(self.counts, min(k, len(pairs)))
        return self.rank(pairs, k, longest=longest)

    def farthest_between(self, first: Indices, second: Indices) -> Ends:
        """Return the farthest pair between two groups of points, by measuring every pair."""
        self.counts[DISTANCES] += len(first) * len(second)
        self.note_measured(first[:, None], second)
        rows = max(1, _BLOCK_SIZE // len(second))
        finalists = []
        coordinates = self.points.take(second, axis=0)
        for block in (first[start : start + rows] for start in range(0, len(first), rows)):
            estimates = finite_lengths(
                self.points.take(block, axis=0)[:, None], coordinates, self.p
            )
            i, j = np.divmod(candidate_rows(estimates.ravel(), 1, longest=True), len(second))
            finalists.append(np.column_stack([block[i], second[j]]))
        pairs = np.concatenate(finalists)
        a, b = pairs[self.rank(pairs, 1, longest=True)[0] if len(pairs) > 1 else 0].tolist()
        return a, b

    def _square(self, i: int, j: int) -> int:
        (ax, ay), (bx, by) = self.integers[i], self.integers[j]
        return (ax - bx) ** 2 + (ay - by) ** 2
