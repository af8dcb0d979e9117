import math
from fractions import Fraction

import numpy as np

from algorithms.geometry.magnitudes import _as_if_fused


def test_the_sum_under_the_root_is_rounded_once():
    short, long = np.sort(np.random.default_rng(1).random((2, 5000)), axis=0)
    roots = [math.sqrt(1 + Fraction(ratio) ** 2) for ratio in (short / long).tolist()]
    for numbers in short + 1j * long, -long + 1j * short:
        assert _as_if_fused(numbers).tolist() == (long * roots).tolist()


def test_zero_and_infinity():
    numbers = np.array(
        [0, 3j, complex(math.inf, 1), complex(math.inf, math.inf), 1.5e308 * (1 + 1j)]
    )
    assert _as_if_fused(numbers).tolist() == [0, 3, math.inf, math.inf, math.inf]
