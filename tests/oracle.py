"""The right answers, by the most obvious code there is. It shares nothing with `algorithms`."""

import math
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, product

import numpy as np


def _floats(point):
    return float(point[0]), float(point[1])


def exact(point):
    return _exact(*_floats(point))


@lru_cache(10_000)
def _exact(x, y):
    return Fraction(x), Fraction(y)


def size(a, b, p=2):
    """The distance to the power p (or the distance itself, for p = ∞), exactly."""
    return _size(_floats(a), _floats(b), p)


@lru_cache(100_000, typed=True)
def _size(a, b, p):
    (ax, ay), (bx, by) = exact(a), exact(b)
    dx, dy = abs(ax - bx), abs(ay - by)
    return max(dx, dy) if p == math.inf else dx**p + dy**p


def root(power, p=2):
    value = Decimal(power.numerator) / power.denominator
    return float(value.sqrt() if p == 2 else value)


def long_root(power):
    """A square root that cannot overflow."""
    return (Decimal(power.numerator) / power.denominator).sqrt()


TINY = Decimal("1e-310")


def remembered(function):
    """Many tests ask about the same points."""
    cached = lru_cache(512)(lambda points, *rest: function(np.array(points), *rest))
    return lambda points, *rest: cached(tuple(map(tuple, points)), *rest)


@remembered
def sizes(points, p=2):
    return sorted(size(a, b, p) for a, b in combinations(points, 2))


@remembered
def distances(points, p):
    """Each pair's distance to 28 digits, for the metrics that are right only to rounding."""
    places = [(Decimal(float(x)), Decimal(float(y))) for x, y in points]
    return {
        (i, j): _length(abs(ax - bx), abs(ay - by), Decimal(p))
        for (i, (ax, ay)), (j, (bx, by)) in combinations(enumerate(places), 2)
    }


@lru_cache(100_000)
def _length(dx, dy, p):
    """Roots of decimals are slow, and on a grid many pairs have the same dx and dy."""
    with localcontext(Emax=MAX_EMAX, Emin=MIN_EMIN):
        return float((dx**p + dy**p) ** (1 / p))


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


def height_past(a, b, x):
    """Positive if x is beyond the line that crosses a–b squarely at b."""
    (ax, ay), (bx, by), (x, y) = exact(a), exact(b), exact(x)
    return (x - bx) * (bx - ax) + (y - by) * (by - ay)


def has_empty_circle(a, b, points):
    """Each point pushes the centre one way along the bisector. Is any room left?"""
    (ax, ay), (bx, by) = exact(a), exact(b)
    low, high = -math.inf, math.inf
    for x, y in map(exact, points):
        power, side = (
            (x - ax) * (x - bx) + (y - ay) * (y - by),
            (bx - ax) * (y - ay) - (by - ay) * (x - ax),
        )
        if side > 0:
            high = min(high, power / side)
        elif side < 0:
            low = max(low, power / side)
        elif power < 0:
            return False
    return low <= high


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


def diameter_sequence(points):
    longest, sequence = 0, []
    for count, point in enumerate(points):
        longest = max([longest, *(size(point, earlier) for earlier in points[:count])])
        sequence.append(root(Fraction(longest)))
    return sequence


def sum_of_diameters(points):
    """A function from the indices in one part to the sum of both parts' diameters."""
    table = {pair: size(*points[list(pair)]) for pair in combinations(range(len(points)), 2)}
    roots = {pair: (Decimal(s.numerator) / s.denominator).sqrt() for pair, s in table.items()}

    def total(part):
        parts = sorted(part), sorted(set(range(len(points))) - set(part))
        return sum(max(map(roots.get, combinations(each, 2)), default=Decimal(0)) for each in parts)

    return total


@remembered
def least_sum_of_diameters(points):
    """Over every split of up to 10 points. For more, over every disc round every point."""
    n, total = len(points), sum_of_diameters(points)
    if n <= 10:
        return min(total(part) for k in range(1, n // 2 + 1) for part in combinations(range(n), k))
    orders = [sorted(range(n), key=lambda i: size(centre, points[i])) for centre in points]
    return min(total(order[:k]) for order in orders for k in range(1, n))


def edges_meet(a, b, c, d):
    sides = [orientation(a, b, c), orientation(a, b, d), orientation(c, d, a), orientation(c, d, b)]
    if any(sides):
        return sides[0] * sides[1] <= 0 and sides[2] * sides[3] <= 0
    return max(min(a, b), min(c, d)) <= min(max(a, b), max(c, d))


def is_simple(polygon):
    """For distinct neighbouring vertices, given as tuples, and not all on one line."""
    n = len(polygon)
    for i in range(n):
        a, b, c = polygon[i - 2], polygon[i - 1], polygon[i]
        if orientation(a, b, c) == 0 and (a < b) != (b < c):
            return False
    return not any(
        edges_meet(polygon[i - 1], polygon[i], polygon[j - 1], polygon[j])
        for i, j in combinations(range(n), 2)
        if 1 < j - i < n - 1
    )
