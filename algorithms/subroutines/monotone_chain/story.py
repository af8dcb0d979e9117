"""The story of the monotone chain, for the pseudocode lines sort, pop, push and hull."""

from functools import partial

import numpy as np

from algorithms.geometry.arrays import Indices, as_complex
from algorithms.geometry.hull import Hull, convex_hull
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    CANDIDATE,
    REJECTED,
    Eliminate,
    Events,
    Key,
    Motion,
    Point,
    Polygon,
    Step,
    Steps,
    Story,
    expect,
    until,
)
from algorithms.stepping.proof import Proof
from algorithms.story_helpers.phrases import pluralise
from algorithms.story_helpers.shared_proofs import inner_points_proof
from algorithms.subroutines.monotone_chain.events import (
    ChainEnded,
    HullFound,
    Popped,
    Pushed,
    Sorted,
)

_PUSH_SENTENCES = [
    "The {side} chain starts at {v}, the first point of this sweep.",
    "Point {v} joins the {side} chain. With just two points there is no turn to test.",
    "The way to {v} is a left turn, so {v} joins the {side} chain.",
]
_ALL_AT_ONCE = Motion(beats=("v chain done dent",))
_DENT_THEN_VERDICT = Motion(beats=("v chain dent", "dropped"))


def tell_monotone_chain(plane: Plane, events: Events, name: str = "hull") -> Steps[Hull]:
    """Yield the steps that build a set's convex hull, and return the hull.

    The last step shows the hull in the variable called `name`.
    """
    yield Step(
        "sort",
        "Sort from left to right. Two sweeps over these {order.count:distinct point} will find the "
        "lower and the upper half of the hull.",
        order=Polygon(expect(events, Sorted).order, label="order of the sweep", closed=False),
    )
    lower = yield from tell_chain(events, "lower", done=None)
    yield Key(
        "The same sweep finds the lower half of the second set's hull. It has "
        f"{pluralise(len(lower), 'corner')}."
        if plane.split and lower[0] >= plane.split
        else "The convex hull is the shape of a rubber band stretched round the points. We go "
        "from left to right, and keep only the points where the path turns left. That gives the "
        f"lower half of the hull, with {pluralise(len(lower), 'corner')}."
    )
    yield from tell_chain(events, "upper", Polygon(lower, label="lower chain", closed=False))
    found = expect(events, HullFound)
    yield from tell_finished_hull(plane, found, name)
    return found.hull


def tell_chain(events: Events, side: str, done: Polygon | None) -> Steps[list[int]]:
    """Yield the steps of one sweep, and return its chain. `done` is the earlier sweep's chain."""
    label = f"{side} chain so far"
    chain: list[int] = []
    for event in until(events, ChainEnded):
        match event:
            case Popped(v, dropped, turn, chain):
                yield _DENT_THEN_VERDICT
                yield Step(
                    "pop",
                    "On the way to {v} the chain {bends} at {dropped}, so {dropped} is no corner "
                    "of the {side} chain.",
                    v=Point(v),
                    bends="turns right" if turn else "runs straight on",
                    dropped=Point(dropped, REJECTED),
                    dent=Polygon([chain[-1], dropped, v], REJECTED, "no left turn", closed=False),
                    chain=Polygon(chain, CANDIDATE, label, closed=False),
                )
            case Pushed(v, chain):
                yield _ALL_AT_ONCE
                yield Step(
                    "push",
                    _PUSH_SENTENCES[min(len(chain), 3) - 1],
                    v=Point(v),
                    side=side,
                    chain=Polygon(chain, CANDIDATE, label, closed=False),
                    done=done,
                    **dict.fromkeys(["order", "dropped", "dent", "bends"]),
                )
    return chain


def tell_finished_hull(plane: Plane, found: HullFound, name: str) -> Story:
    """Show the hull in the variable `name`, and eliminate the points that are not its corners.

    A duplicate of a corner is not eliminated.
    """
    members, corners, places = found.members, found.hull.corners, as_complex(plane.points)
    inner = members[~np.isin(places[members], places[corners])]
    yield Eliminate(inner, "it is not a corner of the convex hull")
    yield Step(
        "hull",
        f"The hull has {{{name}.count:corner}}. A farthest pair is always a pair of corners"
        + (", which puts {inner:point} out of play." if len(inner) else "."),
        **{name: Polygon(corners)},
        inner=len(inner),
        **dict.fromkeys(["chain", "done", "v", "deque", "table", "dropped"]),
    )
    partners = corners if plane.split is None else np.setdiff1d(np.arange(len(plane)), members)
    label = name.replace("_", " ")
    yield Key(
        f"The {label} has {pluralise(len(corners), 'corner')}. Both ends of the farthest pair must "
        f"be corners of a hull, so we can drop {len(inner):,} of the "
        f"{pluralise(len(members), 'point')}.",
        partial(_why_only_corners_matter, plane, inner, partners, corners, label),
    )


def _why_only_corners_matter(
    plane: Plane, inner: Indices, partners: Indices, corners: Indices, label: str
) -> Proof | None:
    """Prove that the `inner` points can go. The second set's proof also draws the first hull."""
    backdrop = {}
    if plane.split and corners[0] >= plane.split:
        backdrop["first_hull"] = Polygon(convex_hull(plane.points, partners).corners)
    return inner_points_proof(plane, inner, partners, corners, label, backdrop)
