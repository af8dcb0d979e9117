"""Try: farpoint debug closest-pair examples/narrow_strip.py:closest"""

from math import hypot, inf


def dist(p, q):
    return hypot(p[0] - q[0], p[1] - q[1])


def closest(points):
    return search(sorted(points))


def search(pts):
    if len(pts) < 2:
        return inf
    half = len(pts) // 2
    line = pts[half][0]
    d = min(search(pts[:half]), search(pts[half:]))
    strip = [p for p in pts if abs(p[0] - line) < d / 2]
    strip.sort(key=lambda p: p[1])
    for i in range(len(strip)):
        for j in range(i + 1, min(i + 8, len(strip))):
            d = min(d, dist(strip[i], strip[j]))
    return d
