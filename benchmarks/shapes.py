"""A million points of every kind, beside SciPy's hull of them. SciPy also checks the answers."""

import numpy as np
from scipy.spatial import ConvexHull, cKDTree
from scipy.spatial.distance import cdist

import algorithms
from benchmarks.kinds import make
from benchmarks.report import Row, timed
from benchmarks.speed import agree, shapely_diameter

N = 10**6
HAIR = 1e-12


def rows(kinds, seeds):
    for kind in kinds:
        for seed in seeds:
            points = make(kind, N, seed)
            peer, hull = timed(ConvexHull, points, repeats=2)
            for job, ours, hulls in jobs(points, points[hull.vertices]):
                yield Row(job, ours, peer, hulls, case=f"{kind}, seed {seed}")


def jobs(points, corners):
    ours, pair = timed(algorithms.diameter, points)
    agree(pair.distance, diameter := cdist(corners, corners).max())
    yield "diameter", ours, 0.2

    halves = np.split(points, 2)
    ours, pair = timed(algorithms.max_distance, *halves)
    agree(pair.distance, cdist(*(half[ConvexHull(half).vertices] for half in halves)).max())
    yield "max distance", ours, 0.2

    ours, longest = timed(algorithms.k_longest, points, 10**4)
    check_longest(points, corners, longest)
    yield "k longest, k = 10⁴", ours, 1
    ours, pairs = timed(algorithms.k_longest, points, 100)
    agree(pairs.distance, longest.distance[:100])
    yield "k longest, k = 100", ours, 1

    ours, shortest = timed(algorithms.k_shortest, points, 10**4, repeats=2)
    check_shortest(points, shortest)
    yield "k shortest, k = 10⁴", ours, 2
    ours, pair = timed(algorithms.closest_pair, points, repeats=2)
    agree(pair.distance, shortest.distance[0])
    yield "closest pair", ours, 2

    ours, sequence = timed(algorithms.diameter_sequence, points, repeats=2)
    counts = [10, 1000, 54_321, 333_333]
    agree([sequence[n - 1] for n in counts], [shapely_diameter(points[:n]) for n in counts])
    agree(sequence[-1], diameter)
    yield "diameter sequence", ours, 2

    ours, split = timed(algorithms.min_sum_bipartition, points, repeats=2)
    parts = [part for part in (split.first, split.second) if len(part) > 1]
    agree(split.total, sum(shapely_diameter(points[part]) for part in parts))
    yield "best split", ours, 3


def check_pairs(points, pairs):
    assert len(set(zip(pairs.i.tolist(), pairs.j.tolist(), strict=True))) == len(pairs)
    assert (pairs.i < pairs.j).all()
    agree(pairs.distance, np.hypot(*(points[pairs.i] - points[pairs.j]).T))


def check_longest(points, corners, pairs):
    """No pair that is longer than the last is missing."""
    check_pairs(points, pairs)
    length = pairs.distance[-1] * (1 + HAIR)
    reach = [cdist(corners, block).max(axis=0) for block in np.array_split(points, 1000)]
    ends = points[np.concatenate(reach) > length]
    longer = sum((cdist(block, ends) > length).sum() for block in np.array_split(ends, 200))
    assert longer == 2 * (pairs.distance > length).sum()


def check_shortest(points, pairs):
    """No pair that is shorter than the last is missing."""
    check_pairs(points, pairs)
    if length := pairs.distance[-1] * (1 - HAIR):
        shorter = cKDTree(points, balanced_tree=False).query_pairs(length, output_type="ndarray")
        assert len(shorter) == (pairs.distance <= length).sum()
