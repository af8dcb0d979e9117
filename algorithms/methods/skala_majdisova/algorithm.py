"""The diameter by elimination: polar sectors, then a grid.

Skala and Majdisova, "Fast Algorithm for Finding Maximum Distance with Space Subdivision in E²".
Three cheap passes throw out points that are inside the hull. A grid over the rest then rules out
most pairs, a cell pair at a time, and brute force does what is left.

Departures from the paper:

- The first R min are computed points, which rounding can put outside the hull. So a point under a
  test line goes only if exact tests also put it strictly inside the hull of the real points among
  the polygons' vertices. In exact arithmetic that always holds.
- Equation 4 would put the top and right edges in row and column k; they go in k - 1.
- The sectors keep no lists of their own: a point's angle is worked out again for the recheck.
- The paper finds the best k by trial. Here a formula gives the default.
- A pair of cells goes only if D is below d max by more than rounding.
- Repeated points are measured once, and a cell is also paired with itself.
- Up to 200 points, a batch is one point, as in the paper. Above that it is thousands, for NumPy's
  sake: the batch moves each R min first, and is then tested against the new lines.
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

    # Section 2.4: the uniform grid of k × k cells, with one point from each place.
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
    sieve = Sieve(plane, np.arange(len(plane)))
    for batch, points in sieve:  # their indices, and their places
        inside = inside_polygon(plane, polygon, points)  # equation 1
        sieve.discard(inside)
        yield Located(batch, inside)
    yield PassEnded()
    return sieve.survivors()


def divide_into_sectors(
    plane: Plane, sectors: Sectors, r_min: RMin, left: Indices
) -> Algorithm[Indices]:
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
    sieve = Sieve(plane, left)
    for batch, points in sieve:
        angles = sieve.pseudo_angles(sectors, points)
        under = merged.is_under_test_line(points, angles)
        sieve.discard(under)
        yield Tested(batch, under, angles, merged)
    yield PassEnded()
    return sieve.survivors()


def prune_cell_pairs(plane: Plane, cells: Grid) -> Algorithm[Indices]:
    """Some two points are at least d max apart, so cells whose D is below that can go."""
    d_max = -1.0
    for block in nearest_corners(plane, cells):  # a block of pairs of cells, with their d
        d, pair = block.largest()
        if d > d_max:
            d_max = d
            yield BoundRaised(pair)

    kept = []
    for block in farthest_corners(plane, cells):  # and with their D
        kept.append(block.reaching(d_max))
        yield CellPairsTested(block.size, len(kept[-1]), block.largest()[1])
    return np.concatenate(kept)


def search_cell_pairs(plane: Plane, cells: Grid, pairs: Indices) -> Algorithm[Ends]:
    best: Ends | None = None
    for a, b in pairs.tolist():
        if a == b and len(cells.members[a]) == 1:
            continue
        found = plane.farthest_between(cells.members[a], cells.members[b])
        if is_best := best is None or plane.is_longer(found, best):
            best = found
        yield Searched((a, b), found, is_best)
    return best or (0, 1)  # there is none if all the points are at one place
