"""The longest pairs on a sphere, by branch and bound on pairs of cells.

A cell is a group of nearby points, and at first each set is a single cell. Each round bounds the
angle between every remaining pair of cells, drops the pairs of cells that cannot hold one of the k
longest pairs, and splits the remaining cells in half. When the cells are small, the pairs of points
that remain are measured.

Finding the nearest neighbour of each point's antipode would give the same answer. But from the far
side of the Earth, all the points of one town are equally far to within rounding, and a k-d tree
would then visit every point.
"""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.sphere.cells import PADDING, Boxes, Cells, angle_bounds, angles
from algorithms.sphere.distances import BestPairs

# Angles closer than this, in radians, count as tied. It is a small multiple of the rounding error
# in a unit vector, so near ties do not keep pairs of cells in the search. On the Earth it is about
# 2.5e-11 km, which must stay below the 1e-10 km that this package promises.
_TIE_TOLERANCE = 4e-15
# Speed only. Two cells with at most this many pairs of points are cheaper to measure than to bound.
_FEW_PAIRS = 32
# Speed only. This many pairs of cells are processed at a time, to keep the arrays small.
_BLOCK_SIZE = 1 << 13


def longest_pairs(first: Floats, second: Floats | None, k: int) -> tuple[Indices, Indices]:
    """Return up to k longest pairs of unit vectors as arrays i and j, with the longest first.

    The pairs are between `first` and `second`, or within `first` if `second` is None.
    """
    sides = [Cells.whole(vectors) for vectors in (first, second) if vectors is not None]
    a = b = np.zeros(1, np.intp)
    while sides[0].size * sides[-1].size > _FEW_PAIRS:
        boxes = list(map(Boxes, sides))
        keep = _cell_pairs_to_keep(boxes, a, b, k)
        sides, a, b = _split_cells(sides, boxes, a[keep], b[keep])
    return _measure(sides, a, b, k)


def _cell_pairs_to_keep(boxes: list[Boxes], a: Indices, b: Indices, k: int) -> Mask:
    """Return which pairs of cells a[row], b[row] must stay in the search.

    These are the pairs of cells that together guarantee k long pairs of points, and those whose
    upper bound beats the shortest of these k.
    """
    blocks = [
        angle_bounds(
            boxes[0], a[start : start + _BLOCK_SIZE], boxes[-1], b[start : start + _BLOCK_SIZE]
        )
        for start in range(0, len(a), _BLOCK_SIZE)
    ]
    lower, sampled, upper = map(np.concatenate, zip(*blocks, strict=True))
    counts = boxes[0].counts[a] * boxes[-1].counts[b]
    if len(boxes) == 1:
        counts = np.where(a == b, (counts - boxes[0].counts[a]) // 2, counts)

    # Two cells guarantee one pair at the sampled angle, and the lower bound for their other pairs.
    guaranteed, weights = (
        np.append(sampled, lower),
        np.append(counts > 0, np.maximum(counts - 1, 0)),
    )
    order = np.flatnonzero(weights)
    if len(order) > k:
        order = order[np.argpartition(-guaranteed[order], k)[:k]]
    order = order[np.argsort(-guaranteed[order])]
    witnesses = order[: np.searchsorted(np.cumsum(weights[order]), k) + 1]
    if weights[witnesses].sum() < k:
        return counts > 0
    keep = (upper > guaranteed[witnesses[-1]] + _TIE_TOLERANCE) & (counts > 0)
    keep[witnesses % len(a)] = True
    return keep


def _split_cells(
    sides: list[Cells], boxes: list[Boxes], a: Indices, b: Indices
) -> tuple[list[Cells], Indices, Indices]:
    """Split the cells still in use. Return the new cells, and the pairs of halves as a and b."""
    ends = [np.stack([a, b])] if len(sides) == 1 else [a[None], b[None]]
    halved, children = [], []
    for cells, cell_boxes, used in zip(sides, boxes, ends, strict=True):
        if cells.size == 1:
            halved.append(cells)
            children += list(used[:, :, None])
        else:
            is_used = np.bincount(used.ravel()) > 0
            halved.append(cells.halves(np.flatnonzero(is_used), cell_boxes.lengthwise))
            children += list(2 * (np.cumsum(is_used) - 1)[used][:, :, None] + [0, 1])
    a, b = map(np.ravel, np.broadcast_arrays(children[0][:, :, None], children[1][:, None]))
    return (halved, a[a <= b], b[a <= b]) if len(sides) == 1 else (halved, a, b)


def _measure(sides: list[Cells], a: Indices, b: Indices, k: int) -> tuple[Indices, Indices]:
    """Measure the pairs of points in the cells a[row], b[row], and return the k longest."""
    best = BestPairs(k)
    for start in range(0, len(a), _BLOCK_SIZE):
        left, right = a[start : start + _BLOCK_SIZE], b[start : start + _BLOCK_SIZE]
        scores = angles(sides[0].vectors[:, left, :, None], sides[-1].vectors[:, right, None])
        pair, u, v = np.nonzero(scores > best.threshold)
        i, j = sides[0].members[left[pair], u], sides[-1].members[right[pair], v]
        real = (i != PADDING) & (j != PADDING)
        if len(sides) == 1:
            real &= (left[pair] != right[pair]) | (u < v)
        best.offer(scores[pair, u, v][real], i[real], j[real])
    return best.ranked()
