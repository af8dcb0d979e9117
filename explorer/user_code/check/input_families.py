"""The kinds of input that break these algorithms. Each gives about n whole points within ±size."""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from algorithms.distributions import DISTRIBUTIONS
from algorithms.geometry.arrays import Floats

Family = Callable[[Generator, int, float], Floats]


def uniform(rng: Generator, n: int, size: float) -> Floats:
    return rng.uniform(-size, size, (n, 2)).round()


def scattered(rng: Generator, n: int, size: float) -> Floats:
    name = rng.choice([name for name in DISTRIBUTIONS if name != "grid"])
    return _fitted(DISTRIBUTIONS[name].sample(rng, n) * rng.uniform(0.1, 1, 2), size)


def grid(rng: Generator, n: int, size: float) -> Floats:
    """Full of ties, lines and repeats."""
    side = min(size, rng.choice([1, 2, 4, 9, 30]) * math.ceil(n / 30))
    return _spread(rng, rng.integers(0, int(side) + 1, (n, 2)).astype(float), size)


def convex(rng: Generator, n: int, size: float) -> Floats:
    """All on the hull, with long edges and short."""
    polygon = DISTRIBUTIONS["circle"].sample(rng, n)
    return _fitted(polygon @ rng.normal(0, 1, (2, 2)) if rng.random() < 0.7 else polygon, size)


def parallel_edges(rng: Generator, n: int, size: float) -> Floats:
    """Each edge has a parallel twin. Half the time a corner is gone, and the symmetry with it."""
    longest = int(np.clip(2 * size / n, 1, 2 * n))
    edges = rng.integers([-longest, 0], longest + 1, (max(1, (n + 1) // 2), 2))
    edges = edges[np.argsort(np.arctan2(edges[:, 1], edges[:, 0]))]
    corners = np.concatenate([edges, -edges]).cumsum(axis=0)
    return _spread(rng, rng.permutation(corners)[: max(2, n - rng.integers(2))], size)


def line(rng: Generator, n: int, size: float) -> Floats:
    direction = rng.choice([(0, 1), (0, 1), (1, 0), (1, 1), (1, -1), (2, 1)])
    places = rng.integers(0, int(min(size, 4 * n * n)) + 1, n)
    return _spread(rng, np.outer(places, direction), size)


def shared_x(rng: Generator, n: int, size: float) -> Floats:
    """Many points on the line that divides them in half."""
    points = uniform(rng, n, size)
    points[rng.random(n) < rng.uniform(0.3, 0.9), 0] = np.median(points[:, 0]).round()
    return points


def columns(rng: Generator, n: int, size: float) -> Floats:
    points = uniform(rng, n, size)
    places = uniform(rng, int(rng.integers(2, 6)), max(1, size / rng.choice([1, n])))[:, 0]
    points[:, 0] = rng.choice(places, n)
    return points


def crowded_strip(rng: Generator, n: int, size: float) -> Floats:
    """The closest pair crosses the middle, and up to two points come between its ends by y."""
    crowd = np.array([(-0.02, 0), (0.02, 0.97), (-0.96, 0.45), (0.96, 0.55)])[:n]
    rows = np.arange(n - len(crowd))
    sides, heights = (-1) ** rows, (-1) ** (rows // 2) * (2.1 + 1.1 * (rows // 4))
    packed = np.column_stack([sides * rng.uniform(0.52, 0.9, len(rows)), heights])
    points = np.concatenate([crowd, packed]) + rng.uniform(-0.004, 0.004, (n, 2))
    return _fitted(points * rng.choice([-1, 1], 2), size)


def corners(rng: Generator, n: int, size: float) -> Floats:
    """Out at the bound, where differences and their products are largest."""
    points = rng.choice([-1, 1], (n, 2)) * (size * rng.uniform(0.9, 1, (n, 2))).round()
    points[:2] = np.array([(1, 1), (-1, -1)]) * (size, size * rng.choice([-1, 1]))
    return points


FAMILIES: dict[str, Family] = {
    "convex polygons": convex,
    "crowded strips": crowded_strip,
    "uniform points": uniform,
    "shared x": shared_x,
    "parallel edges": parallel_edges,
    "grids": grid,
    "lines": line,
    "clouds": scattered,
    "columns": columns,
    "far corners": corners,
}


def _fitted(points: Floats, size: float) -> Floats:
    return (points / abs(points).max() * size).round()


def _spread(rng: Generator, pattern: Floats, size: float) -> Floats:
    """Larger by a power of two and moved, so that its ties stay ties in floating point too."""
    pattern = (pattern - pattern.min(axis=0)).astype(float)
    if size <= 1000:
        return pattern - size * (pattern.max() > size)
    doublings = max(0, int(math.log2(2 * size / max(1, pattern.max()))))
    return pattern * 2.0 ** rng.choice([0, doublings, doublings]) - size
