"""The convex hull: what it is, why only its corners matter, and how two sweeps find it."""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from operator import mul
from typing import cast

import numpy as np

from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.places import circle_through, direction, place_at, scaled, unscaled
from algorithms.building_blocks.slides import Slides, building_block
from algorithms.geometry.arrays import Location
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Arrows,
    Example,
    HalfPlane,
    Key,
    Note,
    Phase,
    Point,
    Points,
    Polygon,
    Segments,
    Step,
    Steps,
    Story,
    Table,
    expect,
)
from algorithms.story_helpers.phrases import pluralise, point_field
from algorithms.subroutines.monotone_chain.algorithm import monotone_chain
from algorithms.subroutines.monotone_chain.events import HullFound, Sorted
from algorithms.subroutines.monotone_chain.story import tell_chain

_VIEWPOINTS = (-0.62, -0.2), (0.4, 0.62)
_TURNS = {1: "turns left", -1: "turns right", 0: "stays on one line"}
_KEY_REPEATS = 3  # so many of a sweep's first additions and drops are key steps
_LOOK_AHEAD = 0.5  # the scaled length of the line that shows the way straight on


@building_block(
    "convex-hull",
    title="Convex hull",
    idea="Stretch a rubber band round the points. Only its corners can be the farthest point from "
    "anywhere, and two quick sweeps find them.",
    cost="O(n log n)",
    example=Example("ellipse", 10, 142928),
    pseudocode="""
        points   | take some points
        band     | stretch a band round them
        inner    | an inner point is never farthest
        farthest | the farthest is always a corner
        left     | the band only turns left
        right    | a right turn is a dent
        sort     | sort the points from left to right
        pop      |   drop a point that makes a dent
        push     |   add the next point to the chain
        lower    | that gives the lower half
        upper    | sweep back for the upper half
        tally    | count the work
    """,
)
def tell_convex_hull(slides: Slides) -> Story:
    plane = slides.plane
    corners: list[int] = plane.hull().corners.tolist()
    inner = next((point for point in slides.sites if point not in corners), None)
    band = Polygon(corners, label="band")
    yield Phase("The band")
    yield from slides.show(
        "points", f"Here are {len(plane)} points. Which of them are on the outside?"
    )
    yield from slides.show(
        "band",
        "A rubber band round the points snaps tight, and bends at {corners.count:corner}. Its "
        "shape is called the convex hull.",
        band=band,
        corners=Points(corners, BEST),
    )
    yield from _tell_why_corners(slides, band, inner)
    yield Phase("Turns")
    yield from _tell_turns(slides, corners, inner)
    yield from _tell_sweeps(slides)


def _tell_why_corners(slides: Slides, band: Polygon, inner: int | None) -> Story:
    plane, corners = slides.plane, list(band.vertices)
    for viewpoint in _VIEWPOINTS:
        if inner is None:
            text = "Here every point is a corner. Drag one inside the band."
            yield from slides.show("inner", text, band=band)
            continue
        spot = place_at(plane, *viewpoint)
        yield from slides.show(
            "inner",
            "From this spot, point {inner} is not the farthest. The line through {inner} meets the "
            "band, so a corner, here {beyond}, is on or past the line, and outside the circle.",
            band=band,
            spot=Points([spot], CANDIDATE, "spot"),
            inner=Point(inner),
            circle=circle_through(plane, spot, inner, CANDIDATE, "circle"),
            line=HalfPlane(inner, spot, CURRENT, "past the line"),
            beyond=Point(_farthest_ahead(plane, spot, inner, corners), BEST),
        )
    diagram = Diagram(plane, FarthestVoronoi(plane, corners).neighbours(), "farthest")
    yield from slides.show(
        "farthest",
        "Move the probe anywhere you like. The point that is farthest from it is always a corner "
        "of the band.",
        band=band,
        probe=diagram.probe(place_at(plane, 0.15, -0.25), lights_cell=False),
    )


def _farthest_ahead(plane: Plane, spot: Location, through: int, corners: list[int]) -> int:
    """Return the corner that lies farthest in the direction from a spot to the point `through`."""
    ahead = [Fraction(to) - Fraction(at) for at, to in zip(spot, plane.at[through], strict=True)]
    return max(corners, key=lambda corner: sum(map(mul, ahead, plane.integers[corner])))


def _tell_turns(slides: Slides, corners: list[int], inner: int | None) -> Story:
    """Show a turn at a corner, and then a turn at an inner point if there is one."""
    plane, band = slides.plane, Polygon(corners, label="band")
    if len(slides.sites) < 3:
        for line in "left", "right":
            yield from slides.show(line, "A turn needs three points. Add another.", band=band)
        return
    outside = dent = corners[:3]
    if inner is not None:

        def detour(edge: tuple[int, int]) -> float:
            start, end, via = (scaled(plane, point) for point in (*edge, inner))
            return math.dist(start, via) + math.dist(via, end) - math.dist(start, end)

        start, end = min(pairwise([*corners, corners[0]]), key=detour)
        dent = [start, inner, end]
    if len(corners) < 3:
        outside = dent
    yield from _tell_turn(
        slides,
        "left",
        outside,
        band,
        "A walk anticlockwise round the band turns left at every corner.",
    )
    yield from _tell_turn(
        slides,
        "right",
        outside[::-1] if inner is None else dent,
        band,
        "Telling left from right takes two multiplications, and is called the orientation test.",
    )


def _tell_turn(slides: Slides, line: str, path: list[int], band: Polygon, moral: str) -> Story:
    plane, (a, b, c) = slides.plane, path
    turn = plane.orientation(a, b, c)
    ahead = unscaled(plane, scaled(plane, b) + _LOOK_AHEAD * direction(plane.angle(a, b)))
    role = CURRENT if turn > 0 else REJECTED
    yield from slides.show(
        line,
        f"The path from {point_field(a)} through {point_field(b)} to {point_field(c)} "
        f"{_TURNS[turn]}. {moral}",
        band=band,
        path=Arrows([(a, b), (b, c)], role),
        ahead=Segments([(plane.at[b], ahead)], CANDIDATE, "straight on"),
        turn=Note(b, _TURNS[turn], role),
    )


def _tell_sweeps(slides: Slides) -> Story:
    plane = slides.plane
    events = monotone_chain(plane, np.arange(len(plane)))
    order = expect(events, Sorted).order
    yield Phase("Lower sweep")
    yield from slides.show(
        "sort",
        "To find the band, first sort the points from left to right. A sweep will visit them in "
        "this order, and keep a chain that only turns left.",
        order=Arrows(list(pairwise(order)), CANDIDATE, "order of the sweep"),
    )
    lower = yield from _with_key_steps(tell_chain(events, "lower", None), ("push", "pop"))
    yield from _tell_half(slides, order, lower, "lower", None)
    yield Phase("Upper sweep")
    done = Polygon(lower, label="lower chain", closed=False)
    upper = yield from _with_key_steps(tell_chain(events, "upper", done), ("pop",))
    yield from _tell_half(slides, order, upper, "upper", done)

    n, chains = len(order), {"lower": lower, "upper": upper}
    drops = Counter(point for chain in chains.values() for point in order if point not in chain)
    yield Phase("Tally")
    yield from slides.show(
        "tally",
        f"Each sweep adds a point once, and drops it at most once: here {2 * n} additions and "
        f"{pluralise(drops.total(), 'drop')} in all. After the sort, the work only doubles when "
        "the points double.",
        band=Polygon(expect(events, HullFound).hull.corners, label="band"),
        never=Points([point for point in order if not drops[point]], BEST, "never dropped"),
        once=Points([point for point in order if drops[point] == 1], CANDIDATE, "dropped once"),
        twice=Points([point for point in order if drops[point] == 2], REJECTED, "dropped twice"),
        tally=Table(
            "Tally",
            [(side, n, n - len(chain)) for side, chain in chains.items()],
            ("sweep", "added", "dropped"),
            role=STRUCTURE,
        ),
    )


def _with_key_steps(sweep: Steps[list[int]], lines: tuple[str, ...]) -> Steps[list[int]]:
    """Yield a sweep's steps, and return its chain. The first few at `lines` become key steps."""
    seen: Counter[str] = Counter()
    try:
        while True:
            item = next(sweep)
            if isinstance(item, Step):  # a beginner has not met the symbol v
                item.changes["v"] = replace(cast(Point, item.changes["v"]), label="next")
            yield item
            if isinstance(item, Step) and item.line in lines:
                seen[item.line] += 1
                if seen[item.line] <= _KEY_REPEATS:
                    yield Key()
    except StopIteration as stop:
        return stop.value


def _tell_half(
    slides: Slides, order: list[int], chain: list[int], side: str, done: Polygon | None
) -> Story:
    dropped = [point for point in order if point not in chain]
    yield from slides.show(
        side,
        f"This sweep added all {len(order)} points, one by one, and dropped {len(dropped)} of "
        f"them. The chain that is left is the {side} half of the band.",
        v=None,
        done=done,
        chain=Polygon(chain, CANDIDATE, f"{side} chain", closed=False),
        out=Points(dropped, REJECTED, "dropped"),
    )
