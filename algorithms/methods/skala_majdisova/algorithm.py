"""The diameter, found by discarding inner points and then pairs of grid cells.

Skala and Majdisova, "Fast Algorithm for Finding Maximum Distance with Space Subdivision in E²". A
point strictly inside the convex hull cannot be an end of the diameter. Three cheap passes discard
such points, by testing them against ever larger polygons:

1. The initial polygon joins the leftmost, lowest, rightmost and highest points.
2. The bounding box is cut into eight sectors. In each sector, R min is the point nearest to the
   box's corner so far. The second polygon joins the eight R min, and its edges are the test lines.
3. The third polygon has the vertices of both.

The remaining points go into a k × k grid. For a pair of cells, d is the distance between their
nearest corners, and D between their farthest corners. The diameter is at least d max, the largest
d. So pairs of cells with D below d max are pruned, and brute force searches the other pairs.

Departures from the paper:

- The first R min are computed, not input points, so rounding can put them outside the hull. A point
  inside a test line is therefore discarded only if exact tests also put it strictly inside the hull
  of the input points among the polygons' vertices. In exact arithmetic that always holds.
- Equation 4 would put points on the top and right edges in row and column k. They go in k - 1.
- The sectors keep no lists of their points. A point's angle is computed again for the recheck.
- The paper finds the best k by experiment. Here a formula gives the default.
- A pair of cells is pruned only if D is below d max by more than the rounding error.
- Duplicate points are measured once, and a cell is also paired with itself.
- Up to 200 points, a pass takes one point at a time, as in the paper. Above that it takes batches,
  which is faster in NumPy. A batch first moves each R min, and is then tested against the new
  lines.
"""

import numpy as np

from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.grid import Grid
from algorithms.geometry.plane import Plane
from algorithms.geometry.sectors import Sectors
from algorithms.methods.skala_majdisova.cell_pairs import (
    default_grid_size,
    farthest_corners,
    nearest_corners,
)
from algorithms.methods.skala_majdisova.events import (
    BoundRaised,
    BoxFound,
    CellPairsLeft,
    CellPairsTested,
    Finished,
    GridFilled,
    Located,
    Merged,
    PassEnded,
    Searched,
    SectorsCut,
    Tested,
)
from algorithms.methods.skala_majdisova.polygons import (
    RMin,
    StarPolygon,
    extreme_points,
    inside_polygon,
)
from algorithms.methods.skala_majdisova.sieve import Sieve
from algorithms.results import Pair, pair_of
from algorithms.stepping import Algorithm


def skala_majdisova(plane: Plane, grid: int | None) -> Algorithm[Pair]:
    """Return the two points that are farthest apart. `grid` is k, or None for the default."""
    # Section 2.1: the initial polygon.
    extremes = extreme_points(plane)
    yield BoxFound(extremes)
    left = yield from locate_in_initial_polygon(plane, extremes)

    # Section 2.2: the polar sectors.
    sectors = Sectors(plane.box)
    r_min = RMin(plane, sectors, extremes)
    yield SectorsCut(sectors, r_min.polygon)
    left = yield from divide_into_sectors(plane, sectors, r_min, left)

    # Section 2.3: the recheck, now that the R min have stopped moving.
    merged = r_min.merged_with_first_polygon()
    yield Merged(merged)
    left = yield from recheck(plane, sectors, merged, left)

    # Section 2.4: the uniform grid of k × k cells, without duplicate points.
    left = plane.sites(left).firsts
    k = grid or default_grid_size(len(left))
    cells = Grid(plane.box, k, plane.points, left)
    yield GridFilled(cells)

    # Section 2.5: the maximal distance.
    cell_pairs = yield from prune_cell_pairs(plane, cells)
    yield CellPairsLeft(cell_pairs)
    best = yield from search_cell_pairs(plane, cells, cell_pairs)
    yield Finished(best)
    return pair_of(plane, *best)


def locate_in_initial_polygon(plane: Plane, polygon: Indices) -> Algorithm[Indices]:
    """Discard the points strictly inside the initial polygon, and return the others (pass 1)."""
    sieve = Sieve(plane, np.arange(len(plane)))
    for batch, points in sieve:  # the points' indices, and their coordinates
        inside = inside_polygon(plane, polygon, points)  # equation 1
        sieve.discard(inside)
        yield Located(batch, inside)
    yield PassEnded()
    return sieve.survivors()


def divide_into_sectors(
    plane: Plane, sectors: Sectors, r_min: RMin, left: Indices
) -> Algorithm[Indices]:
    """Move each R min outwards, discard the points inside the test lines, and return the others.

    This is pass 2. `left` holds the points that pass 1 kept.
    """
    sieve = Sieve(plane, left)
    for batch, points in sieve:
        angles = sieve.pseudo_angles(sectors, points)
        moved = r_min.move_to_nearer(batch, points, angles)
        under = r_min.polygon.is_under_test_line(points, angles)
        sieve.discard(under)
        yield Tested(batch, under, angles, r_min.polygon, moved)
    yield PassEnded()
    return sieve.survivors()


def recheck(
    plane: Plane, sectors: Sectors, merged: StarPolygon, left: Indices
) -> Algorithm[Indices]:
    """Discard the points of `left` inside the merged polygon, and return the others (pass 3)."""
    sieve = Sieve(plane, left)
    for batch, points in sieve:
        angles = sieve.pseudo_angles(sectors, points)
        under = merged.is_under_test_line(points, angles)
        sieve.discard(under)
        yield Tested(batch, under, angles, merged)
    yield PassEnded()
    return sieve.survivors()


def prune_cell_pairs(plane: Plane, cells: Grid) -> Algorithm[Indices]:
    """Return the pairs of cells that could hold the ends of the diameter.

    For two cells, d and D are the distances between their nearest and their farthest corners. The
    diameter is at least d max, the largest d, so a pair of cells with D below d max is pruned.
    """
    d_max = -1.0
    for block in nearest_corners(plane, cells):  # d for many pairs of cells at once
        d, pair = block.largest()
        if d > d_max:
            d_max = d
            yield BoundRaised(pair)

    kept = []
    for block in farthest_corners(plane, cells):  # D for many pairs of cells at once
        kept.append(block.reaching(d_max))
        yield CellPairsTested(block.size, kept[-1], block.largest()[1], block.rows_done)
    return np.concatenate(kept)


def search_cell_pairs(plane: Plane, cells: Grid, pairs: Indices) -> Algorithm[Ends]:
    """Return the longest pair of points in the given pairs of cells, by brute force."""
    best: Ends | None = None
    for a, b in pairs.tolist():
        if a == b and len(cells.members[a]) == 1:
            continue
        found = plane.farthest_between(cells.members[a], cells.members[b])
        if is_best := best is None or plane.is_longer(found, best):
            best = found
        yield Searched((a, b), found, is_best)
    return best or (0, 1)  # `best` is None only if all the points are equal
