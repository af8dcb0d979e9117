import math


class Point:
    def __init__(self, x, y):
        self.x, self.y = x, y


def gap(p, q):
    return math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2)


def halve(points, n):
    if n <= 3:
        return min(gap(points[i], points[j]) for i in range(n) for j in range(i))
    mid = n // 2
    d = min(halve(points[:mid], mid), halve(points[mid:], n - mid))
    strip = sorted((p for p in points if abs(p.x - points[mid].x) < d), key=lambda p: p.y)
    for i, p in enumerate(strip):
        for q in strip[i + 1 : i + 8]:
            d = min(d, gap(p, q))
    return d


def solve(points, n):
    points.sort(key=lambda p: p.x)
    return halve(points, n)


sample = [Point(2, 3), Point(9, 30), Point(5, 1)]
print("The smallest distance is", solve(sample, len(sample)))
