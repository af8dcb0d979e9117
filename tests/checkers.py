"""One checker for each problem. Each compares an answer with the oracle's."""

import math
from decimal import Decimal

import pytest

from tests import oracle


def close(value):
    return pytest.approx(value, rel=1e-14, abs=2e-323)


def check_diameter(points, pair):
    longest = oracle.sizes(points)[-1]
    assert 0 <= pair.i < pair.j
    assert oracle.size(points[pair.i], points[pair.j]) == longest
    assert pair.distance == close(oracle.root(longest))


def check_max_distance(first, second, pair):
    longest = oracle.sizes_between(first, second)[-1]
    assert min(pair.i, pair.j) >= 0
    assert oracle.size(first[pair.i], second[pair.j]) == longest
    assert pair.distance == close(oracle.root(longest))


def check_pairs(points, k, pairs, p=2, *, longest):
    ends = list(zip(pairs.i.tolist(), pairs.j.tolist(), strict=True))
    assert len(set(ends)) == len(ends) == k
    assert all(0 <= i < j for i, j in ends)
    distances = pairs.distance.tolist()
    assert distances == sorted(distances, reverse=longest)
    if p in (1, 2, math.inf):
        wanted = sorted(oracle.sizes(points, p), reverse=longest)[:k]
        assert [oracle.size(points[i], points[j], p) for i, j in ends] == wanted
        assert distances == close([oracle.root(size, p) for size in wanted])
    else:
        table = oracle.distances(points, p)
        wanted = sorted(table.values(), reverse=longest)[:k]
        assert [table[pair] for pair in ends] == close(wanted)
        assert distances == close(wanted)


def check_kth_distance(points, k, pair, p=2):
    assert 0 <= pair.i < pair.j
    if p in (1, 2, math.inf):
        wanted = oracle.sizes(points, p)[k - 1]
        assert oracle.size(points[pair.i], points[pair.j], p) == wanted
        assert pair.distance == close(oracle.root(wanted, p))
    else:
        table = oracle.distances(points, p)
        assert [table[pair.i, pair.j], pair.distance] == close([sorted(table.values())[k - 1]] * 2)


def check_diameter_sequence(points, diameters):
    assert diameters.tolist() == close(oracle.diameter_sequence(points))
    assert diameters.tolist() == sorted(diameters)


def check_bipartition(points, split):
    first, second = split.first.tolist(), split.second.tolist()
    assert second
    assert first[0] == 0
    assert sorted(first + second) == list(range(len(points)))
    least, found = oracle.least_sum_of_diameters(points), oracle.sum_of_diameters(points)(first)
    assert found - least <= least / 10**14 + Decimal("2e-323")
    assert split.total == close(float(least))
