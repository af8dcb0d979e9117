"""The bookkeeping for a pass that tests points in batches, and discards some of them."""

from collections.abc import Iterator

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.geometry.sectors import Sectors
from algorithms.geometry.work import PSEUDO_ANGLES
from algorithms.stepping.events import SMALL, batches


class Sieve:
    """One pass over some points, which records the points that are kept.

    Iterate over the sieve to get the batches, and call `discard` for each. Then call `survivors`.
    """

    def __init__(self, plane: Plane, members: Indices) -> None:
        self._plane, self._members = plane, members
        self._kept: list[Indices] = []

    def __iter__(self) -> Iterator[tuple[Indices, Floats]]:
        """Yield each batch of points, as their indices and their coordinates."""
        points = self._plane.points
        for batch in batches(self._members, singly=len(points) <= SMALL):
            self._kept.append(batch)
            contiguous = batch[-1] - batch[0] == len(batch) - 1  # a slice avoids a copy
            yield (
                batch,
                points[batch[0] : batch[-1] + 1] if contiguous else points.take(batch, axis=0),
            )

    def pseudo_angles(self, sectors: Sectors, points: Floats) -> Floats:
        """Return the pseudo-angles of the points, and count that work."""
        self._plane.counts[PSEUDO_ANGLES] += len(points)
        return sectors.pseudo_angles(points)

    def discard(self, going: Mask) -> None:
        """Discard the points of the latest batch for which `going` is true."""
        self._kept[-1] = self._kept[-1].compress(~going)

    def survivors(self) -> Indices:
        """Return the indices of the points that were not discarded."""
        return np.concatenate(self._kept)
