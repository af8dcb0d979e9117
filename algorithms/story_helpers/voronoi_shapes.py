"""Voronoi diagrams as shapes that a story can draw.

A site is one of the points that define a diagram. The shapes are expensive to compute, so give a
`Step` the method itself, such as `picture.whole`, without calling it. The shape is then computed
only if it is needed for a snapshot.
"""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.metrics import lengths, unit_circle
from algorithms.geometry.neighbours import possible_neighbours
from algorithms.geometry.plane import Plane
from algorithms.geometry.voronoi_cells import Members, RasterDiagram, farthest_cell, order_l_cells
from algorithms.stepping import CURRENT, STRUCTURE, Cells, Note, Regions, Segments
from algorithms.stepping.shapes import Role

MAX_CAPTIONS = 8
"""The largest number of sites for which the cells of a farthest-point diagram get captions."""
# Larger diagrams are not drawn, because their cells would be too small to see.
_MAX_SITES = 200
_MAX_SITES_TIMES_L = 1200


def regions_of(plane: Plane, cells: Iterable[Floats], role: Role, label: str) -> Regions:
    """Return a `Regions` shape for polygons in the coordinates of `plane.box.normalise`."""
    gap = np.full((1, 2), np.nan)
    outlines = np.concatenate([part for cell in cells for part in (cell, cell[:1], gap)] or [gap])
    unscaled = np.where(np.isnan(outlines), np.nan, plane.box.denormalise(outlines))
    return Regions(unscaled, role, label)


def rings(plane: Plane, centre: int, through: Iterable[int], label: str) -> Regions:
    """Return concentric circles round the point `centre`, one through each point in `through`."""
    middle = plane.box.normalise(plane.points[centre])
    radii = (math.dist(middle, plane.box.normalise(plane.points[point])) for point in through)
    circle = unit_circle(2)
    return regions_of(plane, (middle + r * circle for r in radii), STRUCTURE, label)


class FarthestPicture:
    """The shapes for drawing a farthest-point Voronoi diagram."""

    def __init__(self, diagram: FarthestVoronoi) -> None:
        self._diagram, self._plane = diagram, diagram.plane
        self._cells: dict[int, Floats] = {}

    def whole(self) -> Regions | None:
        """Return all the cells, or None if there is only one site or too many to draw."""
        if not self._is_drawn:
            return None
        cells = map(self._cell, self._diagram.sites)
        return regions_of(self._plane, cells, STRUCTURE, "farthest-point diagram")

    def cell(self, site: int) -> Regions | None:
        """Return one site's cell, highlighted, or None if the diagram is not drawn."""
        if not self._is_drawn:
            return None
        return regions_of(self._plane, [self._cell(site)], CURRENT, "its cell")

    def caption(self, number: int) -> Note | None:
        """Return the caption with this index, such as "cell of 3", or None if there is none.

        Each caption is placed in the part of its cell that is inside the points' bounding box.
        """
        return self._captions[number] if number < len(self._captions) else None

    @cached_property
    def _captions(self) -> list[Note]:
        sites, box = self._diagram.sites, self._plane.box
        if not 1 < len(sites) <= MAX_CAPTIONS:
            return []
        across = np.linspace(-1, 1, 25)
        places = np.stack(np.meshgrid(across, across), -1).reshape(-1, 2) * (box.half / box.radius)
        owners = lengths(places[:, None], box.normalise(self._plane.points[sites])).argmax(axis=1)
        captions = []
        for owner in np.flatnonzero(np.bincount(owners) >= 12):  # skip cells too small for text
            x, y = box.denormalise(places[owners == owner].mean(axis=0)).tolist()
            text = f"cell of {self._plane.name(sites[owner])}"
            captions.append(Note((x, y), text, STRUCTURE))
        return captions

    @property
    def _is_drawn(self) -> bool:
        return 1 < len(self._diagram.sites) <= _MAX_SITES  # a lone site's cell is the whole plane

    @cached_property
    def _neighbours(self) -> dict[int, list[int]]:
        return self._diagram.neighbours()

    def _cell(self, site: int) -> Floats:
        if site not in self._cells:
            places = self._plane.box.normalise(self._plane.points[[site, *self._neighbours[site]]])
            self._cells[site] = farthest_cell(places[0], places[1:])
        return self._cells[site]


class OrderLPicture:
    """The shapes for drawing the order-l Voronoi diagram of the points `members`.

    A cell of this diagram is a region in which the l nearest sites are the same, or the l farthest
    if `farthest` is true. Cells are polygons for p = 2. In other metrics they are approximated on a
    grid of pixels.
    """

    def __init__(self, plane: Plane, members: Indices, l: int, *, farthest: bool) -> None:
        self._plane, self._members, self._l, self._farthest = plane, members, l, farthest
        which = "farthest" if farthest else "nearest"
        points = f"{which} point" if l == 1 else f"{l} {which} points"
        self._label = f"cells with the same {points}"

    def whole(self) -> Regions | Segments | None:
        """Return the borders of all the cells, or None if there are too many to draw."""
        if self._sites is None:
            return None
        if self._plane.p == 2:
            return regions_of(self._plane, self._cells.values(), STRUCTURE, self._label)
        return Segments(self._plane.box.denormalise(self._raster.borders()), label=self._label)

    def remark(self) -> str:
        """Return an ending for a step's text if the diagram is too large to draw, or else ""."""
        return ". The diagram has too many cells to draw." if self._sites is None else ""

    def cell_at(self, point: int) -> Regions | Cells | None:
        """Return the cell that contains a point, highlighted, or None if it cannot be drawn."""
        if self._sites is None:
            return None
        plane = self._plane
        place = plane.box.normalise(plane.points[point])
        if plane.p != 2:
            boxes = plane.box.denormalise(self._raster.cell_at(place))
            return Cells(boxes, CURRENT, "its cell", outlined=False)
        squared_distances = ((self._sites - place) ** 2).sum(axis=1)
        best = np.argsort(
            -squared_distances if self._farthest else squared_distances, kind="stable"
        )[: self._l]
        cell = self._cells.get(frozenset(best.tolist()))
        return None if cell is None else regions_of(plane, [cell], CURRENT, "its cell")

    @cached_property
    def _sites(self) -> Floats | None:
        """The scaled (x, y) of the sites that can affect the diagram, or None if too many can."""
        points = self._plane.points[self._members]
        sites = points[possible_neighbours(points, self._l + 1, farthest=self._farthest)]
        return (
            self._plane.box.normalise(sites) if len(sites) * self._l <= _MAX_SITES_TIMES_L else None
        )

    @cached_property
    def _cells(self) -> dict[Members, Floats]:
        assert self._sites is not None
        return order_l_cells(self._sites, self._l, farthest=self._farthest)

    @cached_property
    def _raster(self) -> RasterDiagram:
        assert self._sites is not None
        return RasterDiagram(self._sites, self._l, self._plane.p, farthest=self._farthest)
