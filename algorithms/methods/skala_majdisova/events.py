"""The events of Skala and Majdisova's algorithm.

The three passes test the points in batches. With up to 200 points, each batch is a single point.
"""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends, Floats, Indices, Mask
from algorithms.geometry.grid import Grid
from algorithms.geometry.sectors import Sectors
from algorithms.methods.skala_majdisova.polygons import StarPolygon


class BoxFound(NamedTuple):
    """The bounding box was found, with the points that touch its sides (`extremes`)."""

    extremes: Indices


class Located(NamedTuple):
    """A batch of points was tested against the polygon of the extreme points."""

    batch: Indices
    inside: Mask
    """For each point of the batch, whether it is strictly inside, and so was discarded."""


class SectorsCut(NamedTuple):
    """The bounding box was cut into eight sectors, and each was given its first R min vertex."""

    sectors: Sectors
    polygon: StarPolygon
    """The polygon that joins the eight R min."""


class Tested(NamedTuple):
    """A batch of points was tested against the edges (test lines) of `polygon`, in pass 2 or 3."""

    batch: Indices
    under: Mask
    """For each point, whether it is on the inner side of its test line, and so was discarded."""
    angles: Floats
    """Each point's pseudo-angle round the centre of the box, from 0 to 8."""
    polygon: StarPolygon
    moved_r_min: bool = False
    """Whether a point of the batch became the R min of its sector."""


class Merged(NamedTuple):
    """The polygon of the R min and the polygon of the extreme points were merged into one."""

    polygon: StarPolygon


class PassEnded(NamedTuple):
    """One of the three passes that discard points finished."""


class GridFilled(NamedTuple):
    """The remaining points were put into the cells of a grid."""

    grid: Grid


class BoundRaised(NamedTuple):
    """The lower bound on the diameter, d max, rose to the gap between these two cells.

    The gap is the distance between the cells' nearest corners.
    """

    cells: Ends


class CellPairsTested(NamedTuple):
    """A block of pairs of cells was tested, and those too close to matter were pruned."""

    tested: int
    """The number of pairs of cells in the block."""
    kept: Indices
    """The pairs that were not pruned."""
    farthest: Ends
    """The pair of cells in the block whose farthest corners are farthest apart."""
    cells_done: int
    """The number of cells, counted from the first, whose pairs have all been tested."""


class CellPairsLeft(NamedTuple):
    """The pruning ended, and these pairs of cells remain to be searched."""

    pairs: Indices


class Searched(NamedTuple):
    """All the pairs of points between two cells were measured, and `found` is the longest."""

    cells: Ends
    found: Ends
    is_best: bool
    """Whether `found` is the longest pair in all the cells searched so far."""


class Finished(NamedTuple):
    """The search ended, and `best` is the pair of points that are farthest apart."""

    best: Ends
