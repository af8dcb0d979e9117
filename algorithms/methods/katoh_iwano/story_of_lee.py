"""The steps in which Lee's method finds the lists: the first diagram, and then each refinement.

The algorithm treats all the points in each of these steps. The picture follows one of them.
"""

import math
from collections.abc import Sequence

import numpy as np

from algorithms.geometry.lee import Split
from algorithms.methods.katoh_iwano.events import Listed, Located, Refined
from algorithms.methods.katoh_iwano.lee_proofs import FirstCell, Refinement, Round
from algorithms.stepping import (
    BEST,
    Events,
    Key,
    Motion,
    Point,
    Segment,
    Step,
    Steps,
    Story,
    expect,
)
from algorithms.story_helpers.phrases import pluralise, point_field

VARIABLES = "diagram", "cell", "pieces", "piece", "known", "rivals", "next"
"""The variables that these steps set, apart from the point p."""
_KEY_REFINEMENTS = 2
_MAX_CONSIDERED = 200


def tell_lee(round_: Round, events: Events, *, diagram_is_key: bool) -> Steps[Listed]:
    """Yield the steps of Lee's method in one round, and return the event that has the lists."""
    yield from _tell_diagram(round_, expect(events, Located), diagram_is_key)
    while isinstance(event := next(events), Refined):
        yield from _tell_refinement(round_, event.splits)
    assert isinstance(event, Listed)
    return event


def _tell_diagram(round_: Round, located: Located, is_key: bool) -> Story:
    first = FirstCell(round_, located, _clearest_point(round_, located))
    if round_.longest:
        text = (
            "We cut the plane into cells, so that all places in a cell have the same farthest "
            "point. Then each point looks up its cell. The cell of {p} says that its farthest "
            f"partner is {point_field(first.site)}."
        )
    else:
        text = (
            "We cut the plane into cells, so that all places in a cell have the same nearest "
            "point. Each point lies in its own cell, as {p} does here."
        )
    yield Motion(beats=("diagram", "p cell", "next"))
    yield Step(
        "diagram",
        text + " This is called a Voronoi diagram.",
        diagram=first.diagram,
        p=Point(first.p),
        cell=first.cell,
        next=Segment(first.p, first.site, BEST, "to its next partner") if round_.longest else None,
    )
    if is_key:
        yield Key(why=first.why)


def _tell_refinement(round_: Round, splits: Sequence[Split]) -> Story:
    split = max(splits[:_MAX_CONSIDERED], key=lambda split: _clarity(round_, split))
    shown, order = Refinement(round_, split), len(split.members)
    cells = len({frozenset(each.members) for each in splits})
    yield Motion(beats=("diagram p cell known", "rivals", "pieces", "piece next"))
    yield Step(
        "refine",
        f"To find one more partner, we split each cell that holds a point ({cells:,} here). The "
        f"cell of {{p}} is split among {pluralise(len(shown.rivals), 'point')} that could come "
        f"next, and {{p}} lies in the piece for {point_field(split.winner)}.",
        order=order,
        p=Point(split.point),
        diagram=shown.diagram,
        cell=shown.cell,
        known=shown.known,
        rivals=shown.contenders,
        pieces=shown.pieces,
        piece=shown.piece,
        next=Segment(split.point, split.winner, BEST, "to its next partner"),
    )
    if order <= _KEY_REFINEMENTS:
        yield Key(why=shown.why)


def _clearest_point(round_: Round, located: Located) -> int:
    """Return the point to follow in the first diagram: one that is well inside its cell."""

    def clarity(p: int) -> tuple[bool, float]:
        site = located.sites[p]
        room = _room(round_, p, [(site, other) for other in located.touching.get(site, [])])
        return _is_central(round_, p), room

    return max(round_.left[:_MAX_CONSIDERED].tolist(), key=clarity)


def _clarity(round_: Round, split: Split) -> tuple[bool, bool, bool, float]:
    """Score a split by how well its picture shows the idea. A higher score is better."""
    p, members, (across, hidden), winner = split
    borders = [(members[-1], winner), *((winner, s) for s in across + hidden if s != winner)]
    is_simple = not hidden and p not in across
    return len(across) > 1, is_simple, _is_central(round_, p), _room(round_, p, borders)


def _is_central(round_: Round, p: int) -> bool:
    """Return whether a point is far enough from the rim for its nearest cell to be in view."""
    box = round_.plane.box
    place = box.normalise(round_.plane.points[p])
    return round_.longest or bool((abs(place) <= 0.6 * (box.half / box.radius)).all())


def _room(round_: Round, p: int, borders: Sequence[tuple[int, int]]) -> float:
    """Return the distance on the stage from p to the nearest line on which a pair of sites ties."""
    plane = round_.plane
    sites = plane.points[np.array([(p, p), *borders])]
    (here, _), *pairs = plane.box.normalise(sites).tolist()
    gaps = (
        abs(math.dist(here, a) ** 2 - math.dist(here, b) ** 2) / (2 * math.dist(a, b))
        for a, b in pairs
        if a != b
    )
    return min(gaps, default=0)
