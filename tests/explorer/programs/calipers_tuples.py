import math


def cross(o, a, b):
    return (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])


def chain(points):
    kept = []
    for p in points:
        while len(kept) > 1 and cross(kept[-2], kept[-1], p) <= 0:
            kept.pop()
        kept.append(p)
    return kept[:-1]


def solve(points):
    points = sorted(points)
    hull = chain(points) + chain(points[::-1])
    n, j, best = len(hull), 1, 0
    for i in range(n):
        a, b = hull[i], hull[(i + 1) % n]
        while cross(a, b, hull[(j + 1) % n]) > cross(a, b, hull[j]):
            j = (j + 1) % n
        best = max(best, math.dist(a, hull[j]), math.dist(b, hull[j]))
    return best
