"""Finding room for a caption inside a region of the stage, such as a Voronoi cell.

A grid of places covers the points. A region is given as a mask over that grid, and its caption goes
at the place that is farthest from the region's edges and from the points. This is only for display.
"""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Location, Mask
from algorithms.geometry.plane import Plane

_SIDE = 71
# These lengths are shares of the stage's radius.
_MARGIN = 0.08
_LEAST_ROOM = 0.04
_TEXT_SHAPE = 3.0  # a caption needs this many times more room across than upwards


class CaptionGrid:
    """The grid over a plane, with the `sites` ranked by distance from each of its places.

    Captions keep clear of the sites, or with `avoid_all`, of all the plane's points.
    """

    def __init__(
        self, plane: Plane, sites: Indices, *, farthest: bool, avoid_all: bool = False
    ) -> None:
        self._box = box = plane.box
        half = box.half / box.radius + _MARGIN
        steps = np.linspace(-1, 1, _SIDE)
        self._places = np.stack(np.meshgrid(steps, steps, indexing="ij"), axis=-1) * half
        self._spacing = 2 * half / (_SIDE - 1) / (_TEXT_SHAPE, 1)
        offsets = self._places[:, :, None] - box.normalise(plane.points[sites])
        squares = (offsets**2).sum(axis=-1)
        self.ranking: Indices = sites[np.argsort(-squares if farthest else squares, kind="stable")]
        """For each place of the grid, all the sites, with the best first."""
        if avoid_all:
            offsets = self._places[:, :, None] - box.normalise(plane.points)
        self._clearance = np.sqrt(((offsets / (_TEXT_SHAPE, 1)) ** 2).sum(axis=-1).min(axis=-1))

    def place_in(self, region: Mask) -> Location | None:
        """Return the best place for a region's caption, or None if the region has no room."""
        room = np.minimum(depths(region, self._spacing), self._clearance / 2)
        if room.max() < _LEAST_ROOM:
            return None
        x, y = self._box.denormalise(self._places.reshape(-1, 2)[room.argmax()]).tolist()
        return x, y


def depths(region: Mask, spacing: Floats) -> Floats:
    """Return the distance from each place of a grid to the nearest place outside the region.

    The region ends where the grid does. `spacing` is the grid's step along each of its two axes.
    """
    squares = np.where(np.pad(region, 1), np.inf, 0)
    for step in spacing:  # each turn searches along the first axis, and makes it the last
        places = np.arange(len(squares))
        gaps = (places[:, None] - places) * step
        squares = (squares[:, :, None] + gaps[:, None] ** 2).min(axis=0)
    return np.sqrt(squares[1:-1, 1:-1])
