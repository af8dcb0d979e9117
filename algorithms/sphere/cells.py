"""Groups of unit vectors, their bounding boxes, and bounds on the angles between two groups.

A cell is a group of nearby vectors, and all the cells at one stage of the search have the same
size. Each cell gets a box that is rotated to fit it. Round a short arc, the thickness of such a box
is about the square of its length, so the bounds are tight. With axis-aligned boxes or spherical
caps, n points on one circle would leave about n^1.5 pairs that cannot be ruled out.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Floats, Indices

PADDING = -1
"""The index of a member that only fills its cell up to size. Its vector repeats a real one."""

# These two only prevent division by zero.
_MIN_LENGTH, _MIN_AXIS_LENGTH = 1e-300, 1e-100
# Correctness needs a box's axes to be unit vectors at right angles. They are trusted only if the
# first is within a few roundings of length 1, and the cross product that gives the second is long
# enough to be precise. Otherwise the coordinate axes are used, which only loosens the box.
_UNIT_TOLERANCE, _MIN_CROSS_LENGTH = 1e-15, 0.1


@dataclass(frozen=True)
class Cells:
    """Unit vectors, divided into cells that all have the same number of members."""

    vectors: Floats
    """The members' vectors, indexed by coordinate, cell and member."""
    members: Indices
    """The members' indices, with a row for each cell. Each row is padded to a power of two."""

    @classmethod
    def whole(cls, vectors: Floats) -> "Cells":
        """Return a single cell that holds all the vectors."""
        members = np.full((1, 1 << (len(vectors) - 1).bit_length()), PADDING)
        members[0, : len(vectors)] = np.arange(len(vectors))
        return cls(np.ascontiguousarray(vectors.T)[:, members], members)

    @property
    def size(self) -> int:
        """The number of members in each cell, including padding."""
        return self.members.shape[1]

    def halves(self, cells: Indices, keys: Floats) -> "Cells":
        """Split each of the given cells at the median of its keys, and drop all other cells.

        The m-th of the given cells becomes the cells 2m and 2m + 1.
        """
        half = self.size // 2
        order = np.argpartition(keys[cells], half, axis=1) + cells[:, None] * self.size
        order = order.reshape(-1, half)
        return Cells(self.vectors.reshape(3, -1).take(order, axis=1), self.members.take(order))


class Boxes:
    """A bounding box for each cell, rotated to fit the cell's vectors."""

    def __init__(self, cells: Cells) -> None:
        real, every = cells.members != PADDING, np.arange(len(cells.members))
        self.counts = real.sum(axis=1, dtype=np.int64)
        """The number of members of each cell, without padding."""
        self.samples = cells.vectors[:, every, real.argmax(axis=1)]
        """The vector of one member of each cell."""
        middles = cells.vectors.mean(axis=2)
        offsets = cells.vectors - middles[:, :, None]
        farthest = np.einsum("xcm,xcm->cm", offsets, offsets).argmax(axis=1)
        axes = _box_axes(offsets[:, every, farthest], self.samples)
        turned = [np.einsum("xc,xcm->cm", axis, offsets) for axis in axes]
        low, high = (np.array([end(t, axis=1) for t in turned]) for end in (np.min, np.max))
        self.lengthwise = turned[0]
        """Each member's position along the first axis of its box, which is usually the longest."""
        self.centres = middles + np.einsum("axc,ac->xc", axes, (low + high) / 2)
        self.half_edges = axes * ((high - low) / 2)[:, None]
        self.radii = _length(high - low) / 2


def angle_bounds(first: Boxes, a: Indices, second: Boxes, b: Indices) -> tuple[Floats, ...]:
    """Return three angles for each pair of cells a[row] of `first` and b[row] of `second`.

    They are a lower bound on the angles between the two cells' vectors, the angle of one actual
    pair, and an upper bound.
    """
    edges = np.concatenate([first.half_edges.take(a, axis=2), second.half_edges.take(b, axis=2)])
    radii = first.radii[a] + second.radii[b]

    def lengths(between: Floats) -> tuple[Floats, Floats]:
        """Return a lower and an upper bound on the length of `between`, moved within the boxes."""
        length = _length(between)
        along = abs(np.einsum("exp,xp->ep", edges, between)).sum(axis=0)
        along = np.minimum(along / np.maximum(length, _MIN_LENGTH), radii)
        upper = np.minimum(np.sqrt((length + along) ** 2 + radii**2), length + radii)
        return np.maximum(length - along, 0), upper

    p, q = first.centres.take(a, axis=1), second.centres.take(b, axis=1)
    (lower, upper), (lower_sum, upper_sum) = lengths(p - q), lengths(p + q)
    sampled = angles(first.samples.take(a, axis=1), second.samples.take(b, axis=1))
    return 2 * np.arctan2(lower, upper_sum), sampled, 2 * np.arctan2(upper, lower_sum)


def angles(p: Floats, q: Floats) -> Floats:
    """Return the angles between the unit vectors p and q, whose first axis is the coordinate.

    The formula uses both |p − q|, which is precise for close vectors, and |p + q|, which is precise
    for nearly opposite vectors.
    """
    return 2 * np.arctan2(_length(p - q), _length(p + q))


def _box_axes(lengthwise: Floats, upward: Floats) -> Floats:
    """Return three perpendicular unit axes for each cell, the first along `lengthwise`.

    Any such axes give a valid box. These make the box thin.
    """
    lengthwise = lengthwise / np.maximum(_length(lengthwise), _MIN_AXIS_LENGTH)
    across = np.cross(lengthwise, upward, axis=0)
    reliable = (_length(across) > _MIN_CROSS_LENGTH) & (
        abs(_length(lengthwise) - 1) < _UNIT_TOLERANCE
    )
    across /= np.maximum(_length(across), _MIN_CROSS_LENGTH)
    axes = np.array([lengthwise, across, np.cross(lengthwise, across, axis=0)])
    return np.where(reliable, axes, np.eye(3)[:, :, None])


def _length(vectors: Floats) -> Floats:
    return np.sqrt(np.einsum("x...,x...->...", vectors, vectors))
