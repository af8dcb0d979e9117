"""The median distance, compared with listing every distance and partitioning the list in place."""

import math

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import pdist

import algorithms
from benchmarks.kinds import make
from benchmarks.report import Row, timed
from benchmarks.speed import assert_close, peak_megabytes

SMALL, LARGE = 20_000, 200_000
METRICS = {2: "euclidean", 1: "cityblock", math.inf: "chebyshev"}


def median_rank(points):
    return (math.comb(len(points), 2) + 1) // 2


def median(points, p=2):
    return algorithms.kth_distance(points, median_rank(points), p=p).distance


def brute_force_median(points, p):
    distances = pdist(points, METRICS[p])
    distances.partition(median_rank(points) - 1)
    return distances[median_rank(points) - 1]


def rows(kinds, seeds):
    """Yield the rows for each kind of points.

    The other metrics and the larger size are slow to check, so they use only the last seed.
    """
    for kind in kinds:
        for seed in seeds:
            points, case = make(kind, SMALL, seed), f"{kind}, seed {seed}"
            small = time_both(points, 2)
            yield Row("n = 20,000", *small, 1 / 5, case=case)
            listed = 8e-6 * math.comb(SMALL, 2)
            yield Row("its memory", peak_megabytes(median, points), listed, 1 / 10, "MB", case)
        for p in 1, math.inf:
            yield Row(f"n = 20,000, p = {p}", *time_both(points, p), 1, case=case)

        points = make(kind, LARGE, seed)
        ours, found = timed(median, points, repeats=1)
        check_rank(points, found)
        yield Row("n = 200,000, against 20,000", ours, small[0], 40, case=case)
        yield Row("its memory, against 500 MB", peak_megabytes(median, points), 500, 1, "MB", case)


def time_both(points, p):
    """Return our time and brute force's for the median, after checking that they agree."""
    peer, wanted = timed(brute_force_median, points, p, repeats=1)
    ours, found = timed(median, points, p, repeats=2)
    assert_close(found, wanted)
    return ours, peer


def check_rank(points, distance):
    """Assert that `distance` is the median, by counting the shorter pairs with a k-d tree."""
    tree = cKDTree(points)
    counts = tree.count_neighbors(tree, distance * np.array([1 - 1e-12, 1 + 1e-12]))
    shorter, no_longer = (counts - len(points)) // 2
    assert shorter < median_rank(points) <= no_longer
