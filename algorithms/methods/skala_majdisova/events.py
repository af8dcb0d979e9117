"""What happens in Skala and Majdisova's algorithm. On few points, a batch is one point."""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends, Floats, Indices, Mask
from algorithms.geometry.grid import Grid
from algorithms.geometry.sectors import Sectors
from algorithms.methods.skala_majdisova.polygons import StarPolygon


class BoxFound(NamedTuple):
    extremes: Indices


class Located(NamedTuple):
    batch: Indices
    inside: Mask


class SectorsCut(NamedTuple):
    sectors: Sectors
    polygon: StarPolygon


class Tested(NamedTuple):
    batch: Indices
    under: Mask
    angles: Floats
    polygon: StarPolygon
    moved_r_min: bool = False


class Merged(NamedTuple):
    polygon: StarPolygon


class PassEnded(NamedTuple):
    pass


class GridFilled(NamedTuple):
    grid: Grid


class BoundRaised(NamedTuple):
    """The nearest corners of these cells give d max."""

    cells: Ends


class CellPairsTested(NamedTuple):
    tested: int
    kept: int
    farthest: Ends


class CellPairsLeft(NamedTuple):
    pairs: Indices


class Searched(NamedTuple):
    cells: Ends
    found: Ends
    is_best: bool


class Finished(NamedTuple):
    best: Ends
