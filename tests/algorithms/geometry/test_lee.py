"""Lee's refinement gives exact neighbours, splits each cell among the right sites, and counts."""

from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.distributions import generate
from algorithms.geometry.lee import LeeDiagram
from algorithms.geometry.plane import Plane
from tests import oracle
from tests.inputs import AWKWARD, LAYOUTS, tied_points

both_ends = pytest.mark.parametrize("farthest", [False, True], ids=["nearest", "farthest"])


def refined(points, l, farthest):
    """Return the plane, every split, and the rows of neighbours."""
    plane = Plane([np.array(points, float)])
    plane.measured = {}
    diagram = LeeDiagram(plane, plane.sets[0], l, farthest=farthest)
    splits = [split for order in iter(diagram.refine, []) for split in order]
    return plane, splits, diagram.neighbours().tolist()


def check_neighbours(points, l, farthest):
    plane, splits, rows = refined(points, l, farthest)
    for p, row in enumerate(rows):
        sizes = {q: oracle.size(plane.at[p], at) for q, at in enumerate(plane.at) if q != p}
        assert len(set(row)) == l
        assert [sizes[q] for q in row] == sorted(sizes.values(), reverse=farthest)[:l]
    compared = [(p, q) for p, _, (across, hidden), _ in splits for q in across + hidden]
    listed = [(p, q) for p, row in enumerate(rows) for q in row]
    assert {(min(pair), max(pair)) for pair in compared + listed if pair[0] != pair[1]} <= set(
        plane.measured
    )
    assert plane.counts["distances"] >= len(compared)


@both_ends
@given(points=tied_points(2, 16), data=st.data())
def test_neighbours_on_grids_with_repeats(points, data, farthest):
    check_neighbours(points, data.draw(st.integers(1, len(points) - 1)), farthest)


@both_ends
def test_neighbours_on_the_presets_and_at_the_ends_of_float64(farthest):
    for points in AWKWARD.values():
        check_neighbours(points, min(len(points) - 1, 8), farthest)


@both_ends
def test_every_order_on_a_circle_with_its_centre(farthest):
    circle = [(x, y) for x, y in product(range(-5, 6), repeat=2) if x * x + y * y == 25]
    check_neighbours([*circle, (0, 0), (0, 0)], 13, farthest)


def shares_an_edge(places, members, member, outsider, sign):
    """Whether the line on which the two tie runs along the members' cell for some length."""
    (ax, ay), (bx, by) = places[member], places[outsider]

    def excess(t, inner, outer):
        x, y = (ax + bx) // 2 + t * (ay - by), (ay + by) // 2 + t * (bx - ax)
        near, far = ((x - places[i][0]) ** 2 + (y - places[i][1]) ** 2 for i in (inner, outer))
        return sign * (near - far)

    low, high = -np.inf, np.inf
    for inner, outer in product(members, places.keys() - members):
        start = excess(0, inner, outer)
        slope = excess(1, inner, outer) - start
        if slope > 0:
            high = min(high, Fraction(-start, slope))
        elif slope < 0:
            low = max(low, Fraction(-start, slope))
        elif start > 0:
            return False
    return low < high


@both_ends
@settings(max_examples=30)
@given(points=st.lists(st.tuples(*[st.integers(0, 4)] * 2), min_size=4, max_size=9, unique=True))
def test_a_cell_is_split_among_exactly_the_sites_across_its_edges(points, farthest):
    places = {i: (2 * x, 2 * y) for i, (x, y) in enumerate(points)}  # so midpoints are whole
    for _, members, (across, hidden), winner in refined(points, 3, farthest)[1]:
        outsiders = places.keys() - members
        wanted = {
            s
            for t, s in product(members, outsiders)
            if shares_an_edge(places, set(members), t, s, -1 if farthest else 1)
        }
        is_from_delaunay = len(members) == 1 and not farthest  # which has edges of no length too
        assert set(across) >= wanted if is_from_delaunay else set(across) == wanted
        assert winner in across + hidden
        assert farthest or not hidden
        corners = oracle.corner_places([points[s] for s in outsiders])
        assert all(points[s] in corners for s in hidden)


def test_the_next_farthest_can_hide_behind_the_farthest():
    _, splits, rows = refined([(0, 0), (0, 2), (10, 1), (9, 1)], 2, farthest=True)
    assert splits[0] == (0, (2,), ((0, 1), (3,)), 3)
    assert rows[0] == [2, 3]


@both_ends
@pytest.mark.parametrize("layout", ["sorted by x", "circle", "lattice", "line", "few places"])
def test_four_times_the_points_are_far_less_than_sixteen_times_the_work(layout, farthest):
    small, large = (refined(LAYOUTS[layout](n), 3, farthest)[0].counts.total() for n in (150, 600))
    assert large < 7 * small


@both_ends
def test_a_subset_has_its_neighbours_among_itself(farthest):
    plane, subset = Plane([generate("gauss", 30)]), np.arange(1, 30, 3)
    plane.measured = {}
    diagram = LeeDiagram(plane, subset, 9, farthest=farthest)
    while diagram.refine():
        pass
    assert [{p, *row} for p, row in zip(subset, diagram.neighbours(), strict=True)] == [
        set(subset)
    ] * 10
    assert set(plane.measured) == set(combinations(subset.tolist(), 2))
