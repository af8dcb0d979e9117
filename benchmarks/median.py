"""The median distance, beside listing every distance and partitioning the list in place."""

import math

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import pdist

import algorithms
from benchmarks.kinds import make
from benchmarks.report import Row, timed
from benchmarks.speed import agree, extra_megabytes

SMALL, LARGE = 20_000, 200_000
METRICS = {2: "euclidean", 1: "cityblock", math.inf: "chebyshev"}


def middle(points):
    return (math.comb(len(points), 2) + 1) // 2


def median(points, p=2):
    return algorithms.kth_distance(points, middle(points), p=p).distance


def median_of_all(points, p):
    distances = pdist(points, METRICS[p])
    distances.partition(middle(points) - 1)
    return distances[middle(points) - 1]


def rows(kinds, seeds):
    """The other metrics and the larger size are slow to check, so they get only the last seed."""
    for kind in kinds:
        for seed in seeds:
            points, case = make(kind, SMALL, seed), f"{kind}, seed {seed}"
            small = beside_the_list(points, 2)
            yield Row("n = 20,000", *small, 1 / 5, case=case)
            listed = 8e-6 * math.comb(SMALL, 2)
            yield Row("its memory", extra_megabytes(median, points), listed, 1 / 10, "MB", case)
        for p in 1, math.inf:
            yield Row(f"n = 20,000, p = {p}", *beside_the_list(points, p), 1, case=case)

        points = make(kind, LARGE, seed)
        ours, found = timed(median, points, repeats=1)
        check_rank(points, found)
        yield Row("n = 200,000, against 20,000", ours, small[0], 40, case=case)
        yield Row("its memory, against 500 MB", extra_megabytes(median, points), 500, 1, "MB", case)


def beside_the_list(points, p):
    peer, wanted = timed(median_of_all, points, p, repeats=1)
    ours, found = timed(median, points, p, repeats=2)
    agree(found, wanted)
    return ours, peer


def check_rank(points, distance):
    tree = cKDTree(points)
    counts = tree.count_neighbors(tree, distance * np.array([1 - 1e-12, 1 + 1e-12]))
    shorter, no_longer = (counts - len(points)) // 2
    assert shorter < middle(points) <= no_longer
