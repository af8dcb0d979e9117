"""Generating the test inputs. Small whole numbers come first, so that logic errors show first."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from algorithms.distributions import DISTRIBUTIONS
from algorithms.geometry.arrays import Floats
from algorithms.presets import PRESETS
from algorithms.problems import K
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.input_families import (
    FAMILIES,
    columns,
    crowded_strip,
    pair_among_decoys,
    scattered,
    uniform,
)

SMALL = 32
"""The usual largest number of points in a small input."""
DECOYS = 7, SMALL // 2 - 1
"""For each input with decoys, how many points lie between the ends of its closest pair."""
_LARGE = 100, 400, 1200, 3000
_MAX_POINTS = 200_000
# Coordinates at which 16-bit and 32-bit arithmetic overflows, and at which a squared distance stops
# being exact in a float64.
_OVERFLOW_SIZES = 2**15, 2**16, 2**26
# As degrees of latitude, the smallest of these scales is about a metre.
_SCALES = 1, 1, 1, 1e-2, 1e-5, 1e3, 1e8
_EXTREME_SCALES = 1e-9, 1e15, 1e-198, 1e198


@dataclass(frozen=True)
class Input:
    """A test case, with the name of the family of inputs that it belongs to."""

    family: str
    case: Case


def count_small_inputs(settings: CheckSettings) -> int:
    """Return how many random inputs are small, before any that break the limits are dropped."""
    return settings.count - _inputs_per_size(settings) * len(large_sizes(settings))


def small_inputs(settings: CheckSettings) -> Iterator[Input]:
    """Yield the small inputs: small integers, the presets, large integers, fractions, decoys."""
    maker, limits = _InputMaker(settings, settings.seed), settings.limits
    count = count_small_inputs(settings)
    wide, fractional = count // 5, 0 if limits.integers else count // 5
    plain = count - wide - fractional
    for i in range(plain):
        size = maker.rng.choice([1, 2, 4, 9, 30, 30, 100, 1000])
        yield from maker.whole(maker.count(3 + (SMALL - 3) * i // plain), size)
    for preset in PRESETS.values():
        points = np.array(preset.points, float)
        in_range = limits.extreme or 1e-100 < abs(points).max() < 1e100
        if in_range and limits.allow(case := maker.case(points)):
            yield Input("presets", case)
    sizes = [size for size in _OVERFLOW_SIZES if size < limits.bound] + [limits.bound] * 2
    for i in range(wide):
        yield from maker.whole(maker.count(SMALL if i % 3 else 4), sizes[i * len(sizes) // wide])
    for _ in range(fractional):
        yield from maker.fractional(maker.count(SMALL))
    for between in DECOYS:
        if limits.allow(case := maker.case(pair_among_decoys(between))):
            yield Input("decoys", case)


def large_sizes(settings: CheckSettings) -> list[int]:
    """Return the numbers of points for the large inputs, ending at `--max-points` if given."""
    top = _LARGE[-1] if settings.max_n == math.inf else min(int(settings.max_n), _MAX_POINTS)
    top = max(top, settings.min_n)
    sizes = [n for n in (*_LARGE, 10_000, 40_000) if settings.min_n <= n < top] + [top]
    return [n for n in sizes if n > SMALL] if settings.count >= 20 else []


def large_inputs(settings: CheckSettings, n: int) -> Iterator[Input]:
    """Yield inputs of n points or slightly fewer, taking the families in turn."""
    maker, names = _InputMaker(settings, settings.seed + n), list(FAMILIES)
    for i in range(_inputs_per_size(settings)):
        count = n if i == 0 else max(settings.min_n, n - int(maker.rng.integers(n // 8)))
        if i % 6 == 5 and not settings.limits.integers:
            yield from maker.fractional(count)
        else:
            names.append(name := names.pop(0))
            yield from maker.whole(count, settings.limits.bound if i % 3 == 0 else 10**6, name)


def easy_inputs(settings: CheckSettings) -> list[Case]:
    """Return a dozen inputs of random integers, which any correctly called code should pass."""
    maker = _InputMaker(settings, 0)
    shapes = [(4, 9), (3, 50), (5, 99), (6, 20), (7, 9000), (8, 500), (9, 60)]
    shapes += [(n, 900) for n in (12, 14, 17, 20, 24)]
    made = (maker.whole(n, max(size, settings.min_n), "uniform points") for n, size in shapes)
    return [each.case for found in made for each in found]


def easy_fractions(settings: CheckSettings) -> list[Case]:
    """Return a few inputs with fractions, whose distances reveal how the code rounds answers."""
    maker, bound = _InputMaker(settings, 0), settings.limits.bound
    sizes = [min(size, bound) for size in (1, 3, 40, 700, 9000)]
    drawn = [maker.rng.uniform(-size, size, (max(3, settings.min_n), 2)) for size in sizes]
    cases = [maker.case(points[: int(min(len(points), settings.max_n))]) for points in drawn]
    return [case for case in cases if settings.limits.allow(case)]


def _inputs_per_size(settings: CheckSettings) -> int:
    """Return how many large inputs to try at each size."""
    return max(1, settings.count // 80)


class _InputMaker:
    """A seeded generator of random inputs that are within the limits."""

    def __init__(self, settings: CheckSettings, seed: int) -> None:
        self.settings, self.limits = settings, settings.limits
        self.rng = np.random.default_rng(seed)

    def count(self, max_n: int) -> int:
        """Return a random number of points: up to `max_n`, or more if the minimum is above 2."""
        min_n = self.settings.min_n
        return int(self.rng.integers(min_n, int(min(min_n + max_n - 2, self.settings.max_n)) + 1))

    def whole(self, n: int, size: float, name: str | None = None) -> Iterator[Input]:
        """Yield one input of about n whole points within ±size, or none if it breaks the limits.

        `name` is the family, which is random by default.
        """
        n = int(min(max(n, self.settings.min_n), self.settings.max_n))
        room = math.isqrt(n) if self.limits.distinct else 0
        size = math.floor(min(max(size, room), self.limits.bound))
        if size < 1:
            yield from self.fractional(n)
            return
        name = name or str(self.rng.choice([*FAMILIES, "convex polygons", "grids", "clouds"]))
        points = FAMILIES[name](self.rng, n, size).clip(-size, size)
        yield from self._input(name, points, size)

    def fractional(self, n: int) -> Iterator[Input]:
        """Yield one input of about n points with fractions, or none if it breaks the limits."""
        rng, extreme = self.rng, self.limits.extreme
        scale = rng.choice(_SCALES + _EXTREME_SCALES if extreme else _SCALES)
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
        """Make a case from the points, with a random k and split if the problem needs them."""
        n, pairs, problem = len(points), math.comb(len(points), 2), self.settings.problem
        every = pairs if n <= SMALL else n
        k = int(self.rng.choice([1, every, *self.rng.integers(1, min(pairs, 2 * n) + 1, 4)]))
        split = None
        if len(problem.sets) > 1:
            least = min(n // 2, max(self.limits.min_points, n - (self.limits.max_points or n)))
            split = int(self.rng.integers(least, n - least + 1))
        options = ({"k": k} if K in problem.options else {}) | dict(self.settings.fixed_options)
        return Case(points + 0.0, split, options)

    def _input(self, name: str, points: Floats, size: float) -> Iterator[Input]:
        """Shuffle the points and yield them as an input, unless they break the limits.

        If the points must be distinct or are too few, first remove duplicates and add random
        points.
        """
        n = max(len(points), self.settings.min_n)
        if self.limits.distinct or len(points) < n:
            spare = self.rng.permutation(np.unique(uniform(self.rng, 8 * n + 40, size), axis=0))
            both = np.concatenate([points, spare]) + 0.0
            points = both[np.sort(np.unique(both, axis=0, return_index=True)[1])][:n]
        if len(points) == n and self.limits.allow(case := self.case(self.rng.permutation(points))):
            yield Input(name, case)
