"""The inputs: small whole numbers first, so that faults of logic show before those of rounding."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from algorithms.checking.truth import Truth
from algorithms.distributions import DISTRIBUTIONS
from algorithms.geometry.arrays import Floats
from algorithms.geometry.plane import Plane
from algorithms.presets import PRESETS
from algorithms.problems import K, Problem

_LARGEST_INTEGER = 10**9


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

    def truth(self) -> Truth:
        return Truth(Plane(self.sets, self.options.get("p", 2)), self.options)


def cases(
    problem: Problem, settings: Mapping[str, Any], count: int, seed: int, *, integers: bool
) -> Iterator[Case]:
    rng = np.random.default_rng(seed)
    whole = count if integers else count * 3 // 4
    inputs = [_whole_numbers(rng, 3 + 27 * i // whole) for i in range(whole)]
    hard = [np.array(preset.points, float) for preset in PRESETS.values()]
    inputs += [points for points in hard if not integers or _are_whole(points)]
    inputs += [_fractions(rng) for _ in range(count - whole)]
    for points in inputs:
        n, pairs = len(points), math.comb(len(points), 2)
        k = int(rng.choice([1, pairs, *rng.integers(1, min(pairs, 2 * n) + 1, 4)]))
        split = int(rng.integers(1, n)) if len(problem.sets) > 1 else None
        yield Case(points, split, ({"k": k} if K in problem.options else {}) | dict(settings))


def _whole_numbers(rng: Generator, most: int) -> Floats:
    n, size = int(rng.integers(2, most + 1)), int(rng.choice([1, 2, 4, 9, 30, 1000]))
    if (kind := rng.random()) < 0.3:  # all on the hull, with long edges and short
        polygon = DISTRIBUTIONS["circle"].sample(rng, min(n, 10))
        return (polygon @ rng.normal(0, 10, (2, 2))).round() + 0.0
    if kind < 0.7:  # a grid is full of ties, lines and repeats
        return rng.integers(0, size + 1, (n, 2)).astype(float)
    return (_sample(rng, n) * rng.uniform(0.1, 1, 2) * size).round() + 0.0


def _fractions(rng: Generator) -> Floats:
    n = int(rng.integers(2, 25))
    if rng.random() < 0.3:  # nearly on a line
        return np.outer(rng.integers(0, 30, n), rng.integers(1, 10, 2) / 10)
    return (_sample(rng, n) + rng.choice([0, 0, 5e6])) * rng.choice([1, 1, 1e-9, 1e9])


def _sample(rng: Generator, n: int) -> Floats:
    return DISTRIBUTIONS[rng.choice(list(DISTRIBUTIONS))].sample(rng, n)


def _are_whole(points: Floats) -> bool:
    return bool((points == points.round()).all() and abs(points).max() <= _LARGEST_INTEGER)
