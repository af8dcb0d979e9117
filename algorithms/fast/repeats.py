"""Finding repeated points by hashing, which is several times faster than sorting them.

Two places may share a hash. Then a few repeats go unnoticed, which costs time and nothing else.
"""

import numpy as np
from numpy.typing import NDArray

from algorithms.fast.blocks import BLOCK
from algorithms.geometry.arrays import Floats, Indices, as_complex

_MIXERS = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xD1B54A32D192ED03)
_TABLE_BITS = 16


def without_most_repeats(points: Floats) -> Indices:
    """Some of the points, with at least one at every place. It gives up where few repeat."""
    places, kept = as_complex(points), []
    table = np.zeros(1 << _TABLE_BITS, np.intp)
    for first in range(0, len(points), BLOCK):
        rows = np.arange(first, min(first + BLOCK, len(points)))
        slots = _hashes(points[first : first + BLOCK], _TABLE_BITS)
        new = np.flatnonzero(places[table[slots]] != places[first : first + BLOCK])
        rows, slots = rows[new], slots[new]
        table[slots] = rows
        holders = table[slots]
        kept.append(rows[(holders == rows) | (places[holders] != places[rows])])
        if len(kept[-1]) > 0.9 * BLOCK:
            kept.append(np.arange(first + BLOCK, len(points)))
            break
    return np.concatenate([[0], *kept])


def group_repeats(points: Floats) -> tuple[Indices, Indices]:
    """The points in an order that puts equal ones together, and where each place begins."""
    bits = len(points).bit_length()
    order = np.sort(_hashes(points, 63 - bits) << bits | np.arange(len(points))) & (1 << bits) - 1
    places = as_complex(points)[order]
    return order, np.flatnonzero(np.append(True, places[1:] != places[:-1]))


def _hashes(points: Floats, bits: int) -> NDArray[np.int64]:
    words = np.add(points, 0.0, order="C").view(np.uint64)  # adding zero turns -0.0 into 0.0
    words ^= words >> 32
    mixed = words[:, 0] * _MIXERS[0]
    mixed ^= mixed >> 29
    return ((mixed + words[:, 1]) * _MIXERS[1] >> 64 - bits).view(np.int64)
