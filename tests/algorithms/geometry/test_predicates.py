import math

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from algorithms.geometry import predicates
from tests import oracle
from tests.inputs import tied_points

any_float = st.floats(allow_nan=False, allow_infinity=False)
four_points = tied_points(4, 4) | st.lists(st.tuples(any_float, any_float), min_size=4, max_size=4)


def both(scalar, plural, *points):
    """The sign, on which the scalar and the array form must agree."""
    sign = scalar(*(tuple(map(float, point)) for point in points))
    assert plural(*(np.array([point], float) for point in points)).tolist() == [sign]
    return sign


@given(four_points)
def test_orientation(points):
    sign = both(predicates.orientation, predicates.orientations, *points[:3])
    assert sign == oracle.orientation(*points[:3])


@given(four_points)
def test_compare_distance(points):
    a, b, c, d = points
    sign = predicates.compare_distance(*(tuple(map(float, point)) for point in points))
    assert sign == oracle.sign(oracle.size(a, b) - oracle.size(c, d))


@given(four_points)
def test_in_circle(points):
    a, b, c, d = points
    assume(side := oracle.orientation(a, b, c))
    sign = both(predicates.in_circle, predicates.in_circles, a, b, c, d)
    assert sign == side * oracle.in_circle(a, b, c, d)


def test_a_patch_of_floats_beside_a_line_where_plain_arithmetic_fails():
    patch = 0.5 + np.indices((32, 32)).reshape(2, -1).T * math.ulp(0.5)
    b, c = np.array([12.0, 12.0]), np.array([24.0, 24.0])
    wanted = [oracle.orientation(a, b, c) for a in patch]
    u, v = b - patch, c - patch
    assert np.sign(u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]).tolist() != wanted
    assert predicates.orientations(patch, b, c).tolist() == wanted
