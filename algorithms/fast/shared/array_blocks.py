"""Going through long arrays in pieces that fit the processor's cache."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask

BLOCK = 1 << 15
_BLOCKS_PER_THREAD = 32  # fewer do not pay for starting one
_MOST_THREADS = 4  # more only wait for memory


def select(points: Floats, test: Callable[[Floats], Mask]) -> Indices:
    """The indices of the points that pass a test, which is given one block at a time."""

    def work(starts: Indices) -> list[Indices]:
        return [np.flatnonzero(test(points[s : s + BLOCK])) + s for s in starts.tolist()]

    starts = np.arange(0, max(len(points), 1), BLOCK)
    threads = min(len(starts) // _BLOCKS_PER_THREAD, os.cpu_count() or 1, _MOST_THREADS)
    if threads < 2:
        return np.concatenate(work(starts))
    with ThreadPoolExecutor(threads) as pool:
        shares = pool.map(work, np.array_split(starts, threads))
        return np.concatenate([found for share in shares for found in share])


def sample_of(n: int, size: int) -> Indices:
    """One index at random from each of `size` stretches, as a stride may fall into step."""
    if n <= size:
        return np.arange(n)
    return np.arange(size) * n // size + np.random.default_rng(0).integers(n // size, size=size)


def sample(points: Floats, size: int) -> Floats:
    return points.take(sample_of(len(points), size), axis=0)


def expand(starts: Indices, stops: Indices) -> Iterator[tuple[Indices, Indices]]:
    """Every (row, column) with starts[row] ≤ column < stops[row], in blocks of whole rows."""
    rows = np.flatnonzero(stops > starts)
    counts = (stops - starts)[rows]
    before = counts.cumsum() - counts
    cuts = np.flatnonzero(np.diff(before // (2 * BLOCK), prepend=-1))
    for low, high in pairwise([*cuts.tolist(), len(rows)]):
        block, sizes = rows[low:high], counts[low:high]
        shift = starts[block] - (before[low:high] - before[low])
        yield block.repeat(sizes), np.arange(sizes.sum()) + shift.repeat(sizes)


def sorted_with_order(keys: Indices) -> tuple[Indices, Indices]:
    """The order that sorts some keys from 0 up, and the sorted keys. The array is used up."""
    bits = len(keys).bit_length()
    if int(keys.max()).bit_length() + bits > 63:
        order = np.argsort(keys)
        return order, keys[order]
    # Sorting values is several times faster than sorting indices, so the index rides in the value.
    keys <<= bits
    keys |= np.arange(len(keys))
    keys.sort()
    return keys & (1 << bits) - 1, keys >> bits
