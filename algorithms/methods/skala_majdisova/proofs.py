"""Proofs that points inside a polygon, and pairs of cells that are close, can be discarded.

The argument `bound` is the pair of cells whose nearest corners are farthest apart. That distance is
d max.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from algorithms.geometry.arrays import Ends, Indices, Location
from algorithms.geometry.grid import Grid
from algorithms.geometry.plane import Plane
from algorithms.methods.skala_majdisova.events import (
    BoundRaised,
    BoxFound,
    GridFilled,
    Located,
    Tested,
)
from algorithms.stepping import BEST, CANDIDATE, CURRENT, REJECTED, Cells, Segment, Segments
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

_POLYGON = "the polygon"


def why_points_are_dropped(
    plane: Plane, inner: Indices, corners: Indices, remark: str
) -> Proof | None:
    """Prove that the points `inner`, inside the polygon `corners`, are not ends of the diameter.

    The proof's text starts with `remark`. Return None if `inner` is empty.
    """
    proof = inner_points_proof(plane, inner, corners, corners, _POLYGON)
    return proof and replace(proof, text=remark + proof.text)


def why_d_max_is_a_lower_bound(grid: Grid, bound: Ends) -> Proof:
    """Prove that the diameter is at least d max, the gap between the two cells `bound`."""
    witness, claims = _witness_pair(grid, bound)
    return Proof(
        "Each of these two cells holds a point, and no two places in them are closer than their "
        "nearest corners, {d_max.length}. So the diameter is at least that, though no pair of "
        "points has been measured yet.",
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
        "Its ends lie in two cells whose farthest corners are {reach.length} apart. The cells of "
        "d max are sure to hold a pair of at least {d_max.length}, so it is not the longest."
        if pair
        else "No two points in these cells are farther apart than the cells' farthest corners, "
        "{reach.length}. The cells of d max are sure to hold a pair of at least {d_max.length}, so "
        "none of these pairs is the longest.",
        {
            **_bound_shapes(grid, bound),
            "cells": Cells(grid.boxes(list(cells)), CURRENT, "the two cells"),
            "reach": Segment(*reach, CANDIDATE if pair else REJECTED, "D, farthest corners"),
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
            "What must be below d max before these two cells can go?",
            "The distance of their farthest corners",
            {
                "The distance of their nearest corners": (
                    "That is the least that their points can be apart. They could still be farther "
                    "apart than d max."
                ),
                "The distance of their centres": (
                    "Their points may lie in the far corners, well beyond the centres."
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
        "Every pair that was not measured has an end inside a polygon, or lies in two cells that "
        "cannot reach d max. Either way some pair is longer, so the longest one measured, {best}, "
        "is the diameter.",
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
                lead = f"Point {plane.name(inner)} went because it is inside this polygon."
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
        "sure": Cells(grid.boxes(list(bound)), BEST, "cells of d max"),
        "d_max": Segment(*grid.nearest_corners(*bound), BEST, "d max"),
    }


def _corners(grid: Grid, cell: int) -> list[Location]:
    (left, bottom), (right, top) = grid.boxes([cell])[0].tolist()
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
