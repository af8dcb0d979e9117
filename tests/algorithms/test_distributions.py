import numpy as np
import pytest

from algorithms.distributions import DISTRIBUTIONS, RING_SPREAD, generate


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_the_seed_decides_the_points(name):
    assert generate(name, 0).shape == (0, 2)
    assert generate(name, 50, 3).shape == (50, 2)
    assert np.array_equal(generate(name, 50, 3), generate(name, 50, 3))
    assert not np.array_equal(generate(name, 50, 3), generate(name, 50, 4))


def radii(name):
    return np.hypot(*(generate(name, 20_000) / (5, 3.5)).T)


def test_the_ellipse_is_filled_evenly():
    assert radii("ellipse").max() <= 1
    assert (radii("ellipse") < 0.5).mean() == pytest.approx(0.25, abs=0.01)


def test_the_ring_is_a_ring():
    assert radii("gauss-ring").mean() == pytest.approx(1, abs=0.01)
    assert radii("gauss-ring").std() == pytest.approx(RING_SPREAD, rel=0.05)


def test_halton_points_fill_each_cell_of_their_two_bases_once():
    unit = (generate("halton", 8 * 9) / (5, 3.5) + 1) / 2
    assert len(np.unique((unit * (8, 9)).astype(int), axis=0)) == 8 * 9
