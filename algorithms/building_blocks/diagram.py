"""A nearest-point or farthest-point Voronoi diagram, as shapes that a beginner can read."""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Literal

import numpy as np

from algorithms.building_blocks.places import (
    farthest_from,
    nearest_to,
    scaled,
    unscaled,
)
from algorithms.geometry.arrays import Floats, Location
from algorithms.geometry.plane import Plane
from algorithms.geometry.voronoi_cells import farthest_cell, nearest_cell
from algorithms.stepping import CANDIDATE, CURRENT, STRUCTURE, Note, Regions
from algorithms.stepping.shapes import Drawn, Probe, Tint
from algorithms.story_helpers.caption_grid import CaptionGrid

_TINT_STRENGTHS = 0.04, 0.09, 0.14, 0.19
_MAX_CAPTIONS = 10


class Diagram:
    """The picture of a diagram. `neighbours` has, for each site, the sites that bound its cell."""

    def __init__(
        self,
        plane: Plane,
        neighbours: Mapping[int, Collection[int]],
        relation: Literal["nearest", "farthest"],
    ) -> None:
        self.plane, self.neighbours, self.relation = plane, neighbours, relation
        self.sites = list(neighbours)
        cut_out = nearest_cell if relation == "nearest" else farthest_cell
        self._cells = {
            site: cut_out(scaled(plane, site), (scaled(plane, other) for other in others))
            for site, others in neighbours.items()
        }

    def owner(self, place: Location) -> int:
        """Return the site whose cell holds a place."""
        find = nearest_to if self.relation == "nearest" else farthest_from
        return find(self.plane, place, self.sites)

    def probe(self, place: Location, *, lights_cell: bool = True) -> Probe:
        cells = tuple(
            (site, tuple(unscaled(self.plane, corner) for corner in cell))
            for site, cell in self._cells.items()
            if len(cell)  # a cell that starts far beyond the stage has no outline
        )
        return Probe(place, self.owner(place), cells, self.relation, lights_cell)

    def borders(self) -> Regions:
        return Regions(self._outlines(self.sites), STRUCTURE, "borders")

    def lit(self, site: int, label: str = "its cell") -> Tint:
        return Tint(self._outlines([site]), CURRENT, label, strength=0.4)

    def tinted(self, sites: Collection[int], label: str) -> Tint:
        return Tint(self._outlines(sites), CANDIDATE, label, strength=0.16)

    def tints(self, sites: Collection[int]) -> dict[str, Drawn]:
        """Return shapes that tint these sites' cells, so that neighbours look different."""
        return {
            f"tint {shade}": Tint(self._outlines(alike), CANDIDATE, "cells", strength)
            for shade, strength in enumerate(_TINT_STRENGTHS)
            if (alike := [site for site in sites if self._shades[site] == shade])
        }

    def captions(self, sites: Collection[int]) -> dict[str, Drawn]:
        """Return a caption, such as "cell of 3", for each of these cells that is in view."""
        return {
            f"caption {site}": Note(place, f"cell of {self.plane.name(site)}", STRUCTURE)
            for site in (sites if len(sites) <= _MAX_CAPTIONS else ())
            if (place := self.caption_places.get(site))
        }

    def whole(self) -> dict[str, Drawn]:
        """Return the borders, the tints and the captions of all the cells."""
        return {"borders": self.borders(), **self.tints(self.sites), **self.captions(self.sites)}

    def remark(self) -> str:
        """Return a sentence to add to a step if some cells are far from the points, or else ""."""
        unseen = len(self.sites) - len(self.caption_places)
        if not unseen:
            return ""
        return (
            " One cell is too far out or too thin to label."
            if unseen == 1
            else (f" {unseen} cells are too far out or too thin to label.")
        )

    @cached_property
    def caption_places(self) -> dict[int, Location]:
        """For each site whose cell is in view, the best place in the cell for a caption."""
        farthest = self.relation == "farthest"
        grid = CaptionGrid(self.plane, np.array(self.sites), farthest=farthest, avoid_all=True)
        places = {site: grid.place_in(grid.ranking[..., 0] == site) for site in self.sites}
        return {site: place for site, place in places.items() if place}

    @cached_property
    def _shades(self) -> dict[int, int]:
        """For each site, a shade that as few of its neighbours have as possible."""
        shades: dict[int, int] = {}
        for site in sorted(self.sites, key=lambda site: -len(self.neighbours[site])):
            beside = [shades.get(other) for other in self.neighbours[site]]
            shades[site] = min(range(len(_TINT_STRENGTHS)), key=beside.count)
        return shades

    def _outlines(self, sites: Iterable[int]) -> Floats:
        gap = np.full((1, 2), np.nan)
        cells = (self.plane.box.denormalise(self._cells[site]) for site in sites)
        return np.concatenate([part for cell in cells for part in (cell, cell[:1], gap)])
