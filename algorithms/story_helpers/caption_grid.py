"""Finding room for a caption inside a region of the stage, such as a Voronoi cell.

A grid of places covers the points. A region is given as a mask over that grid, and its caption goes
at the place that is farthest from the region's edges and from the points. This is only for display.
"""

import numpy as np

from algorithms.geometry.arrays import Indices, Location, Mask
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
        self.ranking: Indices = sites[np.argsort(-squares if farthest else squares, axis=-1)]
        """For each place of the grid, all the sites, with the best first."""
        if avoid_all:
            offsets = self._places[:, :, None] - box.normalise(plane.points)
        self._clearance = np.sqrt(((offsets / (_TEXT_SHAPE, 1)) ** 2).sum(axis=-1).min(axis=-1))

    def place_in(self, region: Mask) -> Location | None:
        """Return the best place for a region's caption, or None if the region has no room."""
        from scipy.ndimage import distance_transform_edt  # slow to import, and often not needed

        depth = distance_transform_edt(np.pad(region, 1), sampling=self._spacing)[1:-1, 1:-1]
        room = np.minimum(depth, self._clearance / 2)
        if room.max() < _LEAST_ROOM:
            return None
        x, y = self._box.denormalise(self._places.reshape(-1, 2)[room.argmax()]).tolist()
        return x, y
