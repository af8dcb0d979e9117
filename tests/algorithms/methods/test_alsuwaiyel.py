"""Tests of the methods in Alsuwaiyel's paper: SEQD1, SEQD1′, SEQD2, SUMD and Hershberger's."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import diameter_sequence, steps
from algorithms.distributions import generate
from algorithms.geometry.hull import convex_hull
from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS
from tests.checkers import check_diameter_sequence
from tests.inputs import tied_points


def run(method, points, **options):
    return list(steps("diameter-sequence", points, method=method, **options))


def example_run(problem, name):
    example = PROBLEMS[problem].method(name).example
    points = generate(example.distribution, example.n, example.seed)
    return list(steps(problem, points, method=name, **example.options))


def stages(snapshots):
    return len({s.phase for s in snapshots if s.phase.startswith("Stage")})


def test_the_events_of_seqd1_on_five_points():
    snapshots = run("seqd1", [(0, 0), (1, 0), (5, 0), (-6, 0), (2, 0)])
    # k = 3 makes groups of 2, 2 and 1. Point 3's farthest is point 2, in its own group.
    assert " ".join(s.line for s in snapshots) == (
        "order divide direct direct direct update locate merge update merge" + " scan" * 5
    )
    assert [s.variables["f"].end for s in snapshots[-5:]] == [0, 0, 0, 2, 3]


def test_the_three_algorithms_cut_the_list_in_their_own_ways():
    points = generate("ellipse", 200)

    def first_cut(method, **options):
        return next(s for s in run(method, points, **options) if s.line == "divide").variables[
            "groups"
        ]

    assert first_cut("seqd1") == math.ceil(math.log2(200))
    assert first_cut("seqd1-prime", epsilon=0.2) == math.ceil(200 ** (0.8 / 1.8))
    closed = [s.variables["hull"] for s in run("seqd2", points) if "is closed" in s.text]
    assert {len(hull.vertices) for hull in closed} == {
        math.ceil(200 ** (1 / math.log2(200) ** 0.5))
    }


@given(tied_points(1, 30), st.integers(1, 5), st.integers(1, 6))
def test_seqd2_with_any_limits(points, corners, size):
    found = diameter_sequence(points, method="seqd2", hull_limit=corners, size_limit=size)
    check_diameter_sequence(points, found)


@given(tied_points(1, 30), st.floats(0, 1))
def test_seqd1_prime_with_any_epsilon(points, epsilon):
    check_diameter_sequence(
        points, diameter_sequence(points, method="seqd1-prime", epsilon=epsilon)
    )


@pytest.mark.parametrize("n", [16, 150, 1500])
@pytest.mark.parametrize("distribution", ["ellipse", "gauss", "circle", "grid"])
def test_the_stages_stay_within_lemma_4(distribution, n):
    snapshots = run("seqd2", generate(distribution, n), sort=True)
    h = next(s.variables["h"] for s in snapshots if "h" in s.variables)
    epsilon, log_n = math.log(h, n), math.log2(n)
    assert 1 <= stages(snapshots) <= math.ceil(1 / (1 - epsilon + math.log2(log_n) / log_n))


def test_the_worst_case_is_the_papers():
    points = np.array(PRESETS["all-on-the-hull"].points)
    assert len(convex_hull(points).corners) == len(points)
    scanned = [s.variables["f"] for s in run("seqd2", points, sort=True) if s.line == "scan"]
    assert [(f.start, f.end) for f in scanned[1:]] == [(i, i - 1) for i in range(1, len(points))]


def test_the_example_of_seqd2_has_several_stages():
    assert stages(example_run("diameter-sequence", "seqd2")) >= 2


def test_both_split_algorithms_try_the_same_splits_and_part_two_real_groups():
    runs = [example_run("min-sum-bipartition", name) for name in ("alsuwaiyel", "hershberger")]
    one, other = ([s.variables["k"] for s in snapshots if s.line == "sum"] for snapshots in runs)
    assert one == other
    assert 3 < len(one) < len(runs[0][-1].result.first) + len(runs[0][-1].result.second) - 1
    assert min(len(runs[0][-1].result.first), len(runs[0][-1].result.second)) > 3


def test_the_buckets_are_the_binary_digits_of_the_count():
    snapshots = example_run("min-sum-bipartition", "hershberger")
    carries = [s for s in snapshots if s.line == "carry" and s.phase == "Buckets from p"]
    for count, snapshot in enumerate(carries, 1):
        sizes = [size for size, _ in snapshot.variables["members"].rows]
        assert sizes == [1 << bit for bit in range(6)[::-1] if count >> bit & 1]
