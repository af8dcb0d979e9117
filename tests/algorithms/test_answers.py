"""Every method of every problem against the oracle."""

import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import algorithms
from algorithms import (
    closest_pair,
    diameter,
    diameter_sequence,
    k_longest,
    k_shortest,
    kth_distance,
    max_distance,
    min_sum_bipartition,
    steps,
)
from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.presets import PRESETS
from algorithms.problems import PROBLEMS, K
from tests import oracle
from tests.checkers import (
    check_bipartition,
    check_diameter,
    check_diameter_sequence,
    check_kth_distance,
    check_max_distance,
    check_pairs,
)
from tests.inputs import AWKWARD, archive_cases, every_awkward_input, outside_data, tied_points

METRICS = [1, 2, 3, 1000, math.inf]


def every_method(problem):
    return pytest.mark.parametrize("method", ["auto", *PROBLEMS[problem].methods])


def every_method_and_metric(problem):
    methods = PROBLEMS[problem].methods
    return pytest.mark.parametrize(
        ("method", "p"),
        [
            (name, p)
            for name in ["auto", *methods]
            for p in METRICS
            if p == 2 or name == "auto" or methods[name].any_metric
        ],
    )


def pair_count(points):
    return len(points) * (len(points) - 1) // 2


@every_method("diameter")
class TestDiameter:
    def test_published_pairs(self, method):
        for case in json.loads(outside_data("hard-cases.json").read_text()):
            pair = diameter(case["points"], method=method)
            assert [pair.i, pair.j] in case["diametral_pairs"], case["name"]
            assert PRESETS[case["name"]].points == case["points"]

    @every_awkward_input
    def test_awkward(self, method, points):
        check_diameter(points, diameter(points, method=method))

    @given(tied_points())
    def test_tied(self, method, points):
        check_diameter(points, diameter(points, method=method))

    @pytest.mark.parametrize("distribution", DISTRIBUTIONS)
    def test_in_batches(self, method, distribution):
        points = generate(distribution, 700)
        longest = np.hypot(*(points[:, None] - points).T).max()
        assert diameter(points, method=method).distance == pytest.approx(longest, rel=1e-15)


@pytest.mark.parametrize("method", ["calipers", "skala-majdisova"])
@pytest.mark.parametrize(
    "archive", ["example_00", "hack_uso_caliper_00", "small_random_00", "small_random_01"]
)
def test_small_archives(method, archive, pytestconfig):
    cases = archive_cases(archive)
    # Skala–Majdisova's set-up takes milliseconds, and there are thousands of tiny cases.
    thorough = method == "calipers" or pytestconfig.getoption("hypothesis_profile") == "thorough"
    for points, squared in cases[:: 1 if thorough else len(cases) // 300 + 1]:
        pair = diameter(points, method=method)
        dx, dy = (points[pair.i] - points[pair.j]).tolist()
        assert int(dx) ** 2 + int(dy) ** 2 == squared


@every_method_and_metric("closest-pair")
class TestClosestPair:
    def test_awkward(self, method, p):
        for points in map(np.array, AWKWARD.values()):
            check_kth_distance(points, 1, closest_pair(points, p=p, method=method), p)

    @given(tied_points(max_size=20))
    def test_tied(self, method, p, points):
        check_kth_distance(points, 1, closest_pair(points, p=p, method=method), p)


@every_method("max-distance")
class TestMaxDistance:
    @every_awkward_input
    def test_awkward(self, method, points):
        splits = [(points[:1], points[1:]), (points[::2], points[1::2]), (points, points)]
        for first, second in splits:
            check_max_distance(first, second, max_distance(first, second, method=method))

    @given(tied_points(max_size=16), st.data())
    def test_tied(self, method, points, data):
        first, second = np.split(points, [data.draw(st.integers(1, len(points) - 1))])
        check_max_distance(first, second, max_distance(first, second, method=method))


class ForEveryK:
    @every_awkward_input
    def test_awkward(self, method, p, points):
        total = pair_count(points)
        for k in {1, min(2, total), min(9, total), (total + 2) // 3, total}:
            self.check(points, k, p, method)

    @given(points=tied_points(max_size=18), data=st.data())
    def test_tied(self, method, p, points, data):
        total = pair_count(points)
        k = data.draw(
            st.sampled_from([1, total]) | st.integers(1, min(total, 12)) | st.integers(1, total)
        )
        self.check(points, k, p, method)


@every_method_and_metric("k-longest")
class TestKLongest(ForEveryK):
    def check(self, points, k, p, method):
        check_pairs(points, k, k_longest(points, k, p=p, method=method), p, longest=True)


@every_method_and_metric("k-shortest")
class TestKShortest(ForEveryK):
    def check(self, points, k, p, method):
        check_pairs(points, k, k_shortest(points, k, p=p, method=method), p, longest=False)


@every_method_and_metric("kth-distance")
class TestKthDistance(ForEveryK):
    def check(self, points, k, p, method):
        check_kth_distance(points, k, kth_distance(points, k, p=p, method=method), p)


@every_method("diameter-sequence")
class TestDiameterSequence:
    @every_awkward_input
    def test_awkward(self, method, points):
        check_diameter_sequence(points, diameter_sequence(points, method=method))

    @given(tied_points(1, 30))
    def test_tied(self, method, points):
        check_diameter_sequence(points, diameter_sequence(points, method=method))

    @given(tied_points(1, 12))
    def test_sorted(self, method, points):
        in_order = np.array(sorted(points, key=lambda point: oracle.size(points[0], point)))
        check_diameter_sequence(in_order, diameter_sequence(points, method=method, sort=True))


@pytest.mark.parametrize(
    "options",
    [{"method": name} for name in ["auto", *PROBLEMS["min-sum-bipartition"].methods]]
    + [{"method": "alsuwaiyel", "sequence": name} for name in ["seqd1", "seqd1-prime"]],
    ids=lambda options: "-".join(options.values()),
)
class TestBipartition:
    @every_awkward_input
    def test_awkward(self, options, points):
        check_bipartition(points, min_sum_bipartition(points, **options))

    @given(tied_points(max_size=10))
    def test_tied_against_every_split(self, options, points):
        check_bipartition(points, min_sum_bipartition(points, **options))

    @pytest.mark.parametrize("seed", range(12))
    def test_clusters_against_every_split(self, options, seed):
        points = generate("clusters", 10, seed).round()
        check_bipartition(points, min_sum_bipartition(points, **options))


@every_awkward_input
@pytest.mark.parametrize(
    "method",
    [method for problem in PROBLEMS.values() for method in problem.methods.values()],
    ids=lambda method: f"{method.problem}-{method.name}",
)
def test_last_snapshot_holds_the_answer(method, points):
    problem = PROBLEMS[method.problem]
    sets = [points[::2], points[1::2]] if len(problem.sets) == 2 else [points]
    options = {"k": min(4, pair_count(points))} if K in problem.options else {}
    *earlier, last = steps(problem.name, *sets, method=method.name, **options)
    function = getattr(algorithms, problem.name.replace("-", "_"))
    assert repr(last.result) == repr(function(*sets, method=method.name, **options))
    assert all(snapshot.result is None for snapshot in earlier)
    assert not any("{" in snapshot.text for snapshot in [*earlier, last])
