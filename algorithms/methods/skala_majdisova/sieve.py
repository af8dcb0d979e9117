"""One pass over some points, in batches, which remembers the ones that stay."""

from collections.abc import Iterator

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.plane import Plane
from algorithms.geometry.sectors import Sectors
from algorithms.geometry.work import PSEUDO_ANGLES
from algorithms.stepping.events import SMALL, batches


class Sieve:
    def __init__(self, plane: Plane, members: Indices) -> None:
        self._plane, self._members = plane, members
        self._kept: list[Indices] = []

    def __iter__(self) -> Iterator[tuple[Indices, Floats]]:
        """Each batch, by index and by place."""
        points = self._plane.points
        for batch in batches(self._members, singly=len(points) <= SMALL):
            self._kept.append(batch)
            contiguous = batch[-1] - batch[0] == len(batch) - 1  # then nothing need be copied
            yield (
                batch,
                points[batch[0] : batch[-1] + 1] if contiguous else points.take(batch, axis=0),
            )

    def pseudo_angles(self, sectors: Sectors, points: Floats) -> Floats:
        self._plane.counts[PSEUDO_ANGLES] += len(points)
        return sectors.pseudo_angles(points)

    def discard(self, going: Mask) -> None:
        """From the latest batch."""
        self._kept[-1] = self._kept[-1].compress(~going)

    def survivors(self) -> Indices:
        return np.concatenate(self._kept)
