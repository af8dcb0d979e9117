"""The distance tests that the divide-and-conquer method for the closest pair needs."""

import math
from collections.abc import Callable

from algorithms.geometry.metrics import EXACT_METRICS
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import as_integers
from algorithms.geometry.work import BOUND_TESTS, COMPARISONS, DISTANCES


class Ruler:
    """A tool that compares distances, and gaps along one axis, and counts that work.

    It expresses a distance as a size: a number that grows with the distance, and is meant only for
    comparing with other sizes. For p = 1, 2 and ∞, a size is an exact integer.
    """

    def __init__(self, plane: Plane) -> None:
        self._plane, self._counts = plane, plane.counts
        exact = plane.p in EXACT_METRICS
        places = as_integers(plane.points) if exact else plane.points / plane.safe_unit
        self._x: list[float] = places[:, 0].tolist()
        self._y: list[float] = places[:, 1].tolist()
        self._norm = _norm(plane.p)
        self._power = 2 if plane.p == 2 else 1

    def size(self, i: int, j: int) -> float:
        """Return the size of the distance between points i and j, and count it as measured."""
        self._counts[DISTANCES] += 1
        if self._plane.measured is not None:
            self._plane.note_pair(i, j)
        return self._norm(abs(self._x[i] - self._x[j]), abs(self._y[i] - self._y[j]))

    def sorted_by_y(self, points: list[int]) -> list[int]:
        """Return the points sorted by y.

        This is counted as a merge, because Python's sort merges two sorted runs in linear time.
        """
        self._counts[COMPARISONS] += len(points)
        return sorted(points, key=self._y.__getitem__)

    def near_vertical_line(self, points: list[int], through: int, within: float) -> list[int]:
        """Return the points less than the size `within` from the vertical line at `through`."""
        self._counts[BOUND_TESTS] += len(points)
        x, line, power = self._x, self._x[through], self._power
        return [i for i in points if abs(x[i] - line) ** power < within]

    def just_above(self, upwards: list[int], place: int, within: float) -> list[int]:
        """Return the points after `upwards[place]` that are less than the size `within` higher.

        `sorted_by_y` must be sorted by y.
        """
        y, floor, end = self._y, self._y[upwards[place]], place + 1
        while end < len(upwards) and (y[upwards[end]] - floor) ** self._power < within:
            end += 1
        self._counts[BOUND_TESTS] += end - place
        return upwards[place + 1 : end]


def _norm(p: float) -> Callable[[float, float], float]:
    """Return the function that turns non-negative offsets dx and dy into a size in Lp."""

    def scaled(dx: float, dy: float) -> float:
        long, short = max(dx, dy), min(dx, dy)
        return long and long * float((1 + (short / long) ** p) ** (1 / p))

    exact: dict[float, Callable[[float, float], float]] = {
        1: lambda dx, dy: dx + dy,
        2: lambda dx, dy: dx * dx + dy * dy,
        math.inf: max,
    }
    return exact.get(p, scaled)
