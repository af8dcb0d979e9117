"""The story of Melkman's algorithm, for the pseudocode lines sort, pop, push and hull."""

from collections import deque
from functools import partial

from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, REJECTED, Events, Point, Polygon, Step, Steps, Table
from algorithms.stepping.shapes import Change
from algorithms.subroutines.melkman.events import OutlineRead, PassedInside, Popped, Pushed, Started
from algorithms.subroutines.monotone_chain.events import HullFound
from algorithms.subroutines.monotone_chain.story import tell_finished_hull


def tell_melkman(plane: Plane, events: Events, name: str) -> Steps[Hull]:
    """Yield the steps that build a polygon's hull, and return the hull.

    The last step shows the hull in the variable called `name`.
    """
    shown: dict[str, Change] = {}
    while not isinstance(event := next(events), HullFound):
        match event:
            case OutlineRead(members):
                text = (
                    "The polygon's outline is all the order that is needed, so nothing is sorted."
                )
                yield Step("sort", text, **{f"{name}_of": Polygon(members, label="polygon")})
            case Started(v, ring):
                shown["deque"] = Polygon(ring, CANDIDATE, "hull so far (the deque)", closed=False)
                shown["table"] = partial(_deque_table, ring)
                text = (
                    "The first triangle fills the deque, with {v} at both ends. "
                    "A deque is a list that can grow and shrink at either end."
                )
                yield Step("push", text, v=Point(v), **shown)
            case PassedInside(v):
                text = (
                    "Point {v} is within both edges at the newest corner, so it is inside the hull."
                )
                yield Step("push", text, v=Point(v, REJECTED), dropped=None)
            case Popped(v, dropped, at_top):
                yield Step(
                    "pop",
                    "Point {v} hides {dropped}, which leaves the {end} of the deque.",
                    v=Point(v),
                    dropped=Point(dropped, REJECTED),
                    end="top" if at_top else "bottom",
                    **shown,
                )
            case Pushed(v):
                text = "Point {v} is the newest corner, and goes on both ends of the deque."
                yield Step("push", text, v=Point(v), dropped=None, **shown)
    yield from tell_finished_hull(plane, event, name)
    return event.hull


def _deque_table(ring: deque[int]) -> Table:
    """Return the deque as a table, top first. A long deque shows three entries at each end."""
    places = range(len(ring))[::-1] if len(ring) <= 7 else [-1, -2, -3, None, 2, 1, 0]
    rows = [["", "⋮" if place is None else Point(ring[place])] for place in places]
    rows[0][0], rows[-1][0] = "top", "bottom"
    return Table(
        f"Corners so far (the deque) · {len(ring):,} entries", [tuple(row) for row in rows]
    )
