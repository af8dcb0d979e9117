"""The right answers, by the most obvious code there is. It shares nothing with `algorithms`."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import combinations, product


def exact(point):
    return Fraction(float(point[0])), Fraction(float(point[1]))


def size(a, b, p=2):
    """The distance to the power p (or the distance itself, for p = ∞), exactly."""
    (ax, ay), (bx, by) = exact(a), exact(b)
    dx, dy = abs(ax - bx), abs(ay - by)
    return max(dx, dy) if p == math.inf else dx**p + dy**p


def root(power, p=2):
    value = Decimal(power.numerator) / power.denominator
    return float(value.sqrt() if p == 2 else value)


def distances(points, p):
    """Each pair's distance to 28 digits, for the metrics that are right only to rounding."""
    places = [(Decimal(float(x)), Decimal(float(y))) for x, y in points]
    table = {}
    with localcontext(Emax=10**9, Emin=-(10**9)):
        for (i, (ax, ay)), (j, (bx, by)) in combinations(enumerate(places), 2):
            power = abs(ax - bx) ** Decimal(p) + abs(ay - by) ** Decimal(p)
            table[i, j] = float(power ** (1 / Decimal(p)))
    return table


def sizes(points, p=2):
    return sorted(size(a, b, p) for a, b in combinations(points, 2))


def sizes_between(first, second):
    return sorted(size(a, b) for a, b in product(first, second))


def sign(value):
    return (value > 0) - (value < 0)


def orientation(a, b, c):
    (ax, ay), (bx, by), (cx, cy) = exact(a), exact(b), exact(c)
    return sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax))


def in_circle(a, b, c, d):
    """By the circle's centre and radius. The points a, b and c turn left."""
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = map(exact, (a, b, c, d))
    bx, by, cx, cy, dx, dy = bx - ax, by - ay, cx - ax, cy - ay, dx - ax, dy - ay
    twice = 2 * (bx * cy - by * cx)
    x = (cy * (bx**2 + by**2) - by * (cx**2 + cy**2)) / twice
    y = (bx * (cx**2 + cy**2) - cx * (bx**2 + by**2)) / twice
    return sign(x**2 + y**2 - (dx - x) ** 2 - (dy - y) ** 2)


def corner_places(points):
    """The places of the hull's strict corners, by gift wrapping."""
    places = sorted({exact(point) for point in points})
    corners, corner = set(), places[0]
    while corner not in corners:
        corners.add(corner)
        best = corner
        for other in places:
            side = orientation(corner, best, other)
            if side < 0 or (side == 0 and size(corner, other) > size(corner, best)):
                best = other
        corner = best
    return corners
