"""The absolute values of complex numbers, rounded in a browser as they are on a server.

Where two distances tie but for rounding, the last bit can decide whether a run has a step. On
x86-64 and ARM, NumPy computes long × √(1 + (short / long)²), with one rounding under the root, by a
fused multiply-add. WebAssembly has no such instruction, and there NumPy uses another formula.
"""

import sys

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats

_SPLITTER = 2.0**27 + 1  # splits a float into two halves, whose products are exact


def magnitudes(numbers: NDArray[np.complex128]) -> Floats:
    """Return `abs(numbers)`."""
    return _as_if_fused(numbers) if sys.platform == "emscripten" else np.abs(numbers)


@np.errstate(all="ignore")
def _as_if_fused(numbers: NDArray[np.complex128]) -> Floats:
    x, y = abs(numbers.real), abs(numbers.imag)
    long, short = np.maximum(x, y), np.minimum(x, y)
    ratio = np.where(short < long, short / long, 1.0)
    # Dekker's method finds what the square and the sum lose by rounding, and adds it back.
    high = ratio * _SPLITTER - (ratio * _SPLITTER - ratio)
    low, square = ratio - high, ratio * ratio
    total = 1 + square
    lost = (1 - total + square) + (high * high - square + 2 * high * low + low * low)
    return long * np.sqrt(total + lost)
