"""Tests of the steps of rotating calipers and of Toussaint and McAlear's algorithm."""

import math

import numpy as np
import pytest
from hypothesis import given

from algorithms import steps
from algorithms.distributions import generate
from algorithms.problems import PROBLEMS
from algorithms.stepping import SupportLine
from tests import oracle
from tests.inputs import tied_points


def measured(snapshots):
    segments = [
        s.variables["pair" if s.line == "measure" else "best"]
        for s in snapshots
        if s.line in ("measure", "keep")
    ]
    return [tuple(sorted((segment.start, segment.end))) for segment in segments]


def test_the_events_on_a_triangle_round_a_point():
    snapshots = list(steps("diameter", [(0, 0), (4, 0), (1, 5), (2, 1)], method="calipers"))
    assert " ".join(snapshot.line for snapshot in snapshots) == (
        "sort push push pop push pop push push push pop push push hull "
        "start keep turn keep turn keep turn answer"
    )
    assert measured(snapshots) == [(0, 1), (0, 2), (1, 2)]


def test_parallel_edges_give_all_four_pairs():
    snapshots = list(steps("diameter", [(0, 0), (2, 0), (2, 1), (0, 1)], method="calipers"))
    assert sorted(measured(snapshots)) == [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]


@given(tied_points())
def test_no_eliminated_point_is_a_corner(points):
    *_, last = steps("diameter", points, method="calipers")
    corners = oracle.corner_places(points)
    assert [oracle.exact(point) not in corners for point in points] == [
        i in last.eliminated for i in range(len(points))
    ]


def test_four_lines_support_their_hulls_and_turn_half_a_circle():
    sets = generate("gauss", 30, 1), generate("ellipse", 20, 2) + 1
    points, angles = np.concatenate(sets), []
    *turning, _ = steps("max-distance", *sets, method="toussaint-mcalear")
    for snapshot in turning:
        lines = [v for v in snapshot.variables.values() if isinstance(v, SupportLine)]
        assert len(lines) == (4 if snapshot.phase == "Four calipers" else 0)
        for line in lines:
            normal = (-math.sin(line.angle), math.cos(line.angle))
            heights = (sets[line.corner >= 30] - points[line.corner]) @ normal
            assert heights.min() > -1e-9 or heights.max() < 1e-9
            angles.append(line.angle)
    assert angles == sorted(angles)
    assert angles[-1] - angles[0] <= math.pi


@pytest.mark.parametrize(
    ("problem", "method"), [("diameter", "calipers"), ("max-distance", "toussaint-mcalear")]
)
def test_the_lines_end_square_to_the_answer(problem, method):
    points = generate("ellipse", 18, 14)
    *_, last = steps(problem, *np.split(points, len(PROBLEMS[problem].sets)), method=method)
    best = last.variables["best"]
    lines = [v for v in last.variables.values() if isinstance(v, SupportLine)]
    assert [line.corner for line in lines] == [best.start, best.end]
    for line in lines:
        along = (math.cos(line.angle), math.sin(line.angle))
        assert (points[best.start] - points[best.end]) @ along == pytest.approx(0, abs=1e-12)


def test_only_opposite_lines_of_different_sets_pair_up():
    first, second = [(0, 0), (1, 3)], [(5, 0), (6, 1), (5.5, 4)]
    snapshots = list(steps("max-distance", first, second, method="toussaint-mcalear"))
    assert measured(snapshots) == [(0, 3), (1, 2), (0, 4), (1, 3), (1, 4), (0, 3), (1, 2)]
