"""The diameter by elimination: polar sectors, then a grid.

Skala and Majdisova, "Fast Algorithm for Finding Maximum Distance with Space Subdivision in E²".
Three cheap passes throw out points that are inside the hull. A grid over the rest then rules out
most pairs, a cell pair at a time, and brute force does what is left.

Departures from the paper:

- The first R min are computed points, which rounding can put outside the hull. So a point under a
  test line goes only if exact tests also put it strictly inside the hull of the real points among
  the polygons' vertices. In exact arithmetic that always holds.
- Equation 4 would put the top and right edges in row and column k; they go in k - 1.
- Repeated points are measured once, and a cell is also paired with itself.
- Above 200 points a pass takes a batch at a time: the batch moves each R min first, and is then
  tested against the new lines.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from algorithms.checking.invariants import answer_stays_in_play
from algorithms.geometry.arrays import Ends, Floats, Indices, Mask, count_up_to
from algorithms.geometry.box import Box
from algorithms.geometry.grid import Grid
from algorithms.geometry.hull import convex_hull, strictly_inside
from algorithms.geometry.metrics import at_least
from algorithms.geometry.plane import DISTANCES, ORIENTATION_TESTS, Plane
from algorithms.geometry.predicates import are_left, compare_distance
from algorithms.geometry.sectors import Sectors
from algorithms.geometry.sites import find_sites
from algorithms.methods.parts.questions import does_it_survive
from algorithms.methods.parts.sieve import Funnel, Sieve, funnel_table
from algorithms.results import Pair, pair_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Cells,
    Eliminate,
    Example,
    Option,
    Phase,
    Points,
    Polygon,
    Segment,
    Segments,
    Step,
    Steps,
    method,
)
from algorithms.stepping.events import SMALL
from algorithms.stepping.shapes import Change, Role

PSEUDOCODE = """
box     | find the box and its extreme points
inside  | drop each point inside their polygon
sectors | cut 8 sectors, each with an R min
move    |   x nearer the corner? R min ← x
test    |   else drop x if under l⁻ or l⁺
merge   | merge the polygon with the R min
recheck |   drop x if under its edge
grid    | sort the rest into k × k cells
bound   |   d max ← longest of the nearest d
prune   |   drop cell pairs with D < d max
search  | measure within the cell pairs left
answer  | return the longest pair
"""


@method(
    "diameter",
    "skala-majdisova",
    title="Skala–Majdisova",
    cost="Expected O(n)",
    pseudocode=PSEUDOCODE,
    options=(Option("grid", "Grid size k", int, low=1, high=1000),),
    example=Example("ellipse", 90, seed=132),
    invariants=[answer_stays_in_play],
    page_limit=10**6,
)
def skala_majdisova(plane: Plane, grid: int | None) -> Steps[Pair]:
    funnel: Funnel = [("At the start", len(plane))]
    box, extremes, left = yield from sift_by_first_polygon(plane, funnel)
    sectors = Sectors(box)
    r_min, left = yield from divide_into_sectors(plane, sectors, extremes, left, funnel)
    left = yield from recheck(plane, sectors, r_min, left, funnel)

    left = left[find_sites(plane.points[left]).firsts]
    cells = Grid(box, grid or default_grid_size(len(left)), plane.points, left)
    cell_pairs = yield from prune_cell_pairs(plane, cells)
    return (yield from search_cell_pairs(plane, cells, cell_pairs, funnel))


def default_grid_size(points_left: int) -> int:
    """Balances the pairs of cells to be bounded against the pairs of points to be measured."""
    return round(2 + 0.25 * math.sqrt(points_left) + 1.6 * math.log2(points_left))


def sift_by_first_polygon(plane: Plane, funnel: Funnel) -> Steps[tuple[Box, Indices, Indices]]:
    """Section 2.1."""
    yield Phase("First polygon")
    box, sides = plane.box, [plane.box.low, plane.box.high]
    touching = np.array(
        [(plane.points[:, a] == side[a]).argmax() for side in sides for a in (0, 1)]
    )
    extremes = convex_hull(plane.points, touching).corners
    yield Step(
        "box",
        "The bounding box touches {polygon.count:extreme point}. Nothing strictly inside their "
        "polygon can be an end of the diameter.",
        box=Polygon(box.corners, label="bounding box"),
        extremes=Points(extremes, CANDIDATE, "extreme points"),
        polygon=Polygon(extremes, CANDIDATE, "first polygon"),
        funnel=funnel_table(funnel),
    )
    corners = plane.points[extremes]
    sieve = Sieve(plane, np.arange(len(plane)), funnel, "After the polygon")
    for batch in sieve.batches():
        points = plane.points[batch[0] : batch[-1] + 1]
        edges = zip(corners, np.roll(corners, -1, axis=0), strict=True)
        inside = np.logical_and.reduce([are_left(a, b, points, box) for a, b in edges])
        plane.counts[ORIENTATION_TESTS] += len(batch) * len(corners)
        yield Eliminate(batch.compress(inside), "it is inside the polygon of the extreme points")
        yield does_it_survive(batch, inside)
        yield sieve.step("inside", batch, inside, "inside the polygon")
    return box, extremes, sieve.survivors()


class Star:
    """A polygon round the box's centre, with its vertices in order of pseudo-angle."""

    def __init__(self, plane: Plane, vertices: Floats, angles: Floats, real: Indices) -> None:
        self.plane, self.vertices, self.angles = plane, vertices, angles
        self.real = real
        """Input points whose hull holds the polygon."""
        self._hull = convex_hull(plane.points, real)

    def test_lines(self, angles: Floats) -> tuple[Floats, Floats]:
        """The ends of the edge that lies at each angle."""
        after = count_up_to(self.angles, angles)
        loop = np.concatenate([self.vertices[-1:], self.vertices, self.vertices[:1]])
        return loop.take(after, axis=0), loop[1:].take(after, axis=0)

    def under(self, points: Floats, angles: Floats) -> Mask:
        under = are_left(*self.test_lines(angles), points, self.plane.box)
        self.plane.counts[ORIENTATION_TESTS] += len(points) + 2 * int(under.sum())
        rows = np.flatnonzero(under)
        under[rows] = strictly_inside(self.plane.points, self._hull, points.take(rows, axis=0))
        return under

    def test_line(self, angles: Floats, label: str) -> Segment | None:
        if len(angles) > 1:
            return None
        start, end = self.test_lines(angles)
        return _segment(start[0], end[0], CURRENT, label)


def divide_into_sectors(
    plane: Plane, sectors: Sectors, extremes: Indices, left: Indices, funnel: Funnel
) -> Steps[tuple[Star, Indices]]:
    """Section 2.2."""
    yield Phase("Sectors", keep=["box", "funnel"])
    vertices, angles = sectors.axis_crossings(plane.points[extremes]), np.linspace(0.5, 7.5, 8)
    gaps, owners = sectors.corner_gaps(vertices), np.full(8, extremes[0])
    r_min = Star(plane, vertices, angles, extremes)
    outline: dict[str, Change] = {
        "r_polygon": Polygon(vertices, CANDIDATE, "test lines"),
        "r_min": Points(vertices, CANDIDATE, "R min"),
    }
    yield Step(
        "sectors",
        "Eight sectors share the pseudo-angles from 0 to 8. Each starts with its R min where its "
        "middle axis meets the first polygon.",
        sectors=Segments(sectors.borders),
        polygon=Polygon(extremes, label="first polygon"),
        **outline,
    )
    sieve = Sieve(plane, left, funnel, "After the sectors")
    for batch in sieve.batches():
        points = plane.points.take(batch, axis=0)
        angle, gap = sectors.pseudo_angles(points), sectors.corner_gaps(points)
        sector = angle.astype(np.intp)
        plane.counts[DISTANCES] += len(batch)
        nearer = np.flatnonzero(gap < gaps.take(sector))
        for i in set(sector[nearer].tolist()):
            rivals = nearer[sector[nearer] == i]
            at = rivals[gap[rivals].argmin()]
            vertices[i], angles[i], gaps[i], owners[i] = points[at], angle[at], gap[at], batch[at]
        if len(nearer):
            r_min = Star(plane, vertices, angles, np.concatenate([extremes, owners]))

        under = r_min.under(points, angle)
        yield Eliminate(batch.compress(under), "it is under a test line of its sector")
        yield does_it_survive(batch, under)
        if len(batch) > 1:
            yield sieve.step("test", batch, under, "under their sector's test lines", **outline)
            continue
        i, moved = int(sector[0]), len(nearer) > 0
        line = "l⁻" if angle[0] < angles[i] else "l⁺"
        shown: dict[str, Change] = {
            "angle": math.floor(angle[0] * 100) / 100,
            "sector": Polygon(sectors.triangle(i), CURRENT, "its sector"),
            "line": None if moved else r_min.test_line(angle, f"test line {line}"),
            "gap": _segment(vertices[i], sectors.corner(i), CANDIDATE, "gap") if moved else None,
            **outline,
        }
        step = sieve.step("test", batch, under, f"under {line}", **shown)
        if moved:
            step.line = "move"
            step.text = "Point {x} is nearer the corner than R min, and becomes the new R min."
        step.text = "The pseudo-angle {angle} picks the sector. " + step.text
        yield step
    return r_min, sieve.survivors()


def recheck(
    plane: Plane, sectors: Sectors, r_min: Star, left: Indices, funnel: Funnel
) -> Steps[Indices]:
    """Section 2.3."""
    yield Phase("Recheck", keep=["box", "sectors", "funnel"])
    vertices = np.concatenate([r_min.vertices, plane.points[r_min.real]])
    angles = np.concatenate([r_min.angles, sectors.pseudo_angles(plane.points[r_min.real])])
    angles, firsts = np.unique(angles, return_index=True)
    merged = Star(plane, vertices[firsts], angles, r_min.real)
    yield Step(
        "merge",
        "Early points met the test lines before those had moved out. The final R min and the "
        "extreme points make one larger polygon, to test them all again.",
        merged=Polygon(merged.vertices, CANDIDATE, "merged polygon"),
        corners=Points(merged.vertices, CANDIDATE, "R min and extreme points"),
    )
    sieve = Sieve(plane, left, funnel, "After the recheck")
    for batch in sieve.batches():
        points = plane.points.take(batch, axis=0)
        angle = sectors.pseudo_angles(points)
        under = merged.under(points, angle)
        yield Eliminate(batch.compress(under), "it is inside the merged polygon")
        line = merged.test_line(angle, "test line")
        yield does_it_survive(batch, under)
        yield sieve.step("recheck", batch, under, "inside the merged polygon", line=line)
    return sieve.survivors()


def prune_cell_pairs(plane: Plane, grid: Grid) -> Steps[Indices]:
    """Section 2.4, and the first half of 2.5."""
    yield Phase("Grid", keep=["funnel"])
    total = len(grid) * (len(grid) + 1) // 2
    yield Step(
        "grid",
        "A {k} × {k} grid puts the points left into {cells.count:cell}. Counting each cell with "
        "itself, that makes {total:cell pair}.",
        k=grid.k,
        total=total,
        grid=Segments(grid.lines),
        cells=Cells(grid.boxes(np.arange(len(grid))), label="cells with points"),
    )
    d_max = -1.0
    for rows, columns in _cell_pairs(len(grid), singly=False):
        d = grid.nearest(rows, columns)
        plane.counts[DISTANCES] += int((rows[:, None] <= columns).sum())
        if d.max() > d_max:
            d_max = float(d.max())
            a, b = _largest(d, rows, columns)
            yield Step(
                "bound",
                "Even the nearest corners of these two cells are {d_max.length} apart. That is the "
                "new d max: the diameter is at least this long.",
                pair=Cells(grid.boxes([a, b]), CURRENT, "cell pair"),
                d_max=Segment(*grid.nearest_corners(a, b), BEST, "d max"),
            )

    enough = at_least(at_least(min(d_max, 1e308)))  # allows for the rounding of both d and D
    kept, pruned = [], 0
    for rows, columns in _cell_pairs(len(grid), singly=total <= SMALL):
        once = rows[:, None] <= columns
        reach = np.where(once, grid.farthest(rows, columns), -1)
        i, j = np.divmod(np.flatnonzero(reach >= enough), len(columns))
        kept.append(np.column_stack([rows[i], columns[j]]))
        batch = int(once.sum())
        plane.counts[DISTANCES] += batch
        pruned += batch - len(i)
        a, b = _largest(reach, rows, columns)
        yield Step(
            "prune",
            ("Of the next {batch} cell pairs, this one reaches farthest. " if batch > 1 else "")
            + "The cells are from d = {d.length} to D = {D.length} apart. "
            + ("D reaches d max, so they stay." if len(i) else "D is below d max: they go.")
            + " Pruned: {pruned} of {total}.",
            batch=batch,
            pruned=pruned,
            pair=Cells(grid.boxes([a, b]), CURRENT, "cell pair"),
            d=Segment(*grid.nearest_corners(a, b), CURRENT, "d, nearest corners"),
            D=Segment(
                *grid.farthest_corners(a, b),
                CANDIDATE if len(i) else REJECTED,
                "D, farthest corners",
            ),
        )
    return np.concatenate(kept)


def search_cell_pairs(plane: Plane, grid: Grid, pairs: Indices, funnel: Funnel) -> Steps[Pair]:
    """The second half of section 2.5."""
    yield Phase("Search", keep=["grid"])
    in_use = np.unique(pairs)
    funnel.append(("In cell pairs left", sum(len(grid.members[cell]) for cell in in_use)))
    yield Step(
        "search",
        "The diameter lies within the {count:cell pair} left, which use {cells.count:cell}. "
        "No other cell has a partner that reaches d max.",
        idle=partial(_points_in, grid, np.setdiff1d(np.arange(len(grid)), in_use)),
        count=len(pairs),
        cells=Cells(grid.boxes(in_use), CANDIDATE, "cells left"),
        funnel=funnel_table(funnel),
    )
    best: Ends = (0, 1)  # stands only if all the points are at one place
    worth_it = [(a, b) for a, b in pairs.tolist() if a != b or len(grid.members[a]) > 1]
    for number, (a, b) in enumerate(worth_it):
        found = plane.farthest_between(grid.members[a], grid.members[b])
        wins = (
            number == 0 or compare_distance(*map(tuple, plane.points[[*found, *best]].tolist())) > 0
        )
        if wins:
            best = min(found), max(found)
        yield Step(
            "search",
            "These cells hold {tried:pair}. The longest is {found}, at {found.length}. "
            + ("It is the best so far." if wins else "The best is still {best.length}."),
            tried=len(grid.members[a]) * len(grid.members[b]),
            pair=Cells(grid.boxes([a, b]), CURRENT, "cell pair"),
            idle=None,
            found=Segment(min(found), max(found), CANDIDATE, "longest in these cells"),
            best=Segment(*best, BEST, "best so far"),
        )
    yield Step(
        "answer",
        "No cell pair is left. The diameter is {best}, at {best.length}.",
        best=Segment(*best, BEST, "diameter"),
        pair=None,
        found=None,
    )
    return pair_of(plane, *best)


def _cell_pairs(cells: int, *, singly: bool) -> Iterator[tuple[Indices, Indices]]:
    """Rows and columns of the table of cell pairs that cover its upper half, bit by bit."""
    every = np.arange(cells)
    for rows in np.array_split(every, min(cells, max(30, cells**2 // 40_000))):
        columns = every[rows[0] :]
        yield from ((rows, part) for part in (columns[:, None] if singly else [columns]))


def _points_in(grid: Grid, cells: Indices) -> Points | None:
    members = [point for cell in cells for point in grid.members[cell].tolist()]
    return Points(members, REJECTED, "in pruned cells") if members else None


def _largest(table: Floats, rows: Indices, columns: Indices) -> Ends:
    i, j = divmod(int(table.argmax()), len(columns))
    return int(rows[i]), int(columns[j])


def _segment(start: Floats, end: Floats, role: Role, label: str) -> Segment:
    (ax, ay), (bx, by) = start.tolist(), end.tolist()
    return Segment((ax, ay), (bx, by), role, label)
