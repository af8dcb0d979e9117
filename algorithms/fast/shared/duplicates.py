"""Finding duplicate points by hashing, which is several times faster than sorting the points.

Two different points may have the same hash. A few duplicates then go unnoticed, which costs the
callers some time but does not change their answers.
"""

import numpy as np

from algorithms.fast.shared.array_blocks import BLOCK_SIZE, argsort_and_sort, sample_indices
from algorithms.geometry.arrays import Floats, Indices, Int64s, as_complex
from algorithms.geometry.sites import Sites

# Speed only. Multiplying by a large odd number spreads a coordinate's bits over the whole hash.
_HASH_MULTIPLIERS = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xD1B54A32D192ED03)
# Speed only. A larger hash table finds more duplicates, and a smaller one fits the cache better.
_TABLE_BITS = 16
# Speed only. If more than this share of a block is kept, looking for duplicates is not worthwhile.
_GIVE_UP_SHARE = 0.9
# Speed only. Duplicates count as many if under 80% of a sample of 64 points are distinct.
_SAMPLE_SIZE, _DISTINCT_SHARE = 64, 0.8


def drop_most_duplicates(points: Floats) -> Indices:
    """Return the indices of the points that remain when most duplicates are dropped.

    At least one copy of every point remains. As soon as one block turns out to have few duplicates,
    all the later points are kept without being checked.
    """
    locations, kept = as_complex(points), []
    table = np.zeros(1 << _TABLE_BITS, np.intp)
    for first in range(0, len(points), BLOCK_SIZE):
        rows = np.arange(first, min(first + BLOCK_SIZE, len(points)))
        slots = _hashes(points[first : first + BLOCK_SIZE], _TABLE_BITS)
        new = np.flatnonzero(locations[table[slots]] != locations[first : first + BLOCK_SIZE])
        rows, slots = rows[new], slots[new]
        table[slots] = rows
        holders = table[slots]
        kept.append(rows[(holders == rows) | (locations[holders] != locations[rows])])
        if len(kept[-1]) > _GIVE_UP_SHARE * BLOCK_SIZE:
            kept.append(np.arange(first + BLOCK_SIZE, len(points)))
            break
    return np.concatenate([[0], *kept])


def has_many_duplicates(points: Floats, rows: Indices) -> bool:
    """Return whether a small sample of `points[rows]` contains many duplicates."""
    sampled = as_complex(points[rows[sample_indices(len(rows), _SAMPLE_SIZE)]])
    return len(np.unique(sampled)) < _DISTINCT_SHARE * len(sampled)


def group_duplicates(points: Floats) -> Sites:
    """Group equal points, as `find_sites` does, but with the groups in no particular order.

    After a hash collision, the copies of one point may be split over several groups.
    """
    # The hashes are short enough for a hash and an index to share the 63 bits of a sort key.
    order, _ = argsort_and_sort(_hashes(points, 63 - len(points).bit_length()))
    locations = as_complex(points)[order]
    return Sites(order, np.flatnonzero(np.append(True, locations[1:] != locations[:-1])))


def _hashes(points: Floats, bits: int) -> Int64s:
    """Return a hash of `bits` bits for each point. Equal points have equal hashes."""
    words = np.add(points, 0.0, order="C").view(np.uint64)  # adding zero turns -0.0 into 0.0
    # The shifts mix high bits into low bits, which are all zero in a round number.
    words ^= words >> 32
    mixed = words[:, 0] * _HASH_MULTIPLIERS[0]
    mixed ^= mixed >> 29
    return ((mixed + words[:, 1]) * _HASH_MULTIPLIERS[1] >> 64 - bits).view(np.int64)
