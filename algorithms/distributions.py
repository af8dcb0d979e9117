"""Seeded generators of random points.

The first five entries of `DISTRIBUTIONS` are the distributions in Skala and Majdisova's
experiments.
"""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from algorithms.geometry.arrays import Floats

SEMI_AXES = np.array([5.0, 3.5])
"""Half the width and half the height of the ellipse and of the rectangle."""
RING_SPREAD = 0.1
"""The standard deviation of the Gauss ring's radius, as a fraction of the mean radius.

Skala and Majdisova do not give a value.
"""


def _directions(rng: Generator, n: int) -> Floats:
    """Return n unit vectors with uniformly random directions."""
    angles = rng.uniform(0, 2 * math.pi, n)
    if sys.platform == "emscripten":
        # In a browser, one sine in 30 differs from Linux's in its last bit. Rounded from long
        # doubles, which have 113 bits there, only one in 750 does.
        angles = angles.astype(np.longdouble)
    return np.column_stack([np.cos(angles), np.sin(angles)]).astype(np.float64, copy=False)


def _ellipse(rng: Generator, n: int) -> Floats:
    return _directions(rng, n) * np.sqrt(rng.random((n, 1))) * SEMI_AXES


def _rectangle(rng: Generator, n: int) -> Floats:
    return rng.uniform(-1, 1, (n, 2)) * SEMI_AXES


def _halton(rng: Generator, n: int) -> Floats:
    """Return n consecutive points of the Halton sequence with bases 2 and 3.

    The sequence is not random, so the seed only chooses where in the sequence to start.
    """
    index = np.arange(n) + rng.integers(1, 10_000)
    unit = np.zeros((2, n))
    for axis, base in enumerate((2, 3)):
        rest, weight = index, 1.0
        while rest.any():
            rest, digit = np.divmod(rest, base)
            weight /= base
            unit[axis] += digit * weight
    return np.ascontiguousarray((2 * unit.T - 1) * SEMI_AXES)


def _gauss(rng: Generator, n: int) -> Floats:
    return rng.normal(0, 0.4, (n, 2)) * SEMI_AXES


def _gauss_ring(rng: Generator, n: int) -> Floats:
    """Return n points scattered round an ellipse, as in Skala and Majdisova's equation 7.

    The equation is printed with a separate angle for x and for y, which would fill a rectangle. We
    use the same angle for both.
    """
    return _directions(rng, n) * rng.normal(1, RING_SPREAD, (n, 1)) * SEMI_AXES


def _circle(rng: Generator, n: int) -> Floats:
    return 4 * _directions(rng, n)


def _grid(rng: Generator, n: int) -> Floats:
    """Return n points of a square integer grid, filled row by row, in random order."""
    rows, columns = np.divmod(rng.permutation(n), math.isqrt(max(n - 1, 0)) + 1)
    return np.column_stack([columns, rows]).astype(np.float64)


def _clusters(rng: Generator, n: int) -> Floats:
    """Return n points in two Gaussian clusters of about equal size, one left and one right."""
    centres = np.array([(-3.5, 0), (3.5, 0)]) + rng.uniform(-1, 1, (2, 2)) * (0.3, 1.8)
    return centres[np.arange(n) % 2] + rng.normal(0, 1, (n, 2)) * (0.9, 1.1)


@dataclass(frozen=True)
class Distribution:
    """A kind of random point set: its title for display, and a function that draws n points."""

    title: str
    sample: Callable[[Generator, int], Floats]


DISTRIBUTIONS = {
    "ellipse": Distribution("Uniform in an ellipse", _ellipse),
    "rectangle": Distribution("Uniform in a rectangle", _rectangle),
    "halton": Distribution("Halton sequence", _halton),
    "gauss": Distribution("Gaussian", _gauss),
    "gauss-ring": Distribution("Gauss ring", _gauss_ring),
    "circle": Distribution("On a circle", _circle),
    "grid": Distribution("Square grid", _grid),
    "clusters": Distribution("Two clusters", _clusters),
}


def generate(distribution: str, n: int, seed: int = 1) -> Floats:
    """Return n points from the named distribution. The same seed gives the same points.

    Raise ValueError if the name is not in `DISTRIBUTIONS`.
    """
    if distribution not in DISTRIBUTIONS:
        raise ValueError(
            f"There is no distribution {distribution!r:.40}. "
            f"Choose from {', '.join(DISTRIBUTIONS)}."
        )
    return DISTRIBUTIONS[distribution].sample(np.random.default_rng(seed), n)
