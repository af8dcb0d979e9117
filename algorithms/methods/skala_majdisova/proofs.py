"""Proofs that points inside a polygon, and pairs of cells that are close, can be discarded.

The argument `bound` is the pair of cells whose nearest corners are farthest apart. That distance is
d max.
"""

from collections.abc import Sequence

import numpy as np

from algorithms.geometry.arrays import Ends, Floats, Indices, Location
from algorithms.geometry.grid import Grid
from algorithms.geometry.plane import Plane
from algorithms.methods.skala_majdisova.events import (
    BoundRaised,
    BoxFound,
    GridFilled,
    Located,
    Tested,
)
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Cells,
    Polygon,
    Segment,
    Segments,
)
from algorithms.stepping.proof import Inside, Longer, Proof, ProofClaim, WhyNot
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.proof_questions import proof_question
from algorithms.story_helpers.shared_proofs import (
    corner_is_farther_proof,
    inner_points_proof,
    longest_pair_proof,
    unmeasured_segment,
    with_duplicate_proofs,
)

_POLYGON = "polygon"


def why_points_are_dropped(
    plane: Plane, inner: Indices, corners: Indices, tested: Floats | None
) -> Proof | None:
    """Prove that the points `inner`, inside the polygon `corners`, are not ends of the diameter.

    `tested` is the smaller polygon that they were tested against, if there is one. Return None if
    `inner` is empty.
    """
    if tested is None:
        return inner_points_proof(plane, inner, corners, corners, _POLYGON)
    backdrop = {"tested": Polygon(tested, CANDIDATE, "second polygon, at the time")}
    return inner_points_proof(plane, inner, corners, corners, "outer polygon", backdrop)


def why_d_max_is_a_lower_bound(grid: Grid, bound: Ends) -> Proof:
    """Prove that the diameter is at least d max, the gap between the two cells `bound`."""
    witness, claims = _witness_pair(grid, bound)
    return Proof(
        "Take any pair with an end in each of these two cells, such as {witness}. Its ends cannot "
        "be closer than the cells' nearest corners, which are {d_max.length} apart. So the "
        "diameter "
        "is at least {d_max.length}, and we know that without measuring a pair.",
        {
            **_bound_shapes(grid, bound),
            "witness": Segment(*witness, CANDIDATE, "two of their points"),
        },
        claims,
    )


def why_cell_pair_is_pruned(
    grid: Grid, cells: Ends, bound: Ends, pair: Ends | None = None
) -> Proof:
    """Prove that no pair of points between the two `cells` can be the diameter.

    Their farthest corners are closer than the nearest corners of the two cells `bound`. If `pair`
    is given, the proof is about that pair of points.
    """
    reach, claims = grid.farthest_corners(*cells), _witness_pair(grid, bound)[1]
    ends = pair or (int(grid.members[cells[0]][0]), int(grid.members[cells[1]][-1]))
    return Proof(
        (
            "The ends of {pair} are in two cells whose farthest corners are only {reach.length} "
            "apart. "
            if pair
            else "No pair between the two outlined cells is longer than the distance between their "
            "farthest corners, {reach.length}. "
        )
        + "But the cells with the widest gap are sure to give a pair of at least {d_max.length}. "
        "So "
        + (
            "{pair} is not the longest."
            if pair
            else "the longest pair is not between the outlined cells."
        ),
        {
            **_bound_shapes(grid, bound),
            "cells": Cells(grid.boxes(list(cells)), CURRENT, "the two cells"),
            "reach": Segment(*reach, CANDIDATE if pair else REJECTED, "farthest corners"),
            **({"pair": unmeasured_segment(*pair)} if pair else {}),
        },
        [
            *(Inside([end], _corners(grid, cell)) for end, cell in zip(ends, cells, strict=True)),
            Longer([reach], [ends]),
            Longer([grid.nearest_corners(*bound)], [reach], strictly=True),
            *claims,
        ],
        lambda: proof_question(
            "cell bounds",
            "We want to drop the two outlined cells as a pair. What must be less than the widest "
            "gap?",
            "The distance of their farthest corners",
            {
                "The distance of their nearest corners": (
                    "The nearest corners give the shortest that a pair could be. To drop the "
                    "cells, even their longest pair must be too short."
                ),
                "The distance of their centres": (
                    "Two points can be farther apart than the centres, if they lie near the far "
                    "corners."
                ),
            },
            {
                **_bound_shapes(grid, bound),
                "cells": Cells(grid.boxes(list(cells)), CURRENT, "the two cells"),
            },
        ),
    )


def why_it_is_the_diameter(grid: Grid, pairs: Indices, best: Ends) -> Proof:
    """Prove that `best`, the longest pair found in the cell pairs `pairs`, is the diameter."""
    return longest_pair_proof(
        best,
        "We skipped a pair only if one end was inside a polygon, or if its two cells spanned less "
        "than the widest gap. In both cases some other pair is longer. So the longest pair that we "
        "measured, {best}, is the diameter.",
        {"cells": Cells(grid.boxes(np.unique(pairs)), CANDIDATE, "cells searched")},
    )


def reasons(plane: Plane, events: Sequence[object]) -> WhyNot:
    """Return a function that explains why the algorithm did not measure a given pair."""
    inside: dict[int, Indices] = {}
    for event in events:
        match event:
            case BoxFound(extremes):
                pass
            case Located(batch, going):
                inside |= dict.fromkeys(batch[going].tolist(), extremes)
            case Tested(batch, going, _, polygon):
                inside |= dict.fromkeys(batch[going].tolist(), polygon.corners)
            case GridFilled(grid):
                pass
            case BoundRaised(bound):
                pass
    cell_at = {plane.at[x]: cell for cell, members in enumerate(grid.members) for x in members}

    def why_not(a: int, b: int) -> Proof:
        for inner, partner in (a, b), (b, a):
            if inner in inside:
                lead = f"Point {plane.name(inner)} is inside this polygon."
                return corner_is_farther_proof(plane, inner, partner, inside[inner], lead, _POLYGON)
        return why_cell_pair_is_pruned(
            grid, (cell_at[plane.at[a]], cell_at[plane.at[b]]), bound, (a, b)
        )

    return with_duplicate_proofs(plane, why_not)


def _witness_pair(grid: Grid, bound: Ends) -> tuple[Ends, list[ProofClaim]]:
    """Return a point from each cell of `bound`, and a claim that they are at least d max apart."""
    a, b = (int(grid.members[cell][0]) for cell in bound)
    return (a, b), [Longer([(a, b)], [grid.nearest_corners(*bound)])]


def _bound_shapes(grid: Grid, bound: Ends) -> dict[str, Drawn]:
    return {
        "grid": Segments(grid.lines),
        "sure": Cells(grid.boxes(list(bound)), BEST, "cells with the widest gap"),
        "d_max": Segment(*grid.nearest_corners(*bound), BEST, "widest gap"),
    }


def _corners(grid: Grid, cell: int) -> list[Location]:
    (left, bottom), (right, top) = grid.boxes([cell])[0].tolist()
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
