"""One input, and what the user has said about which inputs are fair."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.problems import Problem

DEFAULT_BOUND = 1e9


@dataclass(frozen=True, eq=False)
class Case:
    points: Floats
    split: int | None
    options: Mapping[str, Any]

    @property
    def sets(self) -> list[Floats]:
        return np.split(self.points, [] if self.split is None else [self.split])

    @property
    def is_valid(self) -> bool:
        n, k = len(self.points), self.options.get("k", 1)
        return 1 <= k <= math.comb(n, 2) and all(map(len, self.sets))

    @property
    def is_whole(self) -> bool:
        return bool((self.points == self.points.round()).all())

    @property
    def has_repeats(self) -> bool:
        return len(set(map(tuple, self.points.tolist()))) < len(self.points)

    @property
    def reach(self) -> float:
        """The largest coordinate, without its sign."""
        return float(abs(self.points).max())


@dataclass(frozen=True)
class Limits:
    """The preconditions of the code under test. With two sets, the counts are of each."""

    integers: bool = False
    extreme: bool = False
    distinct: bool = False
    max_coordinate: float | None = None
    min_points: int = 1
    max_points: int | None = None

    @property
    def bound(self) -> float:
        """How far out the generated coordinates go."""
        return self.max_coordinate or DEFAULT_BOUND

    def admit(self, case: Case) -> bool:
        unbounded = self.extreme and not self.integers and not self.max_coordinate
        return (
            case.is_valid
            and all(self.min_points <= len(s) <= (self.max_points or len(s)) for s in case.sets)
            and (unbounded or case.reach <= self.bound)
            and (not self.integers or case.is_whole)
            and not (self.distinct and case.has_repeats)
        )


@dataclass(frozen=True)
class Trial:
    problem: Problem
    limits: Limits = Limits()
    settings: Mapping[str, Any] = field(default_factory=dict)
    """The options that are the same for every input: p, and k if it is fixed."""
    count: int = 1000
    seed: int = 1
    timeout: float = 2

    @property
    def fewest(self) -> int:
        """The points, in all, of the smallest input."""
        for_k = math.ceil((1 + math.sqrt(1 + 8 * self.settings.get("k", 1))) / 2)
        return max(for_k, self.limits.min_points * len(self.problem.sets))

    @property
    def most(self) -> float:
        return (self.limits.max_points or math.inf) * len(self.problem.sets)
