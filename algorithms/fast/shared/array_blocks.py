"""Array operations for large inputs: filtering and listing in blocks, sampling and sorting.

A block is a slice of an array that is small enough to stay in the processor's cache.
"""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Int64s, Mask, even_starts

# Speed only. Larger blocks need fewer calls to NumPy, and smaller blocks fit the cache better.
BLOCK_SIZE = 1 << 15
# Speed only. With fewer blocks than this to process, a thread is not worth starting.
_MIN_BLOCKS_PER_THREAD = 32
# Speed only. More threads than this would only wait for memory.
_MAX_THREADS = 4


def indices_where(points: Floats, test: Callable[[Floats], Mask]) -> Indices:
    """Return the indices of the points that pass a test, in increasing order.

    `test` is given one block of points at a time, and may be called from several threads.
    """

    def work(starts: Indices) -> list[Indices]:
        return [np.flatnonzero(test(points[s : s + BLOCK_SIZE])) + s for s in starts.tolist()]

    starts = np.arange(0, max(len(points), 1), BLOCK_SIZE)
    threads = min(len(starts) // _MIN_BLOCKS_PER_THREAD, os.cpu_count() or 1, _MAX_THREADS)
    if threads < 2:
        return np.concatenate(work(starts))
    with ThreadPoolExecutor(threads) as pool:
        shares = pool.map(work, np.array_split(starts, threads))
        return np.concatenate([found for share in shares for found in share])


def sample_indices(n: int, size: int) -> Indices:
    """Return `size` distinct indices below n, or all n indices if there are no more than that.

    One index is drawn at random from each of `size` equal stretches. Taking every m-th index
    instead could match a regular pattern in the input. The seed is fixed.
    """
    if n <= size:
        return np.arange(n)
    offsets = np.random.default_rng(0).integers(n // size, size=size)
    return even_starts(n, size) + offsets.astype(np.intp)


def sample_points(points: Floats, size: int) -> Floats:
    """Return a random sample of `size` points, or all the points if there are no more than that."""
    return points.take(sample_indices(len(points), size), axis=0)


def count_in_ranges(starts: Indices, stops: Indices) -> int:
    """Return the total length of the ranges from starts[row] to stops[row]."""
    return int((stops - starts).sum(dtype=np.int64))


def expand_ranges(starts: Indices, stops: Indices) -> Iterator[tuple[Indices, Indices]]:
    """Yield every (row, column) with starts[row] ≤ column < stops[row].

    Each item is a block: an array of rows and an array of columns. A row is never split between two
    blocks.
    """
    rows = np.flatnonzero(stops > starts)
    counts = (stops - starts)[rows]
    before = counts.cumsum(dtype=np.int64) - counts
    cuts = np.flatnonzero(np.diff(before // (2 * BLOCK_SIZE), prepend=-1))
    for low, high in pairwise([*cuts.tolist(), len(rows)]):
        block, sizes = rows[low:high], counts[low:high]
        shift = starts[block] - (before[low:high] - before[low]).astype(np.intp)
        yield block.repeat(sizes), np.arange(sizes.sum()) + shift.repeat(sizes)


def argsort_and_sort(keys: Int64s) -> tuple[Indices, Int64s]:
    """Return the order that sorts some non-negative integer keys, and the sorted keys.

    The array `keys` may be overwritten.
    """
    bits = len(keys).bit_length()
    if int(keys.max()).bit_length() + bits > 63:  # the bits of an int64, without its sign
        order = np.argsort(keys)
        return order, keys[order]
    # `sort` is several times faster than `argsort`, so each index is packed into its key's low
    # bits.
    keys <<= bits
    keys |= np.arange(len(keys))
    keys.sort()
    return (keys & (1 << bits) - 1).astype(np.intp, copy=False), keys >> bits
