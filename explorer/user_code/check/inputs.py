"""Which inputs are tried. Small whole numbers come first, so that faults of logic show first."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.distributions import DISTRIBUTIONS
from algorithms.geometry.arrays import Floats
from algorithms.presets import PRESETS
from algorithms.problems import K
from explorer.user_code.cases import Case, Trial
from explorer.user_code.check.input_families import (
    FAMILIES,
    columns,
    crowded_strip,
    scattered,
    uniform,
)

SMALL = 32
_LARGE = 100, 400, 1200, 3000
_MOST_POINTS = 200_000
# Where 16 and 32 bits overflow, and where a float64 no longer holds a squared distance.
_THRESHOLDS = 2**15, 2**16, 2**26
# As degrees of latitude, the smallest of these scales is about a metre.
_SCALES = 1, 1, 1, 1e-2, 1e-5, 1e3, 1e8
_EXTREME_SCALES = 1e-9, 1e15, 1e-198, 1e198


@dataclass(frozen=True)
class Input:
    family: str
    case: Case


def small_inputs(trial: Trial) -> Iterator[Input]:
    maker, limits = _Maker(trial, trial.seed), trial.limits
    count = trial.count - _per_size(trial) * len(large_sizes(trial))
    wide, fractional = count // 5, 0 if limits.integers else count // 5
    plain = count - wide - fractional
    for i in range(plain):
        size = maker.rng.choice([1, 2, 4, 9, 30, 30, 100, 1000])
        yield from maker.whole(maker.count(3 + (SMALL - 3) * i // plain), size)
    for preset in PRESETS.values():
        points = np.array(preset.points, float)
        fair = limits.extreme or 1e-100 < abs(points).max() < 1e100
        if fair and limits.admit(case := maker.case(points)):
            yield Input("presets", case)
    sizes = [size for size in _THRESHOLDS if size < limits.bound] + [limits.bound] * 2
    for i in range(wide):
        yield from maker.whole(maker.count(SMALL if i % 3 else 4), sizes[i * len(sizes) // wide])
    for _ in range(fractional):
        yield from maker.fractional(maker.count(SMALL))


def large_sizes(trial: Trial) -> list[int]:
    """They end at the stated bound, if there is one."""
    top = _LARGE[-1] if trial.most == math.inf else min(int(trial.most), _MOST_POINTS)
    top = max(top, trial.fewest)
    sizes = [n for n in (*_LARGE, 10_000, 40_000) if trial.fewest <= n < top] + [top]
    return [n for n in sizes if n > SMALL] if trial.count >= 20 else []


def large_inputs(trial: Trial, n: int) -> Iterator[Input]:
    maker, names = _Maker(trial, trial.seed + n), list(FAMILIES)
    for i in range(_per_size(trial)):
        count = n if i == 0 else max(trial.fewest, n - int(maker.rng.integers(n // 8)))
        if i % 6 == 5 and not trial.limits.integers:
            yield from maker.fractional(count)
        else:
            names.append(name := names.pop(0))
            yield from maker.whole(count, trial.limits.bound if i % 3 == 0 else 10**6, name)


def easy_inputs(trial: Trial) -> list[Case]:
    """Whole numbers in general position, at which no sound way of calling goes wrong."""
    maker = _Maker(trial, 0)
    shapes = [(4, 9), (3, 50), (5, 99), (6, 20), (7, 9000), (8, 500), (9, 60)]
    shapes += [(n, 900) for n in (12, 14, 17, 20, 24)]
    made = (maker.whole(n, max(size, trial.fewest), "uniform points") for n, size in shapes)
    return [each.case for found in made for each in found]


def easy_fractions(trial: Trial) -> list[Case]:
    """Their distances use every digit, and so show how many of them an answer keeps."""
    maker, bound = _Maker(trial, 0), trial.limits.bound
    sizes = [min(size, bound) for size in (1, 3, 40, 700, 9000)]
    drawn = [maker.rng.uniform(-size, size, (max(3, trial.fewest), 2)) for size in sizes]
    cases = [maker.case(points[: int(min(len(points), trial.most))]) for points in drawn]
    return [case for case in cases if trial.limits.admit(case)]


def _per_size(trial: Trial) -> int:
    return max(1, trial.count // 80)


class _Maker:
    """Draws inputs, and makes them meet the limits."""

    def __init__(self, trial: Trial, seed: int) -> None:
        self.trial, self.limits, self.rng = trial, trial.limits, np.random.default_rng(seed)

    def count(self, most: int) -> int:
        fewest = self.trial.fewest
        return int(self.rng.integers(fewest, int(min(fewest + most - 2, self.trial.most)) + 1))

    def whole(self, n: int, size: float, name: str | None = None) -> Iterator[Input]:
        n = int(min(max(n, self.trial.fewest), self.trial.most))
        room = math.isqrt(n) if self.limits.distinct else 0
        size = math.floor(min(max(size, room), self.limits.bound))
        if size < 1:
            yield from self.fractional(n)
            return
        name = name or str(self.rng.choice([*FAMILIES, "convex polygons", "grids", "clouds"]))
        points = FAMILIES[name](self.rng, n, size).clip(-size, size)
        yield from self._input(name, points, size)

    def fractional(self, n: int) -> Iterator[Input]:
        rng, extreme = self.rng, self.limits.extreme
        scale = rng.choice(_SCALES + _EXTREME_SCALES * extreme)
        if (kind := rng.random()) < 0.2:
            name, points = "columns of equal fractional x", columns(rng, n, 1000) / 300
            points[:, 1] += rng.uniform(0, 0.01, n)
        elif kind < 0.3:
            name, points = "crowded strips", crowded_strip(rng, n, 10**7) / 3e6
        elif kind < 0.5:  # powers of two keep the ties exact
            name, scale = str(rng.choice(list(FAMILIES))), 2.0 ** -rng.integers(1, 12)
            points = FAMILIES[name](rng, n, max(n, rng.choice([9, 1000])))
        elif kind < 0.65 and extreme:
            name = "nearly collinear decimals"
            points = np.outer(rng.integers(0, 30, n), rng.integers(1, 10, 2) / 10)
        elif kind < 0.7:
            name, scale = "map coordinates", 1
            points = scattered(rng, n, 10**6) / 1000 + (5e5, 5e6)
        else:
            names = [name for name in DISTRIBUTIONS if extreme or name != "grid"]
            name, points = "clouds", DISTRIBUTIONS[rng.choice(names)].sample(rng, n)
        points = points * scale
        while abs(points).max() > self.limits.bound and (self.limits.max_coordinate or not extreme):
            points /= 2
        yield from self._input(name, points, math.floor(min(self.limits.bound, 1000 + n)))

    def case(self, points: Floats) -> Case:
        n, pairs, problem = len(points), math.comb(len(points), 2), self.trial.problem
        every = pairs if n <= SMALL else n
        k = int(self.rng.choice([1, every, *self.rng.integers(1, min(pairs, 2 * n) + 1, 4)]))
        split = None
        if len(problem.sets) > 1:
            least = min(n // 2, max(self.limits.min_points, n - (self.limits.max_points or n)))
            split = int(self.rng.integers(least, n - least + 1))
        options = ({"k": k} if K in problem.options else {}) | dict(self.trial.settings)
        return Case(points + 0.0, split, options)

    def _input(self, name: str, points: Floats, size: float) -> Iterator[Input]:
        """With other points in place of repeats, where the limits ask for that."""
        n = max(len(points), self.trial.fewest)
        if self.limits.distinct or len(points) < n:
            spare = self.rng.permutation(np.unique(uniform(self.rng, 8 * n + 40, size), axis=0))
            both = np.concatenate([points, spare]) + 0.0
            points = both[np.sort(np.unique(both, axis=0, return_index=True)[1])][:n]
        if len(points) == n and self.limits.admit(case := self.case(self.rng.permutation(points))):
            yield Input(name, case)
