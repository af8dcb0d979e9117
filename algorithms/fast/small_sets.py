"""The farthest or the closest pair in each of many small sets, found all at once.

A fast route takes a few hundred microseconds to start, which is more than it takes to measure every
pair in a small set. So sets of the same size are stacked in one array, and all their pairs are
measured together in floating point. The pairs that may be the best in their set are then ranked
exactly. For the farthest pair, the inner points are dropped first, which makes most sets small.
"""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from algorithms.fast.shared.rounding import ROUNDING_MARGIN
from algorithms.geometry.arrays import Floats, Indices, as_complex
from algorithms.geometry.metrics import lengths, resolve_ties
from algorithms.results import Pair

# Speed only. A larger set is solved faster by the route for its problem.
_MAX_SET_SIZE = 400
# Speed only. About this many pairs are measured at a time, so that they stay in the CPU's cache.
_BLOCK_SIZE = 1 << 16
# Correctness. The square of a length outside this range may underflow or overflow.
_MIN_LENGTH, _MAX_LENGTH = 1e-150, 1e150


def best_pairs(points: Floats, sets: Sequence[Indices], *, longest: bool) -> dict[int, Pair]:
    """Return the farthest or the closest pair of each set, under the set's position in `sets`.

    Each set lists indices into `points`, and so do the pairs. The sets that `candidate_pairs`
    leaves out have no entry.
    """
    sets = _outer_members(points, sets) if longest else sets
    found = candidate_pairs(points, sets, _MIN_LENGTH, longest=longest)
    if longest:  # ties are mostly due to duplicates, which the farthest pair can do without
        has_entry = np.isin(np.arange(len(sets)), found[0]).tolist()
        rest = [
            s[:0] if done else _distinct(points, s) for s, done in zip(sets, has_entry, strict=True)
        ]
        found = np.hstack([found, candidate_pairs(points, rest, _MIN_LENGTH, longest=True)])
    owners, i, j = found
    distances = lengths(points[i], points[j])
    rows = np.lexsort((j, i, -distances if longest else distances, owners))
    rows = resolve_ties(points[i], points[j], distances, rows, 2, longest=longest, groups=owners)
    return first_of_each(rows, owners, i, j, distances)


def candidate_pairs(
    points: Floats, sets: Sequence[Indices], error: float, *, longest: bool
) -> Indices:
    """Return the pairs i < j that may be the best in their set, as three rows: set, i and j.

    The points may have any number of coordinates. `error` bounds the absolute error of a length. A
    set is left out if it is large, has no pair, or has more candidates than points.
    """
    sizes, found = np.array([len(each) for each in sets]), [np.empty((3, 0), np.intp)]
    for size in np.unique(sizes[(sizes > 1) & (sizes <= _MAX_SET_SIZE)]).tolist():
        same_size, step = np.flatnonzero(sizes == size), max(2 * _BLOCK_SIZE // size**2, 1)
        for owners in np.split(same_size, range(step, len(same_size), step)):
            members = np.array([sets[owner] for owner in owners])
            row, i, j = _candidates_in_block(points[members], error, longest)
            found.append(np.vstack([owners[row], np.sort(members[row, [i, j]], axis=0)]))
    return np.hstack(found)


def first_of_each(
    rows: Indices, owners: Indices, i: Indices, j: Indices, distances: Floats
) -> dict[int, Pair]:
    """Return each set's first pair among `rows`, which are sorted by set."""
    first = rows[np.unique(owners[rows], return_index=True)[1]]
    pairs = map(Pair, i[first].tolist(), j[first].tolist(), distances[first].tolist())
    return dict(zip(owners[first].tolist(), pairs, strict=True))


def _outer_members(points: Floats, sets: Sequence[Indices]) -> Sequence[Indices]:
    """Return the sets without the points that are too near their centre to be in a farthest pair.

    No pair is longer than the sum of its two distances from the centre. The outermost point and its
    farthest partner give a length to compare that sum with.
    """
    sizes = np.array([len(each) for each in sets], np.intp)
    if not sizes.any():
        return sets
    members, filled = np.concatenate(sets), sizes[sizes > 0]
    starts, places = np.cumsum(filled) - filled, as_complex(points)[members]
    with np.errstate(all="ignore"):
        radii = abs(places - np.repeat(np.add.reduceat(places, starts) / filled, filled))
        max_radius = np.repeat(np.maximum.reduceat(radii, starts), filled)
        outermost = np.maximum.reduceat(np.arange(len(radii)) * (radii == max_radius), starts)
        reach = abs(places - np.repeat(places[outermost], filled))
        length = np.repeat(np.maximum.reduceat(reach, starts), filled)
        is_safe = (max_radius > _MIN_LENGTH) & (max_radius < _MAX_LENGTH)
        is_outer = ~(is_safe & (radii + max_radius < length * (1 - ROUNDING_MARGIN)))
    ends = np.append(0, np.cumsum(is_outer))[np.cumsum(sizes)]
    return np.split(members[is_outer], ends[:-1])


def _distinct(points: Floats, members: Indices) -> Indices:
    """Return one member for each place in a small set, but at least two members."""
    if len(members) > _MAX_SET_SIZE:
        return members
    first = np.unique(as_complex(points[members]), return_index=True)[1]
    return members[first] if len(first) > 1 else members[:2]


def _candidates_in_block(block: Floats, error: float, longest: bool) -> tuple[Indices, ...]:
    """Return (set, i, j) for the candidates in a block of the shape (sets, points, coordinates).

    Think of a set's n points in a ring. Pairing each with the next n/2 points gives every pair.
    """
    count, size, _ = block.shape
    squares = np.zeros((count, size // 2, size))
    with np.errstate(over="ignore", under="ignore"):
        for values in np.moveaxis(block, 2, 0):
            ring = np.hstack([values, values])
            gaps = sliding_window_view(ring, size, 1)[:, 1 : size // 2 + 1] - ring[:, None, :size]
            squares += np.square(gaps, out=gaps)
        # If n is even, the last n/2 of these pairs repeat the n/2 before them.
        squares = squares.reshape(count, -1)[:, : size * (size - 1) // 2]
        if longest:
            best = np.sqrt(squares.max(axis=1)).clip(max=_MAX_LENGTH)
            is_near = squares >= (best * (1 - ROUNDING_MARGIN) - error).clip(0)[:, None] ** 2
        else:
            best = np.sqrt(squares.min(axis=1))
            is_near = squares <= (best * (1 + ROUNDING_MARGIN) + error)[:, None] ** 2
    row, place = np.divmod(np.flatnonzero(is_near), is_near.shape[1])
    kept = np.bincount(row, minlength=count)[row] <= max(size, 6)
    ahead, i = np.divmod(place[kept], size)
    return row[kept], i, (i + ahead + 1) % size
