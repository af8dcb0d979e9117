from itertools import combinations

import numpy as np
import pytest

from algorithms.fast.small_sets import best_pairs
from algorithms.presets import PRESETS
from algorithms.sphere import solve_on_sphere
from algorithms.sphere.small_sets import best_pairs_on_sphere
from tests.oracle import size as exact_size


def joined(sets):
    ends = np.cumsum([len(each) for each in sets])
    return np.concatenate(sets), np.split(np.arange(ends[-1]), ends[:-1])


@pytest.mark.parametrize("longest", [True, False])
@pytest.mark.parametrize("scale", [1, 1e-320, 1e-160, 1e-150, 1e150, 1e160, 1e307])
def test_every_pair_is_exactly_the_best(longest, scale):
    random = np.random.default_rng(1)
    sets = [random.integers(-3, 4, (size, 2)) * scale for size in [*range(9)] * 4]
    for size in 5, 6, 12:  # rounding alone decides between these pairs
        angles = 2 * np.pi * np.arange(size) / size + random.random()
        sets.append(np.column_stack([np.cos(angles), np.sin(angles)]) * scale)
    if scale == 1:
        sets += [np.array(each.points, float) for each in PRESETS.values() if len(each.points) < 30]
    points, members = joined(sets)
    found = best_pairs(points, members, longest=longest)
    assert len(found) > (30 if scale == 1 else 7)
    for number, pair in found.items():
        squares = [exact_size(*ends) for ends in combinations(points[members[number]], 2)]
        assert pair.i < pair.j
        assert {pair.i, pair.j} <= set(members[number])
        assert exact_size(points[pair.i], points[pair.j]) == (max if longest else min)(squares)


def test_duplicates_and_inner_points_do_not_make_a_set_too_large():
    random = np.random.default_rng(1)
    sets = [random.normal(size=(900, 2)), random.integers(0, 2, (200, 2)), np.ones((50, 2))]
    found = best_pairs(*joined(sets), longest=True)
    gaps = sets[0][:, None] - sets[0]
    wanted = [np.hypot(gaps[..., 0], gaps[..., 1]).max(), 2**0.5, 0]
    assert [found[number].distance for number in range(3)] == pytest.approx(wanted, rel=1e-15)


@pytest.mark.parametrize("problem", ["diameter", "closest-pair"])
def test_on_the_sphere(problem):
    random = np.random.default_rng(1)
    sets = [random.uniform(-90, 90, (size, 2)) * (2, 1) for size in range(2, 12)]
    sets += [random.normal((179.9999, 60), 1e-7, (9, 2))]
    sets += [np.array([(0, 0), (180, 0)] * 2) + random.normal(0, 1e-7, (4, 2))]  # nearly opposite
    found = best_pairs_on_sphere(*joined(sets), longest=problem == "diameter")
    wanted = [solve_on_sphere(problem, [each], brute_force=True).distance for each in sets]
    assert [found[n].distance for n in range(len(sets))] == pytest.approx(wanted, abs=1e-10, rel=0)
