"""Generators of realistic kinds of points, in addition to the paper's five distributions."""

import math
from functools import partial

import numpy as np

from algorithms.distributions import DISTRIBUTIONS

PAPERS_FIVE = ["ellipse", "rectangle", "halton", "gauss", "gauss-ring"]


def rotate(points, angle):
    cos, sin = math.cos(angle), math.sin(angle)
    return points @ np.array([(cos, sin), (-sin, cos)])


def disc(rng, n):
    angles = rng.uniform(0, 2 * math.pi, n)
    return np.column_stack([np.cos(angles), np.sin(angles)]) * np.sqrt(rng.random((n, 1)))


def round_gauss(rng, n):
    return rng.normal(size=(n, 2))


def towns(rng, n):
    """Return n points in 400 tight clusters, whose sizes follow Zipf's law."""
    shares = 1 / np.arange(1, 401)
    town = rng.choice(400, n, p=shares / shares.sum())
    centres, spreads = rng.uniform(0, 1000, (400, 2)), 10 ** rng.uniform(-1.5, 0.5, (400, 1))
    return centres[town] + spreads[town] * round_gauss(rng, n)


def walk(rng, n):
    return round_gauss(rng, n).cumsum(axis=0)


def triangle(rng, n):
    return rng.dirichlet([1, 1, 1], n) @ np.array([(0, 0), (1, 0), (0.5, 0.85)])


def skewed(rng, n):
    return rng.lognormal(0, (1, 0.6), (n, 2))


def outlier(rng, n):
    points = round_gauss(rng, n)
    points[rng.integers(n)] = 10 ** rng.uniform(2, 7), 0
    return points


def few_places(rng, n):
    return rng.random((441, 2))[rng.integers(441, size=n)]


def pixels(rng, n, angle):
    """Return the n pixels inside a wavy outline, in row order."""
    half = math.isqrt(n) + 1
    y, x = np.mgrid[-half:half, -half:half].reshape(2, -1).astype(float)
    bearing = np.arctan2(y, x) - angle
    outline = 1 + sum(rng.uniform(0, 0.12) * np.cos(w * bearing + w * w) for w in (2, 3, 5))
    inside = np.sort(np.argpartition(np.hypot(x, y) / outline, n)[:n])
    return np.column_stack([x[inside], y[inside]]) + half


def rounded(rng, n, angle):
    return rotate(round_gauss(rng, n) * rng.uniform(1, 4, 2), angle).round(2)


def _sample_rotated(shape, rng, n, angle):
    return rotate(shape(rng, n), angle)


_SHAPES = {name: DISTRIBUTIONS[name].sample for name in PAPERS_FIVE} | {
    shape.__name__.replace("_", "-"): shape
    for shape in (disc, round_gauss, towns, walk, triangle, skewed, outlier, few_places)
}
KINDS = {name: partial(_sample_rotated, shape) for name, shape in _SHAPES.items()} | {
    "pixels": pixels,
    "rounded": rounded,
}


def make(kind, n, seed):
    """Return n points of the named kind. They are rotated by a random angle, unless `seed` is 0."""
    rng = np.random.default_rng(seed)
    return KINDS[kind](rng, n, rng.uniform(0, 2 * math.pi) if seed else 0.0)
