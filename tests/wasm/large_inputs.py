"""Tests for Pyodide, on so many points that a product of two indices needs more than 32 bits.

The oracle cannot measure so many pairs. So each input is built to have its answer among a few
points, which come last and so have the largest indices.
"""

import math
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import algorithms
from algorithms.fast.shared.array_blocks import count_in_ranges, expand_ranges, sample_indices
from algorithms.geometry.arrays import even_starts
from algorithms.geometry.delaunay import delaunay_edges
from algorithms.problems import PROBLEMS
from algorithms.results import Pair, Pairs
from algorithms.sphere import solve_on_sphere
from algorithms.sphere.distances import RADIUS
from algorithms.sphere.projection import project
from tests import oracle
from tests.checkers import check_diameter, check_kth_distance, check_max_distance, check_pairs

SIDE = 260
N = SIDE**2
LATTICE = np.indices((SIDE, SIDE)).reshape(2, -1).T.astype(float)
RNG = np.random.default_rng(1)
# No two of these are within 0.5 of each other, and all are within 185 of the origin.
CLOUD = RNG.permutation(LATTICE + RNG.random((N, 2)) / 2 - SIDE / 2)
# Ten pairs of these are longer than any pair with an end in the cloud.
FAR = np.array([(3000, 10), (2450, 1790), (-900, 2860), (-3010, 5), (-2400, -1800), (950, -2850)])
# These lie between the cloud's rows and columns, and close together.
NEAR = 0.75 + RNG.random((6, 2)) / 100
FEW = np.vstack([FAR, NEAR])
POINTS = np.vstack([CLOUD, FEW])


def every_quick_method(problem):
    names = [name for name in PROBLEMS[problem].methods if name != "brute-force"]
    return pytest.mark.parametrize("method", ["auto", *names])


def among_the_few(found, skipped=N):
    kind = Pair if isinstance(found, Pair) else Pairs
    return kind(found.i - skipped, found.j - skipped, found.distance)


def test_integers_have_32_bits_and_there_is_no_scipy():
    assert np.arange(1).dtype == np.intp == np.int32
    with pytest.raises(ModuleNotFoundError):
        import scipy  # noqa: F401


@every_quick_method("diameter")
def test_diameter(method):
    check_diameter(FEW, among_the_few(algorithms.diameter(POINTS, method=method)))


@every_quick_method("max-distance")
def test_max_distance(method):
    first, second = np.vstack([CLOUD, FAR[:3]]), np.vstack([CLOUD, FAR[3:]])
    pair = algorithms.max_distance(first, second, method=method)
    check_max_distance(FAR[:3], FAR[3:], among_the_few(pair))


@every_quick_method("closest-pair")
def test_closest_pair(method):
    check_kth_distance(FEW, 1, among_the_few(algorithms.closest_pair(POINTS, method=method)))


@every_quick_method("k-longest")
def test_k_longest(method):
    pairs = algorithms.k_longest(POINTS, 8, method=method)
    check_pairs(FEW, 8, among_the_few(pairs), longest=True)


@every_quick_method("k-shortest")
def test_k_shortest(method):
    pairs = algorithms.k_shortest(POINTS, 8, method=method)
    check_pairs(FEW, 8, among_the_few(pairs), longest=False)


@pytest.mark.parametrize("p", [1, 2, math.inf])
@pytest.mark.parametrize("far", [1, 1e4, 1e15])
def test_the_grid_of_the_shortest_pairs_has_more_than_2_to_the_32_cells(far, p):
    few = np.vstack([FAR * far, NEAR])
    pairs = algorithms.k_shortest(np.vstack([CLOUD, few]), 8, p=p)
    check_pairs(few, 8, among_the_few(pairs), p, longest=False)


def test_the_delaunay_edges_of_the_last_points():
    points = np.vstack([CLOUD[:47_000], FEW])
    edges, n = delaunay_edges(points), len(points)
    assert len(edges) == 3 * n - 3 - len(FAR)  # by Euler's formula, as the far points are the hull
    assert np.array_equal(np.unique(edges), np.arange(n))
    closest = min(
        combinations(range(n - len(NEAR), n), 2), key=lambda e: oracle.size(*points[[*e]])
    )
    assert list(closest) in edges.tolist()


def test_a_sample_of_half_a_million_points():
    cloud = np.tile(CLOUD, (8, 1)) * RNG.random((8 * N, 1))
    pairs = algorithms.k_longest(np.vstack([cloud, FEW]), 8)
    check_pairs(FEW, 8, among_the_few(pairs, 8 * N), longest=True)
    assert (sample_indices(8 * N, N) // 8).tolist() == list(range(N))


def test_a_rank_above_2_to_the_31():
    pairs = Counter()  # by their squared length
    for dx, dy in LATTICE[1:].astype(int).tolist():
        pairs[dx * dx + dy * dy] += (SIDE - dx) * (SIDE - dy) * (2 if dx and dy else 1)
    k = sum(count for square, count in pairs.items() if square <= 250**2)
    assert 2**31 < k < pairs.total() == math.comb(N, 2)
    pair = algorithms.kth_distance(LATTICE, k)
    assert oracle.size(LATTICE[pair.i], LATTICE[pair.j]) == 250**2


@every_quick_method("diameter-sequence")
def test_diameter_sequence(method):
    # No pair with an end in the cloud is as long as these two, until the far points come.
    ends = np.array([(-500, 0), (500, 0)])
    found = algorithms.diameter_sequence(np.vstack([ends, CLOUD, FAR]), method=method)
    wanted = oracle.diameter_sequence(np.vstack([ends, FAR]))
    assert found[: N + 2].tolist() == [0] + [1000] * (N + 1)
    assert found[N + 2 :].tolist() == pytest.approx(wanted[2:], rel=1e-14)


@every_quick_method("min-sum-bipartition")
def test_bipartition(method):
    left, right = CLOUD[: N // 2], CLOUD[N // 2 :] + np.array([10_000, 0])
    ends = [(0, -300), (0, 300), (10_000, -400), (10_000, 400)]
    split = algorithms.min_sum_bipartition(np.vstack([left, right, ends]), method=method)
    assert split.first.tolist() == [*range(N // 2), N, N + 1]
    assert split.total == 600 + 800


def test_more_than_2_to_the_31_pairs_of_equal_points():
    points = np.vstack([np.zeros((N, 2)), FAR])
    assert algorithms.k_shortest(points, 50).distance.tolist() == [0] * 50
    places = np.array([(0.0, 0), (90, 0)]).repeat(2**16, axis=0)  # 2³² pairs, or 0 in 32 bits
    pairs = solve_on_sphere("k-longest", [places], 50)
    assert pairs.distance == pytest.approx([math.pi / 2 * RADIUS] * 50, abs=1e-10)
    assert len(set(zip(pairs.i, pairs.j, strict=True))) == 50


def test_ranges_and_parts_whose_sums_and_products_are_large():
    starts, stops = np.zeros(N, np.intp), np.full(N, N)
    assert count_in_ranges(starts, stops) == N * N
    rows, columns = next(expand_ranges(starts, stops))
    assert (rows.tolist(), columns.tolist()) == ([0] * N, list(range(N)))
    assert even_starts(3 * N, N).tolist() == list(range(0, 3 * N, 3))


def test_the_longest_pair_on_a_sphere():
    places = np.vstack([CLOUD / 10, (-80, 0), (85, 0)])
    pair = solve_on_sphere("diameter", [places])
    assert (pair.i, pair.j) == (N, N + 1)
    assert pair.distance == pytest.approx(math.radians(165) * RADIUS, abs=1e-10)


def test_degrees_are_projected():
    flat, centre, _ = project(np.array([(179.0, 0), (-179, 0), (180, 1), (180, -1)]))
    degree = math.radians(1) * RADIUS
    assert (abs(centre[0]), centre[1]) == (180, 0)
    assert flat / degree == pytest.approx(np.array([(-1, 0), (1, 0), (0, 1), (0, -1)]), abs=1e-12)
