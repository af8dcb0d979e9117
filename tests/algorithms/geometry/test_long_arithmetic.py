"""Long arithmetic against fractions."""

import math

import numpy as np
import pytest

from algorithms.geometry.long_arithmetic import compare_exactly, size_digits
from tests import oracle

rng = np.random.default_rng(1)
STEPS = rng.integers(-4, 5, (2, 150, 2)).astype(float)
ENDS = {
    "integers": STEPS,
    "zeros": STEPS * 0,
    "tenths": STEPS / 10,
    "an offset": STEPS / 100 + 5.4e6,
    "full digits": np.sign(STEPS) * (1 - 2.0**-53) * 2.0 ** (-28 * (abs(STEPS) - 1) * 2),
    "huge": STEPS * 4.4e307,
    "subnormal": STEPS * 5e-324,
    "nearly subnormal": STEPS * 1e-300,
    "far apart": STEPS / 10 + np.array([0, 1e15])[:, None, None],
    "too wide for digits": STEPS * (1e300, 1e-300),
}


@pytest.mark.parametrize("count", [10, 150])
@pytest.mark.parametrize("p", [1, 2, math.inf])
@pytest.mark.parametrize("ends", ENDS.values(), ids=list(ENDS))
def test_sizes_are_ordered_as_fractions_are(ends, p, count):
    a, b = ends[:, :count]
    sizes = [oracle.size(*pair, p) for pair in zip(a, b, strict=True)]
    order = np.lexsort(size_digits(a, b, p)[::-1])
    assert order.tolist() == sorted(range(count), key=sizes.__getitem__)
    signs = compare_exactly(a, b, ends[:, 3], p)
    assert signs.tolist() == [oracle.sign(size - sizes[3]) for size in sizes]
