"""Finding repeated points by hashing, which is several times faster than sorting them.

Two places may share a hash. Then a few repeats go unnoticed, which costs time and nothing else.
"""

import numpy as np
from numpy.typing import NDArray

from algorithms.fast.shared.array_blocks import BLOCK, sample_of, sorted_with_order
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.sites import Sites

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


def often_repeat(points: Floats, rows: Indices) -> bool:
    """Whether a few places hold a good share of these rows."""
    few = as_complex(points[rows[sample_of(len(rows), 64)]])
    return len(np.unique(few)) < 0.8 * len(few)


def group_repeats(points: Floats) -> Sites:
    """Like `find_sites`, but the places come in no useful order."""
    order, _ = sorted_with_order(_hashes(points, 63 - len(points).bit_length()))
    places = as_complex(points)[order]
    return Sites(order, np.flatnonzero(np.append(True, places[1:] != places[:-1])))


def _hashes(points: Floats, bits: int) -> NDArray[np.int64]:
    words = np.add(points, 0.0, order="C").view(np.uint64)  # adding zero turns -0.0 into 0.0
    words ^= words >> 32
    mixed = words[:, 0] * _MIXERS[0]
    mixed ^= mixed >> 29
    return ((mixed + words[:, 1]) * _MIXERS[1] >> 64 - bits).view(np.int64)
