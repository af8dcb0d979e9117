"""Andrew's monotone chain, step by step. Collinear and repeated points are not corners."""

import numpy as np

from algorithms.geometry.arrays import Indices, as_complex
from algorithms.geometry.hull import Hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.sites import find_sites
from algorithms.stepping import (
    CANDIDATE,
    REJECTED,
    Eliminate,
    Point,
    Polygon,
    Step,
    Steps,
)


def monotone_chain(plane: Plane, members: Indices, name: str = "hull") -> Steps[Hull]:
    """Uses the lines sort, pop, push and hull, and leaves the hull in the variable `name`."""
    order = members[find_sites(plane.points[members]).firsts].tolist()
    yield Step(
        "sort",
        "Sort from left to right. Two sweeps over these {order.count:distinct point} will find the "
        "lower and the upper half of the hull.",
        order=Polygon(order, label="order of the sweep", closed=False),
    )
    lower = yield from _sweep(plane, order, "lower", done=None)
    done = Polygon(lower, label="lower chain", closed=False)
    upper = yield from _sweep(plane, order[::-1], "upper", done)

    hull = Hull(np.array(lower), np.array(upper))
    yield from announce_hull(plane, members, hull, name)
    return hull


def _sweep(plane: Plane, order: list[int], side: str, done: Polygon | None) -> Steps[list[int]]:
    chain: list[int] = []
    live = Polygon(chain, CANDIDATE, f"{side} chain so far", closed=False)
    for v in order:
        while len(chain) > 1 and (turn := plane.orientation(chain[-2], chain[-1], v)) <= 0:
            dropped = chain.pop()
            yield Step(
                "pop",
                "On the way to {v} the chain {bends} at {dropped}, so {dropped} is no corner of "
                "the {side} chain.",
                v=Point(v),
                bends="turns right" if turn else "runs straight on",
                dropped=Point(dropped, REJECTED),
                dent=Polygon([chain[-1], dropped, v], REJECTED, "no left turn", closed=False),
                chain=live,
            )
        chain.append(v)
        if len(chain) == 1:
            text = "The {side} chain starts at {v}, the first point of this sweep."
        elif len(chain) == 2:
            text = (
                "Point {v} joins the {side} chain. With just two points there is no turn to test."
            )
        else:
            text = "The way to {v} is a left turn, so {v} joins the {side} chain."
        yield Step(
            "push", text, v=Point(v), side=side, chain=live, done=done,
            order=None, dropped=None, dent=None, bends=None,
        )  # fmt: skip
    return chain


def announce_hull(plane: Plane, members: Indices, hull: Hull, name: str) -> Steps[None]:
    """Show the finished hull, and put out of play every point that is not at one of its corners."""
    places = as_complex(plane.points)
    inner = members[~np.isin(places[members], places[hull.corners])]
    yield Eliminate(inner, "it is not a corner of the convex hull")
    yield Step(
        "hull",
        f"The hull has {{{name}.count:corner}}. A farthest pair is always a pair of corners"
        + (", which puts {inner:point} out of play." if len(inner) else "."),
        **{name: Polygon(hull.corners)},
        inner=len(inner),
        **dict.fromkeys(["chain", "done", "v", "deque", "table", "dropped"]),
    )
