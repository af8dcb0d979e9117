from collections import namedtuple
from itertools import combinations
from math import dist

Spot = namedtuple("Spot", "x y")


def solve(px, py):
    if len(px) <= 3:
        return min(((p, q, dist(p, q)) for p, q in combinations(px, 2)), key=lambda t: t[2])
    mid = len(px) // 2
    left = {id(p) for p in px[:mid]}
    best = min(
        solve(px[:mid], [p for p in py if id(p) in left]),
        solve(px[mid:], [p for p in py if id(p) not in left]),
        key=lambda t: t[2],
    )
    strip = [p for p in py if abs(p.x - px[mid].x) < best[2]]
    for i, p in enumerate(strip):
        for q in strip[i + 1 : i + 8]:
            if dist(p, q) < best[2]:
                best = p, q, dist(p, q)
    return best
