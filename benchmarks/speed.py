"""The fast routes, compared with solutions built on SciPy and Shapely. The answers must agree."""

import tracemalloc

import numpy as np
import shapely
from scipy.spatial import ConvexHull, cKDTree
from scipy.spatial.distance import cdist, pdist

import algorithms
from algorithms.distributions import generate
from benchmarks.kinds import PAPERS_FIVE
from benchmarks.report import Row, timed


def hull_vertices(points):
    return points[ConvexHull(points).vertices]


def scipy_diameter(points):
    return pdist(hull_vertices(points)).max() if len(points) > 3 else pdist(points).max(initial=0)


def shapely_diameter(points):
    # One line string is by far the quickest way to hand Shapely this many points.
    return pdist(shapely.get_coordinates(shapely.linestrings(points).convex_hull)).max(initial=0)


def numpy_k_longest(points, k):
    return np.sort(np.partition(pdist(points), -k)[-k:])[::-1]


def kd_tree_k_shortest(points, k):
    tree = cKDTree(points)
    radius = np.partition(tree.query(points, 2, workers=-1)[0][:, 1], 2 * k)[2 * k]
    i, j = tree.query_pairs(radius * (1 + 1e-9), output_type="ndarray").T
    return np.sort(np.hypot(*(points[i] - points[j]).T))[:k]


def assert_close(ours, theirs):
    np.testing.assert_allclose(ours, theirs, rtol=1e-12)


def peak_megabytes(function, *arguments):
    """Return the peak memory that a call of the function allocates, in megabytes."""
    tracemalloc.start()
    function(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def rows():
    for name in PAPERS_FIVE:
        points = generate(name, 10**7)
        yield from ten_million_rows(name, points)
        yield from one_million_rows(name, points[: 10**6].copy())
    points = generate("circle", 500_000)
    ours, pair = timed(algorithms.diameter, points)
    assert_close(pair.distance, algorithms.diameter(points, method="calipers").distance)
    yield Row("diameter, 500,000 on a circle", ours, timed(ConvexHull, points, repeats=1)[0], 1)


def ten_million_rows(name, points):
    peer, wanted = min(timed(f, points, repeats=1) for f in (scipy_diameter, shapely_diameter))
    ours, pair = timed(algorithms.diameter, points)
    assert_close(pair.distance, wanted)
    yield Row("diameter", ours, peer, 1 / 10, case=name)
    extra = peak_megabytes(algorithms.diameter, points)
    yield Row("diameter's memory", extra, points.nbytes / 1e6, 0.5, "MB", case=name)

    ours, pair = timed(algorithms.diameter, points, method="skala-majdisova", repeats=2)
    assert_close(pair.distance, wanted)
    yield Row("skala-majdisova", ours, peer, 1, case=name)

    first, second = points[: len(points) // 2], points[len(points) // 2 :] + np.array([3, 1])
    peer, wanted = timed(
        lambda: cdist(hull_vertices(first), hull_vertices(second)).max(), repeats=1
    )
    ours, pair = timed(algorithms.max_distance, first, second)
    assert_close(pair.distance, wanted)
    yield Row("max distance", ours, peer, 1 / 10, case=name)


def one_million_rows(name, points):
    few = points[: 10**4]
    peer, wanted = timed(numpy_k_longest, few, 1000, repeats=2)
    ours, pairs = timed(algorithms.k_longest, few, 1000, repeats=9)
    assert_close(pairs.distance, wanted)
    yield Row("k longest of 10⁴", ours, peer, 1 / 200, case=name)

    hull, _ = timed(ConvexHull, points)
    ours, pairs = timed(algorithms.k_longest, points, 10**4)
    assert_close(pairs.distance, algorithms.k_longest(points, 10**4, method="katoh-iwano").distance)
    yield Row("k longest of 10⁶", ours, hull, 1, case=name)

    peer, wanted = timed(kd_tree_k_shortest, points, 10**4, repeats=1)
    ours, pairs = timed(algorithms.k_shortest, points, 10**4)
    assert_close(pairs.distance, wanted)
    yield Row("k shortest", ours, peer, 1 / 4, case=name)

    ours, sequence = timed(algorithms.diameter_sequence, points)
    counts = [10, 1000, 54_321, 10**6]
    assert_close([sequence[n - 1] for n in counts], [scipy_diameter(points[:n]) for n in counts])
    yield Row("diameter sequence", ours, hull, 2, case=name)

    ours, split = timed(algorithms.min_sum_bipartition, points)
    assert_close(
        split.total, scipy_diameter(points[split.first]) + scipy_diameter(points[split.second])
    )
    yield Row("bipartition", ours, hull, 3, case=name)
