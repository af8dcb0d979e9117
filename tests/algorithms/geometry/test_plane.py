"""A plane's shortcuts for a few pairs must agree with its general code."""

import numpy as np
import pytest
from hypothesis import given

from algorithms.geometry.metrics import rank_pairs
from algorithms.geometry.plane import Plane
from algorithms.geometry.predicates import are_left
from tests.inputs import every_awkward_input, tied_points


def assert_ranks_agree(points, longest):
    pairs = np.column_stack(np.triu_indices(min(len(points), 8), 1))
    for k in 1, 3, len(pairs):
        expected = rank_pairs(*points[pairs.T], k, longest=longest)
        assert Plane([points]).rank(pairs, k, longest=longest).tolist() == expected.tolist()


@pytest.mark.parametrize("longest", [True, False])
@given(points=tied_points())
def test_a_few_tied_pairs_are_ranked_as_many_are(points, longest):
    assert_ranks_agree(points, longest)


@pytest.mark.parametrize("longest", [True, False])
@every_awkward_input
def test_a_few_awkward_pairs_are_ranked_as_many_are(points, longest):
    assert_ranks_agree(points, longest)


@given(tied_points(min_size=3))
def test_a_point_is_on_the_same_side_alone_as_in_a_batch(points):
    box, a, b = Plane([points]).box, points[0], points[1]
    alone = [are_left(a, b, point[None], box)[0] for point in points]
    assert alone == are_left(a, b, points, box).tolist()


@given(tied_points(max_size=24))
def test_the_hull_of_a_few_chosen_points_is_the_hull_of_all_with_the_same_work(points):
    whole, chosen = Plane([points]), Plane([points])
    expected, hull = whole.hull(), chosen.hull(np.arange(len(points)))
    assert hull.lower.tolist() == expected.lower.tolist()
    assert hull.upper.tolist() == expected.upper.tolist()
    assert chosen.counts == whole.counts


def test_pairs_are_noted_alike_singly_and_together():
    pairs = [(2, 0), (1, 1), (1, 2), (0, 2)]
    singly, together = Plane([np.zeros((3, 2))]), Plane([np.zeros((3, 2))])
    singly.measured, together.measured = {}, {}
    for pair in pairs:
        singly.note_pair(*pair)
    together.note_measured(*np.transpose(pairs))
    assert list(singly.measured) == list(together.measured) == [(0, 2), (1, 2)]
