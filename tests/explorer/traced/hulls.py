"""Diameters as people write them. Each name says what is wrong with it, if anything is."""

from itertools import combinations

import numpy as np


class Vec:
    __slots__ = "x", "y"

    def __init__(self, x, y):
        self.x, self.y = x, y

    def __sub__(self, other):
        return Vec(self.x - other.x, self.y - other.y)

    def __repr__(self):
        raise AssertionError("the tracer must not run the user's code")

    def cross(self, other):
        return self.x * other.y - self.y * other.x

    def square(self):
        return self.x**2 + self.y**2


def half_hull(points):
    chain = []
    for p in points:
        while len(chain) > 1 and (chain[-1] - chain[-2]).cross(p - chain[-2]) <= 0:
            chain.pop()
        chain.append(p)
    return chain[:-1]


def calipers(points: list[Vec]):
    points = sorted(points, key=lambda p: (p.x, p.y))
    hull = half_hull(points) + half_hull(points[::-1])
    best, j, n = 0, 1, len(hull)
    for i in range(n):
        edge = hull[(i + 1) % n] - hull[i]
        while edge.cross(hull[(j + 1) % n] - hull[j]) > 0:
            j = (j + 1) % n
        best = max(best, (hull[i] - hull[j]).square())
    return best


def lower_hull_only(zs):
    order = sorted(zs, key=lambda z: (z.real, z.imag))
    lower = []
    for z in order:
        while len(lower) > 1 and ((lower[-1] - lower[-2]).conjugate() * (z - lower[-2])).imag <= 0:
            lower.pop()
        lower.append(z)
    return max(abs(a - b) for a in lower for b in lower)


def by_indices(xs, ys):
    best = (0, 1)
    longest = -1
    for i in range(len(xs)):
        for j in range(i):
            size = (xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2
            if size > longest:
                longest = size
                best = (j, i)
    return best


def unpacked(points):
    longest = 0
    for x1, y1 in points:
        for x2, y2 in points:
            longest = max(longest, (x1 - x2) ** 2 + (y1 - y2) ** 2)
    return longest


def rows(points):
    order = np.argsort(points[:, 0])
    longest = 0.0
    for a, b in combinations(order, 2):
        longest = max(longest, np.hypot(*(points[a] - points[b])))
    return longest


def all_at_once(points):
    table = np.linalg.norm(points[:, None] - points, axis=2)
    return table.max()


class Solver:
    def __init__(self, points):
        self.points = [tuple(p) for p in points]
        self.best = None

    def square(self, i, j):
        (ax, ay), (bx, by) = self.points[i], self.points[j]
        return (ax - bx) ** 2 + (ay - by) ** 2

    def pairs(self):
        for i in range(len(self.points)):
            for j in range(i):
                yield j, i

    def run(self):
        for i, j in self.pairs():
            if self.best is None or self.square(i, j) > self.square(*self.best):
                self.best = i, j
        return self.best
