from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class Vec:
    x: float
    y: float

    def to(self, other: Vec) -> float:
        return ((self.x - other.x) ** 2 + (self.y - other.y) ** 2) ** 0.5


@dataclass
class Result:
    distance: float
    ends: tuple[Vec, Vec]


class Finder:
    def __init__(self, points: list[Vec]):
        self.points = sorted(points)

    def solve(self) -> Result:
        points = self.points
        best = Result(points[0].to(points[1]), (points[0], points[1]))
        for i, p in enumerate(points):
            for q in reversed(points[:i]):
                if p.x - q.x >= best.distance:
                    break
                if abs(p.y - q.y) < best.distance and p.to(q) < best.distance:
                    best = Result(p.to(q), (q, p))
        return best
