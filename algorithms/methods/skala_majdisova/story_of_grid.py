"""The story of the grid: pruning pairs of cells, and searching the pairs that remain."""

import math
from functools import cache, partial

import numpy as np

from algorithms.geometry.arrays import Indices
from algorithms.geometry.grid import Grid
from algorithms.methods.skala_majdisova import proofs
from algorithms.methods.skala_majdisova.events import (
    BoundRaised,
    CellPairsLeft,
    CellPairsTested,
    Finished,
    GridFilled,
    Searched,
)
from algorithms.methods.skala_majdisova.story_of_passes import Funnel
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Cells,
    Events,
    Key,
    Motion,
    Phase,
    Points,
    Segment,
    Segments,
    Step,
    Steps,
    Story,
    expect,
)
from algorithms.story_helpers.phrases import pluralise

_MAX_LINKS = 200
_PAIR_WORDS = dict.fromkeys(["two cells", "The cells", "These cells", "This cell"], "pair")


def tell_grid(events: Events, funnel: Funnel) -> Story:
    """Yield the steps that fill the grid, prune its pairs of cells, and find the diameter."""
    yield Phase("Grid", keep=["funnel"])
    grid = expect(events, GridFilled).grid
    total = math.comb(len(grid) + 1, 2)
    yield Motion(beats=("grid", "cells"))
    yield Step(
        "grid",
        "A {k} × {k} grid puts the points left into {cells.count:cell}. Counting each cell with "
        "itself, that makes {total:cell pair}.",
        k=grid.k,
        total=total,
        grid=Segments(grid.lines),
        cells=Cells(grid.boxes(np.arange(len(grid))), label="cells with points"),
    )
    yield Key(
        "A {k} × {k} grid puts the remaining points into {cells.count:cell}. Next we compare "
        "whole cells, to rule out many pairs of points at once. There are {total:cell pair}, "
        "counting each cell with itself."
    )
    pairs, why_pruned = yield from _tell_pruning(events, grid)

    yield Phase("Search", keep=["grid"])
    in_use = np.unique(pairs)
    funnel.rows.append(("Grid", sum(len(grid.members[cell]) for cell in in_use)))
    idle = partial(_points_in, grid, np.setdiff1d(np.arange(len(grid)), in_use))
    yield Motion(beats=("cells idle", "links"))
    yield Step(
        "search",
        "The diameter lies within the {count:cell pair} left, which use {cells.count:cell}. "
        "No other cell has a partner that is far enough away.",
        idle=idle,
        count=len(pairs),
        links=partial(_cell_pair_segments, grid, pairs),
        cells=Cells(grid.boxes(in_use), CANDIDATE, "cells left"),
        funnel=funnel.table(),
    )
    yield Key(
        f"We dropped {total - len(pairs):,} of the {pluralise(total, 'cell pair')}, because they "
        "span less than the widest gap. We need to measure points only in the {count:cell pair} "
        "left.",
        why_pruned.why,
    )
    motion = Motion(
        beats=("pair", "found", "best"), extras={"idle": cache(idle)}, words=_PAIR_WORDS
    )
    yield from _tell_search(events, grid, pairs, motion)


def _tell_pruning(events: Events, grid: Grid) -> Steps[tuple[Indices, Key]]:
    """Yield the steps that find the lower bound d max, and prune pairs of cells with it.

    Return the remaining pairs of cells, and a key step with the proof for a recently pruned pair.
    """
    pruned, tested, latest = 0, 0, Key()
    has_partner = np.zeros(len(grid), bool)
    while not isinstance(event := next(events), CellPairsLeft):
        match event:
            case BoundRaised(bound):
                yield Motion(beats=("pair", "d_max"), words=_PAIR_WORDS)
                yield Step(
                    "bound",
                    "Even the nearest corners of these two cells are {d_max.length} apart. That is "
                    "the widest gap so far, and the diameter is at least this long.",
                    pair=Cells(grid.boxes(list(bound)), CURRENT, "cell pair"),
                    d_max=Segment(*grid.nearest_corners(*bound), BEST, "widest gap (d max)"),
                )
            case CellPairsTested(batch, kept, cells, cells_done):
                if not tested:
                    yield Key(
                        "The gap between two cells is the distance between their nearest corners. "
                        "These two cells have the widest gap, {d_max.length}. Both cells hold "
                        "points, so the diameter is at least that long.",
                        partial(proofs.why_d_max_is_a_lower_bound, grid, bound),
                    )
                tested, pruned = tested + batch, pruned + batch - len(kept)
                has_partner[kept] = True
                out = np.flatnonzero(~has_partner[:cells_done])
                yield Motion(
                    beats=("pair d D", "dark"),
                    extras={"dark": partial(_dark_cells, grid, out)},
                    words=_PAIR_WORDS,
                )
                yield _prune_step(grid, event, pruned)
                if (
                    not len(kept)
                    and cells[0] != cells[1]
                    and _max_cell_distance(grid, cells) >= _max_cell_distance(grid, bound) / 2
                ):
                    first, latest = (
                        not latest.why,
                        Key(
                            "These two cells span only {D.length}, between their farthest corners. "
                            "That is less than the widest gap, {d_max.length}. So we drop this "
                            "pair of cells, without measuring any of its points.",
                            partial(proofs.why_cell_pair_is_pruned, grid, cells, bound),
                        ),
                    )
                    if first:
                        yield latest
    return event.pairs, latest


def _prune_step(grid: Grid, test: CellPairsTested, pruned: int) -> Step:
    batch, kept, (a, b) = test.tested, len(test.kept), test.farthest
    return Step(
        "prune",
        ("Of the next {batch} cell pairs, this one reaches farthest. " if batch > 1 else "")
        + "The cells have a gap of {d.length}, and span {D.length} between their farthest corners. "
        + (
            "That reaches the widest gap, so they stay."
            if kept
            else "That is less than the widest gap, so they go."
        )
        + " Dropped: {pruned} of {total}.",
        batch=batch,
        pruned=pruned,
        pair=Cells(grid.boxes([a, b]), CURRENT, "cell pair"),
        d=Segment(*grid.nearest_corners(a, b), CURRENT, "gap (d)"),
        D=Segment(*grid.farthest_corners(a, b), CANDIDATE if kept else REJECTED, "span (D)"),
    )


def _tell_search(events: Events, grid: Grid, pairs: Indices, motion: Motion) -> Story:
    """Yield a step for each pair of cells that is searched, and a step for the answer."""
    measured = 0
    while isinstance(event := next(events), Searched):
        (a, b), found, is_best = event
        sizes = len(grid.members[a]), len(grid.members[b])
        tried = math.comb(sizes[0], 2) if a == b else math.prod(sizes)
        measured += tried
        yield motion
        yield Step(
            "search",
            ("This cell holds" if a == b else "These cells hold")
            + " {tried:pair}. The longest is {found}, at {found.length}. "
            + ("It is the best so far." if is_best else "The best is still {best.length}."),
            tried=tried,
            pair=Cells(grid.boxes([a, b]), CURRENT, "cell pair"),
            idle=None,
            links=None,
            found=Segment(min(found), max(found), CANDIDATE, "longest in these cells"),
            **{"best": Segment(min(found), max(found), BEST, "best so far")} if is_best else {},
        )
    assert isinstance(event, Finished)
    best = min(event.best), max(event.best)
    yield motion
    yield Step(
        "answer",
        "No cell pair is left. The diameter is {best}, at {best.length}.",
        best=Segment(*best, BEST, "diameter"),
        pair=None,
        found=None,
        links=None,
    )
    yield Key(
        f"The remaining cells gave only {pluralise(measured, 'pair')} of points to measure. The "
        "longest is the diameter: {best}, at {best.length}.",
        partial(proofs.why_it_is_the_diameter, grid, pairs, best),
    )


def _dark_cells(grid: Grid, cells: Indices) -> Cells | None:
    return Cells(grid.boxes(cells), REJECTED, "no pair left") if len(cells) else None


def _cell_pair_segments(grid: Grid, pairs: Indices) -> Segments | None:
    """Return a segment between the centres of each pair of cells, or None if there are too many."""
    if len(pairs) > _MAX_LINKS:
        return None
    centres = (grid.boxes(pairs.ravel()) / 2).sum(axis=1)
    return Segments(centres.reshape(-1, 2, 2), CANDIDATE, "cell pairs left")


def _max_cell_distance(grid: Grid, cells: tuple[int, int]) -> float:
    return math.dist(*grid.farthest_corners(*cells))


def _points_in(grid: Grid, cells: Indices) -> Points | None:
    members = [point for cell in cells for point in grid.members[cell].tolist()]
    return Points(members, REJECTED, "in pruned cells") if members else None
