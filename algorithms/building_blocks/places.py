"""Places on the stage that are not input points, and circles round them.

Shapes are computed in the scaled coordinates of `Box.normalise`, where nothing overflows. They are
only for drawing. Which point is nearest to a place, or farthest from it, is decided exactly.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import reduce

import numpy as np

from algorithms.geometry.arrays import Floats, Location
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import compare_distance
from algorithms.stepping import Disc, Segment
from algorithms.stepping.shapes import Role

OUT_OF_VIEW = 30.0
"""A scaled length that reaches well beyond the stage."""
_LEAST_HALF_SIDE = 0.4  # the stage has this much room even beside points that lie on a line
_MAX_SHIFT = 10**6  # a circle whose centre is farther away than this looks like a line


def scaled(plane: Plane, point: int) -> Floats:
    return plane.box.normalise(plane.points[point])


def unscaled(plane: Plane, position: Floats) -> Location:
    x, y = plane.box.denormalise(position).tolist()
    return x, y


def half_sides(plane: Plane) -> Floats:
    """Return half the scaled width and height of an area that is in view on every screen."""
    return np.maximum(plane.box.half / plane.box.radius, _LEAST_HALF_SIDE)


def place_at(plane: Plane, across: float, up: float) -> Location:
    """Return a place in view. `across` and `up` go from -1 to 1 over the points' bounding box."""
    return unscaled(plane, half_sides(plane) * (across, up))


def place_beside(plane: Plane, a: int, b: int) -> Location:
    """Return a place in view on a's side of the halfway line between a and b."""
    start, end = scaled(plane, a), scaled(plane, b)
    sides = [centre_at(plane, a, b, shift) + 0.3 * (start - end) for shift in (-0.35, 0.35)]
    half = half_sides(plane)
    return unscaled(plane, min(sides, key=lambda side: math.hypot(*side)).clip(-half, half))


def is_nearer(plane: Plane, place: Location, a: int, b: int) -> bool:
    """Return whether point a is strictly nearer to a place than point b is."""
    return compare_distance(place, plane.at[a], place, plane.at[b]) < 0


def nearest_to(plane: Plane, place: Location, points: Iterable[int]) -> int:
    return reduce(lambda best, new: new if is_nearer(plane, place, new, best) else best, points)


def farthest_from(plane: Plane, place: Location, points: Iterable[int]) -> int:
    return reduce(lambda best, new: new if is_nearer(plane, place, best, new) else best, points)


def circle_through(plane: Plane, centre: Location, point: int, role: Role, label: str) -> Disc:
    return Disc(centre, math.dist(centre, plane.at[point]), role, label)


def shift_to_meet(plane: Plane, a: int, b: int, c: int) -> Fraction:
    """Return the shift of the circle through a, b and c, which must not lie on one line.

    Every circle through a and b has its centre on the line halfway between them. The shift says
    how far that centre is to the left of the segment from a to b, in lengths of the segment.
    """
    (ax, ay), (bx, by), (cx, cy) = (plane.integers[point] for point in (a, b, c))
    dot = (cx - ax) * (cx - bx) + (cy - ay) * (cy - by)
    return Fraction(dot, 2 * ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)))


def centre_at(plane: Plane, a: int, b: int, shift: Fraction | float) -> Floats:
    """Return the scaled centre of the circle through a and b that has this shift."""
    start, end = scaled(plane, a), scaled(plane, b)
    dx, dy = end - start
    limit = _MAX_SHIFT / max(math.hypot(dx, dy), 1e-100)
    return (start + end) / 2 + float(max(-limit, min(shift, limit))) * np.array([-dy, dx])


def halfway_line(plane: Plane, a: int, b: int, role: Role) -> Segment:
    """Return the line of all the places that are equally far from a and b."""
    middle, angle = centre_at(plane, a, b, 0), plane.angle(a, b) + math.pi / 2
    reach = OUT_OF_VIEW * direction(angle)
    ends = unscaled(plane, middle - reach), unscaled(plane, middle + reach)
    return Segment(*ends, role, "halfway line")


def direction(angle: float) -> Floats:
    return np.array([math.cos(angle), math.sin(angle)])
