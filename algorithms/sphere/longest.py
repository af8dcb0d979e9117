"""The longest pairs on a sphere: halve all cells, and drop the pairs of cells that cannot win.

The nearest neighbour of each antipode would be the same answer. But seen from the far side of the
Earth, all of one town is equally far to within rounding, and a k-d tree then visits every point.
"""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.sphere.cells import FILLER, Boxes, Cells, angle_bounds, angles
from algorithms.sphere.distances import Best

_TIE = 4e-15  # radians: some roundings of a unit vector
_FEW = 32  # pairs of places between two cells, which are cheaper to measure than to bound
_BLOCK = 1 << 13


def longest_pairs(first: Floats, second: Floats | None, k: int) -> tuple[Indices, Indices]:
    """Up to k pairs of unit vectors, the longest first. With no second set, within the first."""
    sides = [Cells.whole(vectors) for vectors in (first, second) if vectors is not None]
    a = b = np.zeros(1, np.intp)
    while sides[0].size * sides[-1].size > _FEW:
        boxes = list(map(Boxes, sides))
        running = _in_the_running(boxes, a, b, k)
        sides, a, b = _halved(sides, boxes, a[running], b[running])
    return _measure(sides, a, b, k)


def _in_the_running(boxes: list[Boxes], a: Indices, b: Indices, k: int) -> Mask:
    """The pairs of cells that vouch for k long pairs, and those that could beat the k-th."""
    blocks = [
        angle_bounds(boxes[0], a[start : start + _BLOCK], boxes[-1], b[start : start + _BLOCK])
        for start in range(0, len(a), _BLOCK)
    ]
    least, sampled, most = map(np.concatenate, zip(*blocks, strict=True))
    counts = boxes[0].counts[a] * boxes[-1].counts[b]
    if len(boxes) == 1:
        counts = np.where(a == b, (counts - boxes[0].counts[a]) // 2, counts)

    # Two cells have one pair at the sampled angle, and their other pairs are at least the least.
    sure, weights = np.append(sampled, least), np.append(counts > 0, np.maximum(counts - 1, 0))
    order = np.flatnonzero(weights)
    if len(order) > k:
        order = order[np.argpartition(-sure[order], k)[:k]]
    order = order[np.argsort(-sure[order])]
    vouching = order[: np.searchsorted(np.cumsum(weights[order]), k) + 1]
    if weights[vouching].sum() < k:
        return counts > 0
    running = (most > sure[vouching[-1]] + _TIE) & (counts > 0)
    running[vouching % len(a)] = True
    return running


def _halved(
    sides: list[Cells], boxes: list[Boxes], a: Indices, b: Indices
) -> tuple[list[Cells], Indices, Indices]:
    ends = [np.stack([a, b])] if len(sides) == 1 else [a[None], b[None]]
    halved, children = [], []
    for cells, its_boxes, used in zip(sides, boxes, ends, strict=True):
        if cells.size == 1:
            halved.append(cells)
            children += list(used[:, :, None])
        else:
            is_used = np.bincount(used.ravel()) > 0
            halved.append(cells.halves(np.flatnonzero(is_used), its_boxes.lengthwise))
            children += list(2 * (np.cumsum(is_used) - 1)[used][:, :, None] + [0, 1])
    a, b = map(np.ravel, np.broadcast_arrays(children[0][:, :, None], children[1][:, None]))
    return (halved, a[a <= b], b[a <= b]) if len(sides) == 1 else (halved, a, b)


def _measure(sides: list[Cells], a: Indices, b: Indices, k: int) -> tuple[Indices, Indices]:
    best = Best(k)
    for start in range(0, len(a), _BLOCK):
        left, right = a[start : start + _BLOCK], b[start : start + _BLOCK]
        scores = angles(sides[0].vectors[:, left, :, None], sides[-1].vectors[:, right, None])
        pair, u, v = np.nonzero(scores > best.bar)
        i, j = sides[0].members[left[pair], u], sides[-1].members[right[pair], v]
        real = (i != FILLER) & (j != FILLER)
        if len(sides) == 1:
            real &= (left[pair] != right[pair]) | (u < v)
        best.offer(scores[pair, u, v][real], i[real], j[real])
    return best.ranked()
