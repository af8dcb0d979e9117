"""Each part of the fast routes on a few awkward points, against the oracle."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import diameter, diameter_sequence, k_longest, k_shortest, max_distance
from algorithms.fast.closest import k_shortest_pairs, search_by_grid
from algorithms.fast.diameter_sequence import filter_points, prefix_diameters
from algorithms.fast.farthest import (
    filter_by_radius,
    filter_inner_points,
    k_longest_pairs,
    search_by_kd_tree,
)
from algorithms.fast.shared import array_blocks, best_pairs, duplicates
from algorithms.geometry import long_arithmetic
from tests.checkers import check_diameter, check_diameter_sequence, check_max_distance, check_pairs
from tests.inputs import every_awkward_input, tied_points

every_metric = pytest.mark.parametrize("p", [1, 2, 3, math.inf])


@pytest.fixture(autouse=True, scope="module")
def _nothing_is_few():
    """Every filter runs, and every loop goes round, on a dozen points."""
    with pytest.MonkeyPatch.context() as patch:
        for module in (
            array_blocks,
            duplicates,
            prefix_diameters,
            search_by_grid,
            best_pairs,
            search_by_kd_tree,
        ):
            patch.setattr(module, "BLOCK_SIZE", 16)
        patch.setattr(k_longest_pairs, "brute_force_is_faster", lambda n, k: False)
        patch.setattr(k_shortest_pairs, "brute_force_is_faster", lambda n, k: n < 5)
        patch.setattr(k_shortest_pairs, "_MIN_SAMPLE_SIZE", 3)
        patch.setattr(filter_inner_points, "_FEW_POINTS", 0)
        patch.setattr(filter_by_radius, "_MAX_POINTS_TO_KEEP_ALL", 25)
        patch.setattr(filter_by_radius, "_MIN_POINTS_TO_DEDUPLICATE", 0)
        patch.setattr(filter_inner_points, "_MAX_POINTS_FOR_BOX_CENTRE", 22)
        patch.setattr(search_by_kd_tree, "_MAX_LEAF_SIZE", 2)
        patch.setattr(filter_points, "_FEW_POINTS", 1)
        patch.setattr(filter_points, "_MIN_POINTS_PER_CELL_PAIR", 0.3)
        patch.setattr(prefix_diameters, "_MAX_BRUTE_FORCE_POINTS", 3)
        patch.setattr(prefix_diameters, "_MAX_CORNERS_TO_SCAN", 1)
        patch.setattr(long_arithmetic, "_FEW_PAIRS", 2)
        patch.setattr(duplicates, "_TABLE_BITS", 3)
        yield


def some_k(points):
    total = math.comb(len(points), 2)
    return st.integers(1, min(total, 6)) | st.integers(1, total)


class ForEveryK:
    @every_awkward_input
    def test_awkward(self, points, p):
        total = math.comb(len(points), 2)
        for k in {1, min(3, total), total}:
            self.check(points, k, p)

    @given(points=tied_points(max_size=12) | tied_points(20, 30), data=st.data())
    def test_tied(self, points, p, data):
        self.check(points, data.draw(some_k(points)), p)


@every_metric
class TestLongest(ForEveryK):
    def check(self, points, k, p):
        check_pairs(points, k, k_longest(points, k, p=p), p, longest=True)


@pytest.mark.parametrize("p", [2])
class TestTree(ForEveryK):
    def check(self, points, k, p):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(k_longest_pairs, "longest_by_angle", lambda *_: None)
            patch.setattr(
                k_longest_pairs, "find_candidates", lambda *_: ([np.arange(len(points))], 0.0)
            )
            check_pairs(points, k, k_longest(points, k), longest=True)


@every_metric
class TestShortest(ForEveryK):
    def check(self, points, k, p):
        check_pairs(points, k, k_shortest(points, k, p=p), p, longest=False)


@given(tied_points(2, 12) | tied_points(23, 40))
def test_farthest(points):
    check_diameter(points, diameter(points))
    first, second = points[::2], points[1::2]
    check_max_distance(first, second, max_distance(first, second))


@every_awkward_input
def test_sequence_of_awkward_points(points):
    check_diameter_sequence(points, diameter_sequence(points))


@given(tied_points(1, 12) | tied_points(30, 50), st.booleans())
def test_sequence(points, in_order):
    points = points[np.lexsort(points.T)] if in_order else points
    check_diameter_sequence(points, diameter_sequence(points))


@given(tied_points(6, 20), st.sampled_from([1e-3, 1e9, 1e25, 1.7e308]), st.data())
def test_shortest_beside_far_points(points, far, data):
    points = np.vstack([points, (far, -far), (-far, far), (far, -far)])
    k = data.draw(some_k(points))
    check_pairs(points, k, k_shortest(points, k), longest=False)


@given(tied_points(1, 60))
def test_no_place_is_lost_with_the_repeats(points):
    kept = points[duplicates.drop_most_duplicates(points)]
    assert set(map(tuple, kept)) == set(map(tuple, points))


def test_equal_points_are_grouped():
    points = np.array([(0.0, 1), (1, 0), (-0.0, 1), (0, -1), (1, 0), (0, 1)])
    sites = duplicates.group_duplicates(points)
    assert sorted(group.tolist() for group in np.split(sites.order, sites.starts[1:])) == [
        [0, 2, 5],
        [1, 4],
        [3],
    ]
