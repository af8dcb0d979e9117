"""Which Voronoi cells share a border, found exactly from the Delaunay triangulation.

The circles through two points a and b are told apart by their shift: see `places.shift_to_meet`.
A circle that shifts to the left takes in the points on the left, and lets go of those on the
right. The cells of a and b share a border if there is a range of shifts with empty circles.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from algorithms.building_blocks.places import shift_to_meet
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.plane import Plane


class Limit(NamedTuple):
    """The shift at which a circle meets a point, or an infinite shift if it meets none."""

    shift: Fraction | float
    point: int = -1


def limits(plane: Plane, a: int, b: int, others: Iterable[int]) -> tuple[Limit, Limit]:
    """Return the least shift that leaves out the right side, and the greatest for the left side."""
    right, left = [Limit(-math.inf)], [Limit(math.inf)]
    for c in others:
        if side := plane.orientation(a, b, c):
            (left if side > 0 else right).append(Limit(shift_to_meet(plane, a, b, c), c))
    return max(right), min(left)


def delaunay_neighbours(plane: Plane, sites: list[int]) -> dict[int, list[int]]:
    """Return, for each site, the sites whose cells share a border with its cell.

    If four sites lie on an empty circle, the triangulation also joins two of them whose cells meet
    at only one place. Such edges are left out.
    """
    joined = Delaunay(plane, np.array(sites)).neighbours

    def share_a_border(a: int, b: int) -> bool:
        low, high = limits(plane, a, b, set(joined[a]) & set(joined[b]))
        return low.shift < high.shift

    return {a: sorted(b for b in joined[a] if share_a_border(a, b)) for a in sites}
