"""Unit vectors in cells of equal size, each in a box that is turned to fit it.

Round a short arc, such a box is as thin as the square of its length. With boxes along the axes, or
with caps, n places on one circle would keep n^1.5 pairs in the running.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Floats, Indices

FILLER = -1


@dataclass(frozen=True)
class Cells:
    vectors: Floats
    """By coordinate, cell and member."""
    members: Indices
    """By cell. The size is a power of two, made up with fillers that repeat a place."""

    @classmethod
    def whole(cls, vectors: Floats) -> "Cells":
        members = np.full((1, 1 << (len(vectors) - 1).bit_length()), FILLER)
        members[0, : len(vectors)] = np.arange(len(vectors))
        return cls(np.ascontiguousarray(vectors.T)[:, members], members)

    @property
    def size(self) -> int:
        return self.members.shape[1]

    def halves(self, cells: Indices, keys: Floats) -> "Cells":
        """The m-th of these cells becomes 2m and 2m + 1, on either side of its median key."""
        half = self.size // 2
        order = np.argpartition(keys[cells], half, axis=1) + cells[:, None] * self.size
        order = order.reshape(-1, half)
        return Cells(self.vectors.reshape(3, -1).take(order, axis=1), self.members.take(order))


class Boxes:
    def __init__(self, cells: Cells) -> None:
        real, every = cells.members != FILLER, np.arange(len(cells.members))
        self.counts = real.sum(axis=1)
        self.samples = cells.vectors[:, every, real.argmax(axis=1)]
        """One place of each cell."""
        middles = cells.vectors.mean(axis=2)
        offsets = cells.vectors - middles[:, :, None]
        farthest = np.einsum("xcm,xcm->cm", offsets, offsets).argmax(axis=1)
        axes = _frames(offsets[:, every, farthest], self.samples)
        turned = [np.einsum("xc,xcm->cm", axis, offsets) for axis in axes]
        low, high = (np.array([end(t, axis=1) for t in turned]) for end in (np.min, np.max))
        self.lengthwise = turned[0]
        self.centres = middles + np.einsum("axc,ac->xc", axes, (low + high) / 2)
        self.half_edges = axes * ((high - low) / 2)[:, None]
        self.radii = _length(high - low) / 2


def angle_bounds(first: Boxes, a: Indices, second: Boxes, b: Indices) -> tuple[Floats, ...]:
    """For pairs of cells: the least angle there can be, one that there is, and the greatest."""
    edges = np.concatenate([first.half_edges.take(a, axis=2), second.half_edges.take(b, axis=2)])
    radii = first.radii[a] + second.radii[b]

    def lengths(between: Floats) -> tuple[Floats, Floats]:
        length = _length(between)
        along = abs(np.einsum("exp,xp->ep", edges, between)).sum(axis=0)
        along = np.minimum(along / np.maximum(length, 1e-300), radii)
        most = np.minimum(np.sqrt((length + along) ** 2 + radii**2), length + radii)
        return np.maximum(length - along, 0), most

    p, q = first.centres.take(a, axis=1), second.centres.take(b, axis=1)
    (least, most), (least_sum, most_sum) = lengths(p - q), lengths(p + q)
    sampled = angles(first.samples.take(a, axis=1), second.samples.take(b, axis=1))
    return 2 * np.arctan2(least, most_sum), sampled, 2 * np.arctan2(most, least_sum)


def angles(p: Floats, q: Floats) -> Floats:
    """|p − q| is precise between neighbours, and |p + q| between places nearly opposite."""
    return 2 * np.arctan2(_length(p - q), _length(p + q))


def _frames(lengthwise: Floats, upward: Floats) -> Floats:
    """Three axes at right angles for each cell. Any will do, and these make the box thin."""
    lengthwise = lengthwise / np.maximum(_length(lengthwise), 1e-100)
    across = np.cross(lengthwise, upward, axis=0)
    sound = (_length(across) > 0.1) & (abs(_length(lengthwise) - 1) < 1e-15)
    across /= np.maximum(_length(across), 0.1)
    axes = np.array([lengthwise, across, np.cross(lengthwise, across, axis=0)])
    return np.where(sound, axes, np.eye(3)[:, :, None])


def _length(vectors: Floats) -> Floats:
    return np.sqrt(np.einsum("x...,x...->...", vectors, vectors))
