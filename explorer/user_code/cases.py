"""A test input, the limits on test inputs, and the settings of one check."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.problems import Problem

DEFAULT_BOUND = 1e9
_THINNEST = 1e-9
"""Points have no area if they are this close to a line, as a share of their largest coordinate."""


@dataclass(frozen=True)
class EarlierCases:
    """The cases that a program gets first, when it gets several in one run."""

    cases: tuple["Case", ...] = ()
    numbers: int = 0
    """How many numbers the program prints in answer to them."""


@dataclass(frozen=True, eq=False)
class Case:
    """One test input: the points, and options such as k and p."""

    points: Floats
    split: int | None
    """The index at which the second set starts, or None if the problem has one set."""
    options: Mapping[str, Any]
    earlier: EarlierCases = EarlierCases()

    @property
    def sets(self) -> list[Floats]:
        return np.split(self.points, [] if self.split is None else [self.split])

    @property
    def is_valid(self) -> bool:
        """Whether no set is empty, and there are at least k pairs of points."""
        n, k = len(self.points), self.options.get("k", 1)
        return 1 <= k <= math.comb(n, 2) and all(map(len, self.sets))

    @property
    def all_integers(self) -> bool:
        return bool((self.points == self.points.round()).all())

    @property
    def has_duplicates(self) -> bool:
        return len(set(map(tuple, self.points.tolist()))) < len(self.points)

    @property
    def has_area(self) -> bool:
        """Whether each set has points that are clearly off any one line."""
        return all(_width(points) > _THINNEST * self.magnitude for points in self.sets)

    @property
    def magnitude(self) -> float:
        """The largest absolute value of any coordinate."""
        return float(abs(self.points).max())


@dataclass(frozen=True)
class InputLimits:
    """What the code under test may assume about its input, from flags such as `--integers`.

    If the problem has two sets, `min_points` and `max_points` apply to each set.
    """

    integers: bool = False
    extreme: bool = False
    distinct: bool = False
    max_coordinate: float | None = None
    min_points: int = 1
    max_points: int | None = None
    has_area: bool = False

    @property
    def bound(self) -> float:
        """The largest absolute value that a generated coordinate may have."""
        return self.max_coordinate or DEFAULT_BOUND

    def allow(self, case: Case) -> bool:
        """Return whether the case is valid and within all these limits."""
        unbounded = self.extreme and not self.integers and not self.max_coordinate
        return (
            case.is_valid
            and all(self.min_points <= len(s) <= (self.max_points or len(s)) for s in case.sets)
            and (unbounded or case.magnitude <= self.bound)
            and (not self.integers or case.all_integers)
            and not (self.distinct and case.has_duplicates)
            and (not self.has_area or case.has_area)
        )


@dataclass(frozen=True)
class CheckSettings:
    """The settings of one check: the problem, the limits on inputs, and how many inputs to try."""

    problem: Problem
    limits: InputLimits = InputLimits()
    fixed_options: Mapping[str, Any] = field(default_factory=dict)
    """The options that are the same for every input: p, and k if it is fixed."""
    count: int = 1000
    """The number of random inputs."""
    seed: int = 1
    timeout: float = 2
    """The time limit in seconds for one small input."""
    budget: float = math.inf
    """The time in seconds for the whole check."""

    @property
    def min_n(self) -> int:
        """The smallest number of points that an input may have, counting all its sets."""
        for_k = math.ceil((1 + math.sqrt(1 + 8 * self.fixed_options.get("k", 1))) / 2)
        in_each_set = max(self.limits.min_points, 3 if self.limits.has_area else 1)
        return max(for_k, in_each_set * len(self.problem.sets))

    @property
    def max_n(self) -> float:
        """The largest number of points that an input may have in all its sets, or infinity."""
        return (self.limits.max_points or math.inf) * len(self.problem.sets)

    def with_limits(self, **changes: Any) -> "CheckSettings":
        """Return a copy of these settings with some fields of `limits` changed."""
        return replace(self, limits=replace(self.limits, **changes))


def _width(points: Floats) -> float:
    """Return how far the points stray from the line through the first and the farthest from it."""
    offsets = points - points[0]
    lengths = np.hypot(*offsets.T)
    if not lengths.max():
        return 0
    along_x, along_y = offsets[lengths.argmax()] / lengths.max()
    return float(abs(offsets @ (-along_y, along_x)).max())
