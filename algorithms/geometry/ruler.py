"""Distances, and gaps along one axis, as sizes that can be compared with one another."""

import math
from collections.abc import Callable

from algorithms.geometry.metrics import EXACT_METRICS
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import as_integers
from algorithms.geometry.work import BOUND_TESTS, COMPARISONS, DISTANCES


class Ruler:
    """A size grows with the distance. For p = 1, 2 and ∞ it is an exact integer."""

    def __init__(self, plane: Plane) -> None:
        self._plane, self._counts = plane, plane.counts
        exact = plane.p in EXACT_METRICS
        places = as_integers(plane.points) if exact else plane.points / plane.safe_unit
        self._x: list[float] = places[:, 0].tolist()
        self._y: list[float] = places[:, 1].tolist()
        self._norm = _norm(plane.p)
        self._power = 2 if plane.p == 2 else 1

    def size(self, i: int, j: int) -> float:
        self._counts[DISTANCES] += 1
        if self._plane.measured is not None:
            self._plane.note_measured(i, j)
        return self._norm(abs(self._x[i] - self._x[j]), abs(self._y[i] - self._y[j]))

    def upwards(self, points: list[int]) -> list[int]:
        """In order of y. Python's sort merges two sorted runs in linear time."""
        self._counts[COMPARISONS] += len(points)
        return sorted(points, key=self._y.__getitem__)

    def near_upright_line(self, points: list[int], through: int, within: float) -> list[int]:
        self._counts[BOUND_TESTS] += len(points)
        x, line, power = self._x, self._x[through], self._power
        return [i for i in points if abs(x[i] - line) ** power < within]

    def just_above(self, upwards: list[int], place: int, within: float) -> list[int]:
        """The points after one place in a list whose height above that point is below a size."""
        y, floor, end = self._y, self._y[upwards[place]], place + 1
        while end < len(upwards) and (y[upwards[end]] - floor) ** self._power < within:
            end += 1
        self._counts[BOUND_TESTS] += end - place
        return upwards[place + 1 : end]


def _norm(p: float) -> Callable[[float, float], float]:
    def scaled(dx: float, dy: float) -> float:
        long, short = max(dx, dy), min(dx, dy)
        return long and long * float((1 + (short / long) ** p) ** (1 / p))

    exact: dict[float, Callable[[float, float], float]] = {
        1: lambda dx, dy: dx + dy,
        2: lambda dx, dy: dx * dx + dy * dy,
        math.inf: max,
    }
    return exact.get(p, scaled)
