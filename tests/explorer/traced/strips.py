"""Closest pairs as people write them. Each name says what is wrong with it, if anything is."""

import math
from collections import namedtuple

Point = namedtuple("Point", "x y")


def distance(a, b):
    return math.sqrt(sum((u - v) ** 2 for u, v in zip(a, b, strict=True)))


def one_sided_strip(points: list[Point], n):
    points.sort()

    def between(lo, hi):
        if hi - lo < 2:
            return math.inf
        mid = (lo + hi) // 2
        d = min(between(lo, mid), between(mid, hi))
        strip = []
        for i in range(lo, hi):
            if -1 <= points[i].x - points[mid].x < d:
                strip.append(points[i])
        for i, a in enumerate(strip):
            for b in strip[:i]:
                d = min(d, distance(a, b))
        return d

    return between(0, n)


def across(strip, best):
    strip = sorted(strip, key=lambda p: p[1])
    for i in range(1, len(strip)):
        best = min(best, (distance(strip[i - 1], strip[i]), strip[i - 1], strip[i]))
    return best


def next_neighbour_only(points):
    points = sorted(map(tuple, points))
    if len(points) <= 3:
        return min((distance(a, b), a, b) for i, a in enumerate(points) for b in points[:i])
    left, right = points[: len(points) // 2], points[len(points) // 2 :]
    best = min(
        next_neighbour_only(left),
        next_neighbour_only(right),
    )
    strip = [p for p in points if abs(p[0] - right[0][0]) < best[0]]
    return across(strip, best)
