"""Sorting points, and telling repeated points from distinct ones."""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.arrays import Floats, Indices


@dataclass(frozen=True)
class Sites:
    """The distinct places at which points lie, from left to right and then upwards."""

    order: Indices
    """Every point, sorted. The copies of one site are adjacent, lowest index first."""
    starts: Indices
    """Where in `order` each site begins."""

    @property
    def firsts(self) -> Indices:
        """One point for each site."""
        return self.order[self.starts]

    @property
    def sizes(self) -> Indices:
        return np.diff(self.starts, append=len(self.order))

    def up_to(self, copies: int) -> Indices:
        """The points, with at most so many from each site."""
        return self.order[np.arange(len(self.order)) - self.starts.repeat(self.sizes) < copies]

    def copies(self) -> dict[int, list[int]]:
        """All the points at a site, under the first of them, for the sites that have several."""
        starts, sizes = self.starts, self.sizes
        return {
            int(self.order[start]): self.order[start : start + size].tolist()
            for start, size in zip(starts[sizes > 1], sizes[sizes > 1], strict=True)
        }


def find_sites(points: Floats) -> Sites:
    # Sorting on x alone is several times faster, and most inputs have few ties left to settle.
    order = np.argsort(points[:, 0])
    x = points[order, 0]
    same = x[1:] == x[:-1]
    if same.any():
        places = np.flatnonzero(np.append(same, False) | np.append(False, same))
        tied = np.sort(order[places])
        order[places] = tied[np.lexsort((points[tied, 1], points[tied, 0]))]
        y = points[order, 1]
        same &= y[1:] == y[:-1]
    return Sites(order, np.flatnonzero(np.append(len(points) > 0, ~same)))
