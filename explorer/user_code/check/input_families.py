"""Patterns of points that tend to break algorithms for the farthest and closest pairs.

Each function in `FAMILIES` returns about n points, with whole coordinates within ±size.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from algorithms.distributions import DISTRIBUTIONS
from algorithms.geometry.arrays import Floats


def uniform(rng: Generator, n: int, size: float) -> Floats:
    return rng.uniform(-size, size, (n, 2)).round()


def scattered(rng: Generator, n: int, size: float) -> Floats:
    """Return points from one of the explorer's distributions, stretched at random."""
    name = rng.choice([name for name in DISTRIBUTIONS if name != "grid"])
    return _scale_to_fit(DISTRIBUTIONS[name].sample(rng, n) * rng.uniform(0.1, 1, 2), size)


def grid(rng: Generator, n: int, size: float) -> Floats:
    """Return points on a small grid, which has many ties, collinear points and duplicates."""
    side = min(size, rng.choice([1, 2, 4, 9, 30]) * math.ceil(n / 30))
    return _place_pattern(rng, rng.integers(0, int(side) + 1, (n, 2)).astype(float), size)


def convex(rng: Generator, n: int, size: float) -> Floats:
    """Return points on a circle or an ellipse: a convex polygon with long and short edges."""
    polygon = DISTRIBUTIONS["circle"].sample(rng, n)
    stretched = polygon @ rng.normal(0, 1, (2, 2)) if rng.random() < 0.7 else polygon
    return _scale_to_fit(stretched, size)


def parallel_edges(rng: Generator, n: int, size: float) -> Floats:
    """Return a convex polygon whose edges come in parallel pairs.

    Half the time, one vertex is removed to break the symmetry.
    """
    longest = int(np.clip(2 * size / n, 1, 2 * n))
    edges = rng.integers([-longest, 0], longest + 1, (max(1, (n + 1) // 2), 2))
    edges = edges[np.argsort(np.arctan2(edges[:, 1], edges[:, 0]))]
    corners = np.concatenate([edges, -edges]).cumsum(axis=0)
    return _place_pattern(rng, rng.permutation(corners)[: max(2, n - rng.integers(2))], size)


def line(rng: Generator, n: int, size: float) -> Floats:
    """Return points on one vertical, horizontal or sloping line."""
    direction = rng.choice([(0, 1), (0, 1), (1, 0), (1, 1), (1, -1), (2, 1)])
    places = rng.integers(0, int(min(size, 4 * n * n)) + 1, n)
    return _place_pattern(rng, np.outer(places, direction), size)


def shared_x(rng: Generator, n: int, size: float) -> Floats:
    """Return points of which many have the median x, where divide and conquer splits them."""
    points = uniform(rng, n, size)
    points[rng.random(n) < rng.uniform(0.3, 0.9), 0] = np.median(points[:, 0]).round()
    return points


def columns(rng: Generator, n: int, size: float) -> Floats:
    """Return points that lie on two to five vertical lines."""
    points = uniform(rng, n, size)
    places = uniform(rng, int(rng.integers(2, 6)), max(1, size / rng.choice([1, n])))[:, 0]
    points[:, 0] = rng.choice(places, n)
    return points


def crowded_strip(rng: Generator, n: int, size: float) -> Floats:
    """Return points crowded near the dividing line of divide and conquer.

    The closest pair crosses that line, and up to two other points lie between its ends in y order.
    """
    crowd = np.array([(-0.02, 0), (0.02, 0.97), (-0.96, 0.45), (0.96, 0.55)])[:n]
    rows = np.arange(n - len(crowd))
    sides, heights = (-1) ** rows, (-1) ** (rows // 2) * (2.1 + 1.1 * (rows // 4))
    packed = np.column_stack([sides * rng.uniform(0.52, 0.9, len(rows)), heights])
    points = np.concatenate([crowd, packed]) + rng.uniform(-0.004, 0.004, (n, 2))
    return _scale_to_fit(points * rng.choice([-1, 1], 2), size)


def corners(rng: Generator, n: int, size: float) -> Floats:
    """Return points near the corners of the allowed square, where arithmetic overflows first."""
    points = rng.choice([-1, 1], (n, 2)) * (size * rng.uniform(0.9, 1, (n, 2))).round()
    points[:2] = np.array([(1, 1), (-1, -1)]) * (size, size * rng.choice([-1, 1]))
    return points


def pair_among_decoys(between: int) -> Floats:
    """Return a closest pair that has `between` far points between its ends, both in x and in y."""
    side = between + 1
    decoys = np.array([(i, 3 * side * i) for i in range(1, side)])
    return np.vstack([(0, 0), decoys, decoys[:, ::-1], (side, side)]).astype(float)


FAMILIES: dict[str, Callable[[Generator, int, float], Floats]] = {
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


def _scale_to_fit(points: Floats, size: float) -> Floats:
    """Scale the points about the origin until a coordinate reaches ±size, and round them."""
    return (points / abs(points).max() * size).round()


def _place_pattern(rng: Generator, pattern: Floats, size: float) -> Floats:
    """Move a pattern into ±size. If `size` is large, it may also be scaled by a power of two.

    A power of two keeps equal distances equal, even in floating point.
    """
    pattern = (pattern - pattern.min(axis=0)).astype(float)
    if size <= 1000:
        return pattern - size * (pattern.max() > size)
    doublings = max(0, int(math.log2(2 * size / max(1, pattern.max()))))
    return pattern * 2.0 ** rng.choice([0, doublings, doublings]) - size
