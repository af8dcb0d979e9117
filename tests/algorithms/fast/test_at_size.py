"""The fast routes at sizes where their filters run, against the exact named methods."""

import math

import numpy as np
import pytest

from algorithms import (
    diameter,
    diameter_sequence,
    k_longest,
    k_shortest,
    max_distance,
    min_sum_bipartition,
)
from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.fast.closest import k_shortest_pairs
from algorithms.fast.farthest import filter_inner_points, k_longest_pairs
from algorithms.fast.shared import array_blocks
from algorithms.geometry.metrics import lengths
from benchmarks.kinds import KINDS, make
from tests import oracle
from tests.inputs import LAYOUTS, archive_cases

N = 2100
INPUTS = (
    {name: generate(name, N) for name in DISTRIBUTIONS}
    | {f"turned {kind}": make(kind, N, 1) for kind in KINDS if kind not in DISTRIBUTIONS}
    | {name: layout(N) for name, layout in LAYOUTS.items()}
    | {
        "huge": generate("rectangle", N) * 3e307,
        "large": generate("ellipse", N) * 1e200,
        "subnormal": generate("grid", N) * 5e-324,
        "far from the origin": generate("grid", N) + 2.0**52,
        "triangle": np.random.default_rng(1).dirichlet([1, 1, 1], N)[:, :2].copy(),
        "spiral": (np.arange(N) * np.exp(np.arange(N) * 0.01j)).view(float).reshape(-1, 2),
        "sliver": generate("circle", N) * (1e300, 1e-300),
        "two tight clusters": generate("gauss", N) * 1e-9 + np.arange(N)[:, None] % 2,
    }
)
every_input = pytest.mark.parametrize("points", INPUTS.values(), ids=list(INPUTS))


def size(first, second, pair):
    return oracle.size(first[pair.i], second[pair.j])


def sizes(points, pairs, p):
    assert len(set(zip(pairs.i, pairs.j, strict=True))) == len(pairs)
    if p == 3:
        return pytest.approx(pairs.distance.tolist(), rel=1e-14)
    return [oracle.size(points[i], points[j], p) for i, j in zip(pairs.i, pairs.j, strict=True)]


@every_input
def test_diameter(points):
    wanted = diameter(points, method="calipers")
    assert size(points, points, diameter(points)) == size(points, points, wanted)


@every_input
def test_max_distance(points):
    for first, second in (points[::2], points[1::2] / 2), (points[:1], points), np.split(points, 2):
        wanted = max_distance(first, second, method="toussaint-mcalear")
        assert size(first, second, max_distance(first, second)) == size(first, second, wanted)


@every_input
@pytest.mark.parametrize(("k", "p"), [(1, 2), (60, 2), (3000, 2), (60, 1), (60, math.inf), (60, 3)])
@pytest.mark.parametrize("function", [k_longest, k_shortest])
def test_k_best(function, k, p, points):
    wanted = function(points, k, p=p, method="katoh-iwano")
    found = function(points, k, p=p)
    assert (found.distance.tolist() if p == 3 else sizes(points, found, p)) == sizes(
        points, wanted, p
    )


@pytest.mark.parametrize("name", ["circle", "circle in order", "gauss-ring", "turned pixels"])
def test_the_tree_alone_on_round_sets(monkeypatch, name):
    monkeypatch.setattr(k_longest_pairs, "longest_by_angle", lambda *_: None)
    for points in INPUTS[name], INPUTS[name][INPUTS[name][:, 0] > -1]:
        wanted = k_longest(points, 60, method="katoh-iwano")
        assert sizes(points, k_longest(points, 60), 2) == sizes(points, wanted, 2)


@every_input
def test_diameter_sequence(points):
    wanted = np.maximum.accumulate(np.tril(lengths(points[:, None], points)).max(axis=1))
    np.testing.assert_allclose(diameter_sequence(points), wanted, rtol=1e-15, atol=1e-323)


@every_input
def test_bipartition(points):
    def span(part):
        return diameter(points[part]).distance if len(part) > 1 else 0

    split = min_sum_bipartition(points)
    wanted = min_sum_bipartition(points, method="brute-force").total
    found = [split.total, span(split.first) + span(split.second)]
    assert found == pytest.approx([wanted] * 2, rel=1e-14, abs=2e-323)


@pytest.mark.parametrize("nudge", [-1, 0, 1])
@pytest.mark.parametrize("function", [diameter, lambda points: k_longest(points, 1)])
def test_an_end_planted_one_float_from_the_radius_that_the_filter_keeps(
    monkeypatch, function, nudge
):
    # A pair of length 10 is known, and the reach of point 1 is 6, so the filter's radius is 4.
    points = generate("ellipse", 60_000) * (0.9, 0.5)
    monkeypatch.setattr(
        filter_inner_points._InnerPointFilter, "_best_centre", lambda *_: np.zeros(2)
    )
    monkeypatch.setattr(filter_inner_points.RadiusFilter, "improved_bound", lambda *_: 10)
    points[[0, 10]] = (-5, 0), (5, 0)
    points[[1, 2, 3]] = (0, 6), (0, -4 - nudge * math.ulp(4)), (0, 0)
    pair = function(points)
    ends = int(np.ravel(pair.i)[0]), int(np.ravel(pair.j)[0])
    assert ends in {-1: [(0, 10)], 0: [(0, 10), (1, 2)], 1: [(1, 2)]}[nudge]


@pytest.mark.parametrize("nudge", [-1, 1])
@pytest.mark.parametrize("guess", [0.4, 1 - 1e-16, 1, 1 + 3e-16])
def test_a_pair_planted_one_float_from_the_radius_of_the_cells(monkeypatch, guess, nudge):
    monkeypatch.setattr(k_shortest_pairs, "_guess_radii", lambda *_: [guess, 2])
    points = 3 * np.indices((60, 60)).reshape(2, -1).T.astype(float)
    gap = 1 + nudge * math.ulp(1)
    points[-3:] = (0, gap), (31, 30), (60.5, 60)
    pairs = k_shortest(points, 2)
    assert pairs.j.tolist() == [3599, 3597 if nudge < 0 else 3598]


def test_threads_find_what_one_does(monkeypatch):
    monkeypatch.setattr(array_blocks, "BLOCK_SIZE", 16)
    monkeypatch.setattr(array_blocks.os, "cpu_count", lambda: 3)
    points = generate("gauss", 5000)
    wanted = np.flatnonzero(points[:, 0] > 1)
    assert (
        array_blocks.indices_where(points, lambda block: block[:, 0] > 1).tolist()
        == wanted.tolist()
    )


def test_the_filter_leaves_few_points():
    points = generate("ellipse", 200_000)
    assert len(filter_inner_points.find_candidates([points], 1, 2)[0][0]) < 500


@pytest.mark.parametrize("kind", KINDS)
def test_the_filter_assumes_no_shape(kind):
    for seed in range(3):
        assert (
            len(filter_inner_points.find_candidates([make(kind, 100_000, seed)], 100, 2)[0][0])
            < 10_000
        )


@pytest.mark.parametrize(
    "archive",
    [
        "example_00",
        "hack_uso_caliper_00",
        "hack_uso_caliper_large_00",
        "max_colinear_00",
        "max_convex_hull_00",
        "near_circle_00",
        "near_grid_00",
        "small_random_00",
        "small_random_01",
    ],
)
def test_every_archive(archive):
    for points, squared in archive_cases(archive):
        assert size(points, points, diameter(points)) == squared
