"""What the problems' answers look like."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import lengths
from algorithms.geometry.plane import Plane


@dataclass(frozen=True)
class Pair:
    """Two points by index. Within one set i < j; between two, j indexes the second set.

    The pair is exactly right. Its distance is rounded, and is infinite beyond 1.8e308.
    """

    i: int
    j: int
    distance: float


@dataclass(frozen=True, eq=False)
class Pairs:
    """Several pairs, the best first, as three arrays of equal length. Each has i < j."""

    i: Indices
    j: Indices
    distance: Floats

    def __len__(self) -> int:
        return len(self.i)


@dataclass(frozen=True, eq=False)
class Bipartition:
    """Two non-empty parts as sorted index arrays, and the sum of their diameters.

    Point 0 is in `first`.
    """

    first: Indices
    second: Indices
    total: float


def pair_of(plane: Plane, a: int, b: int) -> Pair:
    i, j = sorted((int(a), int(b)))
    return Pair(i, j - (plane.split or 0), plane.length(i, j))


def pair_between(first: Floats, second: Floats, i: int, j: int) -> Pair:
    return Pair(i, j, float(lengths(first[i], second[j])))


def pairs_of(plane: Plane, ranked: ArrayLike, *, longest: bool) -> Pairs:
    a, b = np.asarray(ranked, np.intp).T
    distance = lengths(plane.points.take(a, axis=0), plane.points.take(b, axis=0), plane.p)
    # Rounding could swap two near ties, which the exact order has already settled.
    distance = (np.minimum if longest else np.maximum).accumulate(distance)
    return Pairs(np.minimum(a, b), np.maximum(a, b), distance)


def diameters_of(plane: Plane, order: ArrayLike, farthest: ArrayLike) -> Floats:
    """The diameter of each prefix, from the farthest earlier point of each point in the order."""
    ends = plane.points[np.asarray(order)], plane.points[np.asarray(farthest)]
    return np.maximum.accumulate(lengths(*ends))


def bipartition_of(plane: Plane, part: ArrayLike, total: float) -> Bipartition:
    inside = np.zeros(len(plane), bool)
    inside[np.asarray(part)] = True
    with_zero = inside == inside[0]
    return Bipartition(np.flatnonzero(with_zero), np.flatnonzero(~with_zero), float(total))
