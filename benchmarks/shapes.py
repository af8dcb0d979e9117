"""The fast routes on a million points of every kind, compared with SciPy's convex hull.

SciPy and Shapely also check the answers.
"""

import numpy as np
from scipy.spatial import ConvexHull, cKDTree
from scipy.spatial.distance import cdist

import algorithms
from benchmarks.kinds import make
from benchmarks.report import Row, timed
from benchmarks.speed import assert_close, shapely_diameter

N = 10**6
TOLERANCE = 1e-12


def rows(kinds, seeds):
    for kind in kinds:
        for seed in seeds:
            points = make(kind, N, seed)
            peer, hull = timed(ConvexHull, points, repeats=2)
            for job, ours, target in time_and_check(points, points[hull.vertices]):
                yield Row(job, ours, peer, target, case=f"{kind}, seed {seed}")


def time_and_check(points, vertices):
    """Yield each job's name, our time, and its target as a multiple of the time of SciPy's hull."""
    ours, pair = timed(algorithms.diameter, points)
    assert_close(pair.distance, diameter := cdist(vertices, vertices).max())
    yield "diameter", ours, 0.2

    halves = np.split(points, 2)
    ours, pair = timed(algorithms.max_distance, *halves)
    assert_close(pair.distance, cdist(*(half[ConvexHull(half).vertices] for half in halves)).max())
    yield "max distance", ours, 0.2

    ours, longest = timed(algorithms.k_longest, points, 10**4)
    check_longest(points, vertices, longest)
    yield "k longest, k = 10⁴", ours, 1
    ours, pairs = timed(algorithms.k_longest, points, 100)
    assert_close(pairs.distance, longest.distance[:100])
    yield "k longest, k = 100", ours, 1

    ours, shortest = timed(algorithms.k_shortest, points, 10**4, repeats=2)
    check_shortest(points, shortest)
    yield "k shortest, k = 10⁴", ours, 2
    ours, pair = timed(algorithms.closest_pair, points, repeats=2)
    assert_close(pair.distance, shortest.distance[0])
    yield "closest pair", ours, 2

    ours, sequence = timed(algorithms.diameter_sequence, points, repeats=2)
    counts = [10, 1000, 54_321, 333_333]
    assert_close([sequence[n - 1] for n in counts], [shapely_diameter(points[:n]) for n in counts])
    assert_close(sequence[-1], diameter)
    yield "diameter sequence", ours, 2

    ours, split = timed(algorithms.min_sum_bipartition, points, repeats=2)
    parts = [part for part in (split.first, split.second) if len(part) > 1]
    assert_close(split.total, sum(shapely_diameter(points[part]) for part in parts))
    yield "best split", ours, 3


def check_pairs(points, pairs):
    assert len(set(zip(pairs.i.tolist(), pairs.j.tolist(), strict=True))) == len(pairs)
    assert (pairs.i < pairs.j).all()
    assert_close(pairs.distance, np.hypot(*(points[pairs.i] - points[pairs.j]).T))


def check_longest(points, vertices, pairs):
    """Assert that `pairs` includes every pair that is longer than its last."""
    check_pairs(points, pairs)
    length = pairs.distance[-1] * (1 + TOLERANCE)
    reach = [cdist(vertices, block).max(axis=0) for block in np.array_split(points, 1000)]
    ends = points[np.concatenate(reach) > length]
    longer = sum((cdist(block, ends) > length).sum() for block in np.array_split(ends, 200))
    assert longer == 2 * (pairs.distance > length).sum()


def check_shortest(points, pairs):
    """Assert that `pairs` includes every pair that is shorter than its last."""
    check_pairs(points, pairs)
    if length := pairs.distance[-1] * (1 - TOLERANCE):
        shorter = cKDTree(points, balanced_tree=False).query_pairs(length, output_type="ndarray")
        assert len(shorter) == (pairs.distance <= length).sum()
