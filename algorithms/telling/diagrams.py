"""Voronoi diagrams as shapes. Pass these methods to a Step uncalled, and only kept steps pay."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.cells import Members, RasterDiagram, farthest_cell, order_l_cells
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.metrics import lengths, unit_circle
from algorithms.geometry.neighbours import possible_neighbours
from algorithms.geometry.plane import Plane
from algorithms.stepping import CURRENT, STRUCTURE, Cells, Note, Regions, Segments
from algorithms.stepping.shapes import Role

MOST_CAPTIONS = 8
# With more cells than these, a diagram would be a grey blur.
_MOST_SITES = 200
_MOST_SITES_TIMES_L = 1200


def _regions(plane: Plane, cells: Iterable[Floats], role: Role, label: str) -> Regions:
    gap = np.full((1, 2), np.nan)
    grown = [plane.box.grow(cell) for cell in cells]
    outlines = [part for cell in grown for part in (cell, cell[:1], gap)]
    return Regions(np.concatenate(outlines or [gap]), role, label)


def rings(plane: Plane, centre: int, through: Iterable[int], label: str) -> Regions:
    """Circles round one point, through others."""
    middle = plane.box.shrink(plane.points[centre])
    radii = (math.dist(middle, plane.box.shrink(plane.points[point])) for point in through)
    return _regions(plane, (middle + r * unit_circle(2) for r in radii), STRUCTURE, label)


class FarthestPicture:
    def __init__(self, diagram: FarthestVoronoi) -> None:
        self._diagram, self._plane = diagram, diagram.plane

    def whole(self) -> Regions | None:
        if len(self._cells) < 2:
            return None
        return _regions(self._plane, self._cells.values(), STRUCTURE, "farthest-point diagram")

    def cell(self, site: int) -> Regions | None:
        if len(self._cells) < 2:  # a lone site's cell is the whole plane
            return None
        return _regions(self._plane, [self._cells[site]], CURRENT, "its cell")

    def caption(self, number: int) -> Note | None:
        """Names one of the cells, where it crosses the points' box."""
        return self._captions[number] if number < len(self._captions) else None

    @cached_property
    def _captions(self) -> list[Note]:
        sites, box = self._diagram.sites, self._plane.box
        if not 1 < len(sites) <= MOST_CAPTIONS:
            return []
        across = np.linspace(-1, 1, 25)
        places = np.stack(np.meshgrid(across, across), -1).reshape(-1, 2) * (box.half / box.radius)
        owners = lengths(places[:, None], box.shrink(self._plane.points[sites])).argmax(axis=1)
        captions = []
        for owner in np.flatnonzero(np.bincount(owners) >= 12):  # smaller ones have no room
            x, y = box.grow(places[owners == owner].mean(axis=0)).tolist()
            text = f"cell of {self._plane.name(sites[owner])}"
            captions.append(Note((x, y), text, STRUCTURE))
        return captions

    @cached_property
    def _cells(self) -> dict[int, Floats]:
        if len(self._diagram.sites) > _MOST_SITES:
            return {}
        points, box = self._plane.points, self._plane.box
        return {
            site: farthest_cell(box.shrink(points[site]), box.shrink(points[others]))
            for site, others in self._diagram.neighbours().items()
        }


class OrderLPicture:
    """Polygons for p = 2, and a raster in the other metrics."""

    def __init__(self, plane: Plane, members: Indices, l: int, *, farthest: bool) -> None:
        self._plane, self._members, self._l, self._farthest = plane, members, l, farthest
        which = "farthest" if farthest else "nearest"
        self._label = f"cells by {which} point" if l == 1 else f"cells by {l} {which} points"

    def whole(self) -> Regions | Segments | None:
        if self._sites is None:
            return None
        if self._plane.p == 2:
            return _regions(self._plane, self._cells.values(), STRUCTURE, self._label)
        return Segments(self._plane.box.grow(self._raster.borders()), label=self._label)

    def remark(self) -> str:
        return ". The diagram has too many cells to draw." if self._sites is None else ""

    def cell_at(self, point: int) -> Regions | Cells | None:
        if self._sites is None:
            return None
        plane = self._plane
        place = plane.box.shrink(plane.points[point])
        if plane.p != 2:
            boxes = plane.box.grow(self._raster.cell_at(place))
            return Cells(boxes, CURRENT, "its cell", outlined=False)
        gaps = ((self._sites - place) ** 2).sum(axis=1)
        best = np.argsort(-gaps if self._farthest else gaps, kind="stable")[: self._l]
        cell = self._cells.get(frozenset(best.tolist()))
        return None if cell is None else _regions(plane, [cell], CURRENT, "its cell")

    @cached_property
    def _sites(self) -> Floats | None:
        points = self._plane.points[self._members]
        sites = points[possible_neighbours(points, self._l + 1, farthest=self._farthest)]
        return (
            self._plane.box.shrink(sites) if len(sites) * self._l <= _MOST_SITES_TIMES_L else None
        )

    @cached_property
    def _cells(self) -> dict[Members, Floats]:
        assert self._sites is not None
        return order_l_cells(self._sites, self._l, farthest=self._farthest)

    @cached_property
    def _raster(self) -> RasterDiagram:
        assert self._sites is not None
        return RasterDiagram(self._sites, self._l, self._plane.p, farthest=self._farthest)
