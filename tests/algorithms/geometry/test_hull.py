from itertools import combinations

import numpy as np
import pytest
from hypothesis import given

from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.geometry.antipodal import antipodal_pairs
from algorithms.geometry.hull import convex_hull, strictly_inside
from algorithms.geometry.plane import Plane
from tests import oracle
from tests.inputs import every_awkward_input, tied_points


def check_hull(points):
    corners = points[convex_hull(points).corners]
    assert sorted(map(oracle.exact, corners)) == sorted(oracle.corner_places(points))
    if len(corners) > 2:
        triples = zip(*(np.roll(corners, -shift, axis=0) for shift in range(3)), strict=True)
        assert all(oracle.orientation(*triple) > 0 for triple in triples)


@every_awkward_input
def test_awkward(points):
    check_hull(points)


@given(tied_points(1, 40))
def test_tied(points):
    check_hull(points)


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_generated(distribution):
    check_hull(generate(distribution, 120))


def test_a_long_arc_that_one_far_point_undoes_a_corner_at_a_time():
    arc = [(x, x * x) for x in range(3000)]
    points = np.array([*arc, (3000, -1e12)])
    assert convex_hull(points).corners.tolist() == [0, 3000, 2999]


@given(tied_points(4, 20))
def test_strictly_inside(points):
    hull = convex_hull(points, np.arange(len(points) // 2))
    corners = points[hull.corners]
    edges = list(zip(corners, np.roll(corners, -1, axis=0), strict=True))
    wanted = [all(oracle.orientation(a, b, point) > 0 for a, b in edges) for point in points]
    assert strictly_inside(points, hull, points).tolist() == wanted


@given(tied_points())
def test_antipodal_pairs_are_those_at_the_two_sides_of_some_edge_direction(points):
    hull = convex_hull(points)
    at = {corner: oracle.exact(points[corner]) for corner in hull.corners.tolist()}
    wanted = set()
    for a, b in zip(hull.corners, np.roll(hull.corners, -1), strict=True):
        (ax, ay), (bx, by) = at[a], at[b]
        height = {corner: (bx - ax) * y - (by - ay) * x for corner, (x, y) in at.items()}
        span = max(height.values()) - min(height.values())
        wanted |= {
            (i, j) for i, j in combinations(sorted(at), 2) if abs(height[i] - height[j]) == span
        }
    found = [tuple(sorted(pair)) for pair, _ in antipodal_pairs(Plane([points]), hull)]
    assert sorted(found) == sorted(wanted)
