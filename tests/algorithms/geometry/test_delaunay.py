from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given

from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.geometry import delaunay
from algorithms.geometry.bowyer_watson import insert_one_by_one
from algorithms.geometry.hull import convex_hull, strictly_inside
from tests import oracle
from tests.inputs import every_awkward_input, tied_points


def check_delaunay(points):
    points = np.unique(points + 0.0, axis=0)[::-1]
    edges = set(map(tuple, delaunay.delaunay_edges(points).tolist()))
    hull = convex_hull(points)
    if len(hull.corners) < 3:
        assert edges == {(i, i + 1) for i in range(len(points) - 1)}
        return
    inner = int(strictly_inside(points, hull, points).sum())
    empty = []
    for a, b, c in combinations(range(len(points)), 3):
        if {(a, b), (a, c), (b, c)} <= edges and (side := oracle.orientation(*points[[a, b, c]])):
            triangle = points[[a, b, c][::side]]
            if all(oracle.in_circle(*triangle, point) <= 0 for point in points):
                empty.append((a, b, c))
    # Euler's formula gives the counts of any triangulation.
    assert len(edges) == 2 * len(points) + inner - 3
    assert len(empty) == len(points) + inner - 2
    assert edges == {edge for triangle in empty for edge in combinations(triangle, 2)}


@pytest.fixture(params=["from Qhull", "rebuilt"], scope="module", autouse=True)
def route(request):
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "rebuilt":
            patch.setattr(delaunay, "guess_triangles", lambda points: None)
        yield


@every_awkward_input
def test_awkward(points):
    check_delaunay(points)


@given(tied_points(1, 14))
def test_tied(points):
    check_delaunay(points)


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_generated(distribution):
    check_delaunay(generate(distribution, 30))
    points = generate(distribution, 1500)
    first = convex_hull(points).corners[:3].tolist()
    assert delaunay.is_delaunay(points, insert_one_by_one(points, first, Counter()))


@pytest.mark.parametrize(
    ("triangles", "valid"),
    [
        ([(0, 1, 3), (1, 2, 3)], True),
        ([(0, 1, 2), (0, 2, 3)], False),  # the long diagonal
        ([(0, 1, 3)], False),  # a point left out
        ([(0, 3, 1), (1, 3, 2)], False),  # clockwise
        ([(0, 1, 3), (1, 2, 3), (0, 1, 2)], False),  # overlapping
    ],
)
def test_the_verifier(triangles, valid):
    kite = np.array([(-3, 0), (0, -1), (3, 0), (0, 1)], float)
    assert delaunay.is_delaunay(kite, np.array(triangles)) == valid


def test_the_verifier_wants_the_whole_hull():
    dart = np.array([(-3, 0), (0, 1), (3, 0), (0, 4)], float)
    assert not delaunay.is_delaunay(dart, np.array([(0, 1, 3), (1, 2, 3)]))
