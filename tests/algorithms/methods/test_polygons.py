"""Tests of the maximum distance between polygons: the check for crossings, and Melkman's hull."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from algorithms import max_distance, steps
from algorithms.distributions import generate
from algorithms.geometry.polygons import find_crossing
from algorithms.presets import PRESETS
from tests import oracle
from tests.checkers import check_max_distance

POLYGONS = {"method": "toussaint-mcalear", "polygons": True}
places = st.tuples(st.integers(0, 4).map(float), st.integers(0, 4).map(float))


def is_flat(polygon):
    return len(oracle.corner_places(polygon)) < 3


@st.composite
def simple_polygons(draw):
    """Draw a simple polygon on a tiny grid, where concave and collinear vertices are common."""
    polygon = [(0.0, 0.0), (4.0, 1.0), (1.0, 3.0)]
    for place, at in draw(st.lists(st.tuples(places, st.integers(0, 20)), min_size=8, max_size=30)):
        longer = [*polygon[at % len(polygon) :], *polygon[: at % len(polygon)], place]
        if place not in polygon and oracle.is_simple(longer):
            polygon = longer
    return polygon[:: draw(st.sampled_from([1, -1]))]


@settings(max_examples=600)
@given(st.lists(places, min_size=3, max_size=7))
def test_the_sweep_agrees_with_trying_every_pair_of_edges(polygon):
    assume(not is_flat(polygon) and all(polygon[i - 1] != v for i, v in enumerate(polygon)))
    crossing = find_crossing(polygon, list(range(len(polygon))))
    assert (crossing is None) == oracle.is_simple(polygon)
    if crossing:
        assert oracle.edges_meet(*(polygon[v] for edge in crossing for v in edge))


@given(simple_polygons(), simple_polygons())
def test_melkman_finds_the_hull_and_the_answer(first, second):
    *_, last = steps("max-distance", first, second, **POLYGONS)
    corners = [oracle.exact(first[i]) for i in last.variables["first_hull"].vertices]
    assert sorted(corners) == sorted(oracle.corner_places(first))
    check_max_distance(first, second, last.result)


@pytest.mark.parametrize(
    "first",
    [
        [(1, 1)],
        [(1, 1), (1, 1), (1, 1)],
        [(1, 1), (-9, -9), (3, 3)],
        [(0, 0), (-4, 0), (-4, 0), (0, 3), (0, 0)],
    ],
    ids=["point", "repeated point", "flat", "closed ring"],
)
def test_degenerate_polygons(first):
    check_max_distance(first, [(5, 5)], max_distance(first, [(5, 5)], **POLYGONS))


def test_a_bow_tie_is_refused_with_its_edges():
    with pytest.raises(ValueError, match=r"second polygon crosses .* q0–q1 and q3–q2"):
        steps("max-distance", [(9, 9)], [(0, 0), (2, 2), (2, 0), (0, 2)], **POLYGONS)


def test_the_spiral_is_simple():
    preset = PRESETS["two-polygons"]
    first, second = preset.points[: preset.split], preset.points[preset.split :]
    check_max_distance(first, second, max_distance(first, second, **POLYGONS))


def test_the_tests_grow_linearly_with_the_vertices():
    points = generate("gauss-ring", 3000)
    star = points[np.arctan2(*points.T).argsort()]
    *_, last = steps("max-distance", star, [(0, 0)], **POLYGONS)
    assert last.counts["orientation tests"] <= 6 * 3000
