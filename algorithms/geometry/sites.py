"""Sorting points and grouping their duplicates. A site is a location with one or more points."""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Floats, Indices


@dataclass(frozen=True)
class Sites:
    """Point indices, grouped so that the points in each group (a site) have equal coordinates.

    `find_sites` sorts the sites by x and then y, and the points of one site by index.
    """

    order: Indices
    """The index of every point, site by site."""
    starts: Indices
    """The position in `order` at which each site begins."""

    @property
    def firsts(self) -> Indices:
        """The index of the first point of each site."""
        return self.order[self.starts]

    @property
    def sizes(self) -> Indices:
        """The number of points at each site."""
        return np.diff(self.starts, append=len(self.order))

    def up_to(self, copies: int) -> Indices:
        """Return the indices of the points, with at most `copies` of them from each site."""
        return self.order[np.arange(len(self.order)) - self.starts.repeat(self.sizes) < copies]

    def copies(self) -> dict[int, list[int]]:
        """Return the indices of the points at each site that has several, keyed by the first."""
        starts, sizes = self.starts, self.sizes
        return {
            int(self.order[start]): self.order[start : start + size].tolist()
            for start, size in zip(starts[sizes > 1], sizes[sizes > 1], strict=True)
        }


def find_sites(points: Floats) -> Sites:
    """Sort the points by x and then y, and group those with equal coordinates."""
    # Sorting on x alone is several times faster, and most inputs have few ties left to settle.
    order = points[:, 0].argsort()
    x = points[order, 0]
    same = x[1:] == x[:-1]
    if same.any():
        positions = np.flatnonzero(np.append(same, False) | np.append(False, same))
        tied = np.sort(order[positions])
        order[positions] = tied[np.lexsort((points[tied, 1], points[tied, 0]))]
        y = points[order, 1]
        same &= y[1:] == y[:-1]
    return Sites(order, np.concatenate([[len(points) > 0], ~same]).nonzero()[0])
