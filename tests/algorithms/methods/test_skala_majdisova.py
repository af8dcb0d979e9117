"""Tests of the passes and the grid of Skala and Majdisova's algorithm."""

from itertools import groupby, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import diameter, steps
from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.geometry.box import Box
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.sectors import Sectors
from algorithms.problems import PROBLEMS
from tests import oracle
from tests.checkers import check_diameter
from tests.inputs import every_awkward_input, tied_points


def run(points, **options):
    return list(steps("diameter", points, method="skala-majdisova", **options))


def check_no_corner_goes(points):
    gone = {oracle.exact(point) for point in points[run(points)[-1].eliminated]}
    assert not gone & oracle.corner_places(points)


@every_awkward_input
def test_no_corner_goes_on_awkward_input(points):
    check_no_corner_goes(points)


@given(tied_points(max_size=20))
def test_no_corner_goes_on_tied_input(points):
    check_no_corner_goes(points)


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_no_corner_goes_in_batches(distribution):
    points = generate(distribution, 3000)
    assert not set(run(points)[-1].eliminated) & set(convex_hull(points).corners)


def test_a_cell_with_itself_holds_each_pair_once():
    snapshots = steps("diameter", [(0, 0), (4, 0), (1, 5)], method="skala-majdisova", grid=1)
    assert [s.text for s in snapshots if s.line == "search"][-1].startswith(
        "This cell holds 3 pairs."
    )


def test_each_pass_takes_its_own_point():
    diamond = [(10, 0), (0, 10), (-10, 0), (0, -10)]
    inside, early, near_corner, late = (1, 1), (8, 2.7), (9, 8), (7.5, 3)
    snapshots = run([*diamond, inside, early, near_corner, late])
    assert [phase for phase, _ in groupby(s.phase for s in snapshots)] == [
        "First polygon", "Sectors", "Recheck", "Grid", "Search",
    ]  # fmt: skip
    moved = [s.variables["x"].vertex for s in snapshots if s.line == "move"]
    assert moved == [6]
    last = snapshots[-1]
    assert {i: snapshots[last.fate(i)[0]].line for i in last.eliminated.tolist()} == {
        4: "inside", 7: "test", 5: "recheck",
    }  # fmt: skip
    assert [count for _, count in last.variables["funnel"].rows][:4] == [8, 7, 6, 5]


def test_pseudo_angles_count_sectors_round_a_wide_box():
    sectors = Sectors(Box(np.array([-4.0, -1]), np.array([4.0, 1])))
    rim = [
        (4, 0),
        (4, 0.5),
        (4, 1),
        (0, 1),
        (-4, 1),
        (-2, 0),
        (-4, -1),
        (0, -1),
        (4, -1),
        (2, -0.25),
    ]
    assert sectors.pseudo_angles(np.array(rim)).tolist() == [0, 0.5, 1, 2, 3, 4, 5, 6, 7, 7.5]


@given(tied_points(), st.sampled_from([1, 2, 3, 1000]))
def test_any_grid_size(points, grid):
    check_diameter(points, diameter(points, method="skala-majdisova", grid=grid))


def test_the_default_grid_grows_with_the_points_left():
    def size(n):
        return next(s for s in run(generate("ellipse", n)) if s.line == "grid").variables["k"]

    assert size(100) < size(3000) < size(30_000)


def test_the_example_loses_points_in_every_phase():
    example = PROBLEMS["diameter"].method("skala-majdisova").example
    snapshots = run(generate(example.distribution, example.n, example.seed), **example.options)
    left = [count for _, count in snapshots[-1].variables["funnel"].rows]
    assert len(left) == 5
    assert all(before - after >= 5 for before, after in pairwise(left))
    moves = [snapshot for snapshot in snapshots if snapshot.line == "move"]
    assert len({int(move.variables["angle"]) for move in moves}) == 8  # every sector's R min
    cells = [len(s.variables["cells"].vertices) for s in snapshots if s.line in ("grid", "answer")]
    assert cells[0] - cells[1] >= 5
