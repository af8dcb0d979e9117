"""The inputs reach the stated bounds, and never pass them."""

import numpy as np
import pytest

from algorithms.checking.brute_force_answers import Truth
from algorithms.checking.compare_answers import right_answer
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS
from explorer.user_code.cases import CheckSettings, InputLimits
from explorer.user_code.check.inputs import easy_inputs, large_inputs, large_sizes, small_inputs
from explorer.user_code.check.judge import expected_answer


def every_case(settings):
    large = (each for n in large_sizes(settings) for each in large_inputs(settings, n))
    return [each.case for each in (*small_inputs(settings), *large)]


def test_the_default_inputs_are_large_and_far_out_but_not_extreme():
    cases = every_case(CheckSettings(PROBLEMS["diameter"]))
    assert {2**15, 2**16, 2**26, 10**9} <= {case.magnitude for case in cases}
    assert max(case.magnitude for case in cases) == 10**9
    assert min(case.magnitude for case in cases if case.magnitude) > 1e-9
    assert max(len(case.points) for case in cases) == 3000
    assert max(len(convex_hull(case.points).corners) for case in cases) > 2000


def test_extreme_inputs_overflow_a_square():
    cases = every_case(CheckSettings(PROBLEMS["diameter"], InputLimits(extreme=True), count=200))
    assert max(case.magnitude for case in cases) > 1e198


@pytest.mark.parametrize("problem", ["closest-pair", "max-distance"])
@pytest.mark.parametrize(
    "limits",
    [
        InputLimits(integers=True, distinct=True, max_coordinate=7, min_points=5, max_points=40),
        InputLimits(max_coordinate=0.5, min_points=70, max_points=70),
        InputLimits(integers=True, max_coordinate=1e18, min_points=2, max_points=5000),
    ],
)
def test_the_inputs_keep_to_the_limits_and_reach_them(problem, limits):
    settings = CheckSettings(PROBLEMS[problem], limits, count=100)
    cases = every_case(settings) + easy_inputs(settings)
    sizes = [len(points) for case in cases for points in case.sets]
    assert len(cases) >= 100
    assert (min(sizes), max(sizes)) == (limits.min_points, limits.max_points)
    assert 0.9 * limits.bound < max(abs(case.points).max() for case in cases) <= limits.bound
    for points in (case.points for case in cases):
        assert not limits.integers or (points % 1 == 0).all()
        assert not limits.distinct or len(np.unique(points, axis=0)) == len(points)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_answer_to_a_large_input_is_that_of_brute_force(name):
    for each in large_inputs(CheckSettings(PROBLEMS[name], count=480), 90):
        case = each.case
        brute = right_answer(name, Truth(Plane(case.sets), case.options))
        assert expected_answer(PROBLEMS[name], case).distances == pytest.approx(
            brute.distances, 1e-12
        )
