"""The types of the problems' answers, and functions that build them from point indices."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.metrics import lengths
from algorithms.geometry.plane import Plane


@dataclass(frozen=True)
class Pair:
    """Two points, given by their indices in the input, and the distance between them.

    Attributes
    ----------
    i, j : int
        The indices of the points, with i < j. For `max_distance`, i is an index into the first
        set and j is an index into the second, so either may be larger.
    distance : float
        The distance, rounded to a float. It is infinite if it exceeds 1.8e308. This rounding does
        not affect which pair is chosen.
    """

    i: int
    j: int
    distance: float


@dataclass(frozen=True, eq=False)
class Pairs:
    """A ranked list of pairs of points, stored as three arrays of equal length.

    The longest pair comes first for `k_longest`, and the shortest for `k_shortest`. `len()` gives
    the number of pairs.

    Attributes
    ----------
    i, j : ndarray of int
        The indices of the two points of each pair. In each pair, i < j.
    distance : ndarray of float
        The distance of each pair, rounded to a float.
    """

    i: Indices
    j: Indices
    distance: Floats

    def __len__(self) -> int:
        return len(self.i)


@dataclass(frozen=True, eq=False)
class Bipartition:
    """A split of the points into two non-empty parts.

    Attributes
    ----------
    first, second : ndarray of int
        The indices of the points in each part, in increasing order. Point 0 is in `first`.
    total : float
        The sum of the diameters of the two parts.
    """

    first: Indices
    second: Indices
    total: float


def pair_of(plane: Plane, a: int, b: int) -> Pair:
    """Return the `Pair` for the points with indices a and b in the plane, in either order.

    With two sets, the result's j is converted to an index within the second set.
    """
    i, j = sorted((int(a), int(b)))
    return Pair(i, j - (plane.split or 0), plane.length(i, j))


def pair_between(first: Floats, second: Floats, i: int, j: int) -> Pair:
    """Return the `Pair` for `first[i]` and `second[j]`, with their Euclidean distance."""
    return Pair(i, j, float(lengths(first[i], second[j])))


def pairs_of(plane: Plane, ranked: ArrayLike, *, longest: bool) -> Pairs:
    """Return the `Pairs` for rows of two indices that are already in order.

    `longest` says whether that order is longest first or shortest first.
    """
    a, b = np.asarray(ranked, np.intp).T
    distance = lengths(plane.points.take(a, axis=0), plane.points.take(b, axis=0), plane.p)
    # The pairs are in exact order. Keep their rounded distances in order too, even for near ties.
    distance = (np.minimum if longest else np.maximum).accumulate(distance)
    return Pairs(np.minimum(a, b), np.maximum(a, b), distance)


def diameters_of(plane: Plane, order: ArrayLike, farthest: ArrayLike) -> Floats:
    """Return the diameter of each prefix of the points, taken in the given order.

    `farthest[i]` is the point farthest from `order[i]` among the points up to that position.
    """
    ends = plane.points[np.asarray(order)], plane.points[np.asarray(farthest)]
    return np.maximum.accumulate(lengths(*ends))


def bipartition_of(plane: Plane, part: ArrayLike, total: float) -> Bipartition:
    """Return the `Bipartition` that separates the indices in `part` from all the other points."""
    inside = np.zeros(len(plane), bool)
    inside[np.asarray(part)] = True
    with_zero = inside == inside[0]
    return Bipartition(np.flatnonzero(with_zero), np.flatnonzero(~with_zero), float(total))
