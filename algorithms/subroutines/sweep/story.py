"""The parts of the story that all methods for the sequence of diameters share."""

from functools import partial
from itertools import pairwise

import numpy as np

from algorithms.checking.invariants import (
    f_is_the_farthest_earlier_point,
    located_site_is_the_farthest,
)
from algorithms.geometry.arrays import Floats
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    STRUCTURE,
    Arrows,
    Chart,
    Disc,
    Events,
    Key,
    Motion,
    Phase,
    Point,
    Segment,
    Step,
    Story,
    Table,
    expect,
)
from algorithms.stepping.events import SMALL
from algorithms.stepping.freezing import MAX_TABLE_ROWS
from algorithms.story_helpers.phrases import join_names
from algorithms.story_helpers.voronoi_shapes import rings
from algorithms.subroutines.sweep import proofs
from algorithms.subroutines.sweep.events import (
    Ordered,
    Scanned,
    Swept,
)
from algorithms.subroutines.sweep.narrator import SweepNarrator, TellSweep

INVARIANTS = [located_site_is_the_farthest, f_is_the_farthest_earlier_point]


def tell_sequence(plane: Plane, events: Events, sort: bool, tell_sweep: TellSweep) -> Story:
    """Yield the whole story of a sequence of diameters.

    It shows the order of the points, then the method's own steps from `tell_sweep`, and last the
    scan that reads off the diameters.
    """
    yield Phase("Order")
    order = expect(events, Ordered).order
    yield Step(
        "order",
        (
            "The points are sorted by distance from point {first}. "
            if sort
            else "The points come in the order given, from point {first}. "
        )
        + "For each point we want the farthest point before it.",
        first=Point(0),
        order=rings(plane, 0, order[:: len(order) // 40 + 1], "one circle after another")
        if sort
        else Arrows(list(pairwise(order[:200])), STRUCTURE, "the order"),
        listed=_order_table(plane, order),
    )
    yield Key(
        (
            "The points arrive in order of distance from point {first}. "
            if sort
            else "The points arrive in the order given, starting with point {first}. "
        )
        + "A new point can raise the diameter only by pairing with its farthest earlier point. So "
        "we must find that partner for every point."
    )
    yield from tell_sweep(SweepNarrator(plane, order), events)
    farthest = expect(events, Swept).farthest
    yield Phase("Diameters")
    yield from _tell_scan(plane, order, farthest, expect(events, Scanned).diameters)


def _order_table(plane: Plane, order: list[int]) -> Table:
    starts = range(0, len(order), 8)
    rows = [(join_names(plane, order[start : start + 8]),) for start in starts[:MAX_TABLE_ROWS]]
    return Table("The order", rows, length=len(starts))


def _tell_scan(plane: Plane, order: list[int], farthest: list[int], diameters: Floats) -> Story:
    """Yield a step for each point, which shows the diameter so far on a staircase chart."""
    stairs = np.column_stack([np.arange(1, len(order) + 1), diameters])
    chart = partial(
        Chart,
        "Diameter of j points",
        kind="stairs",
        top_right=(len(order), float(diameters[-1])),
        x_label="j",
    )
    best, n = (0, 0), len(order)
    for j, (p, f) in enumerate(zip(order, farthest, strict=True)):
        grows = j > 0 and diameters[j] > diameters[j - 1]
        best = (f, p) if grows else best
        if j == 0:
            text = "One point alone has the diameter 0."
        else:
            text = "Point {p} is arrival number {j}. Its farthest earlier point is {f.length} away."
            text += " The diameter " + ("grows to that." if grows else "stays {best.length}.")
        yield Motion(
            beats=("p later", "circle f", "best"),
            origins={"f": "p"},
            passing={"circle": partial(Disc, p, plane.length(p, f))},
        )
        yield Step(
            "scan",
            text,
            j=j + 1,
            p=Point(p),
            f=Segment(p, f, CANDIDATE, "to its farthest earlier point"),
            best=Segment(*best, BEST, "diameter so far"),
            later=partial(proofs.faded_points, plane, order[: min(j, SMALL) + 1], "still to come"),
            stairs=chart(stairs[: j + 1], mark=(j + 1, float(diameters[j]))),
        )
        if j and j in (n // 3, 2 * n // 3, n - 1):
            yield Key(
                "One distance for each point has given all {j} diameters. The last is {best}, at "
                "{best.length}."
                if j == n - 1
                else "Every point now knows its farthest earlier point, so each arrival needs only "
                "one distance. For point {p}, that pair is {f}, at {f.length}. The diameter of the "
                "first {j} points is {best.length}.",
                partial(proofs.why_one_distance_is_enough, plane, p, f, order[:j]),
            )
