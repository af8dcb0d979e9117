"""The Voronoi diagram, the Delaunay diagram, and what the Delaunay edges are good for."""

import math
from functools import cmp_to_key
from itertools import combinations, pairwise

from algorithms.building_blocks.delaunay_diagram import delaunay_neighbours, limits
from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.places import (
    OUT_OF_VIEW,
    centre_at,
    circle_through,
    farthest_from,
    halfway_line,
    nearest_to,
    place_at,
    scaled,
    unscaled,
)
from algorithms.building_blocks.slides import Slides, building_block
from algorithms.building_blocks.two_points import tell_two_points
from algorithms.geometry.arrays import Ends
from algorithms.geometry.predicates import compare_distance
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Arrows,
    Example,
    Note,
    Phase,
    Point,
    Points,
    Segment,
    Segments,
    Story,
)
from algorithms.stepping.shapes import Tint
from algorithms.story_helpers.phrases import pluralise, point_field

_TOUR = (-0.5, 0.3), (-0.1, -0.5), (0.45, -0.25), (0.5, 0.5)
_TARGET = 0.8, 0.35
_MAX_POINTS_WITH_ALL_PAIRS = 40
_CLEAR_SHIFT = 0.35
_PROBE_SENTENCES = [
    "Move the probe. The point that owns its cell is always the nearest, so its circle is empty.",
    "When the probe crosses a border, another point becomes the nearest.",
    "So to find the point nearest to any place, we only need to know which cell the place is in.",
]


@building_block(
    "voronoi",
    title="Voronoi and Delaunay",
    idea="Give each place to its nearest point, and join the points whose cells share a border. "
    "There are few such edges, yet they lead to the nearest point from anywhere.",
    cost="O(n log n)",
    example=Example("ellipse", 10, 1797184),
    pseudocode="""
        points     | take some points
        two        | two points split the plane
        cut        | each other point cuts off a side
        cell       | what is left is one point's cell
        diagram    | all cells: the Voronoi diagram
        probe      | a cell tells the nearest point
        neighbours | neighbours share a border
        delaunay   | join them: the Delaunay diagram
        circle     | an edge has an empty circle
        blocked    | any other pair has none
        nearest    | the nearest point is a neighbour
        target     | to find a target's nearest point:
        walk       |   go to a nearer neighbour
        arrive     |   stop when there is none
        pairs      | there are many pairs
        count      | but fewer than 3n edges
    """,
)
def tell_voronoi(slides: Slides) -> Story:
    plane = slides.plane
    diagram = Diagram(plane, delaunay_neighbours(plane, slides.sites), "nearest")
    pairs = [(a, b) for a in diagram.sites for b in diagram.neighbours[a] if a < b]
    edges = Segments(pairs, STRUCTURE, "Delaunay edges")
    yield Phase("One cell")
    yield from slides.show(
        "points", f"Here are {len(plane)} points. From any place, which of them is the nearest?"
    )
    yield from tell_two_points(slides, "nearest")
    yield from _tell_one_cell(slides, diagram)
    yield Phase("Voronoi")
    yield from _tell_all_cells(slides, diagram)
    yield Phase("Delaunay")
    yield from _tell_neighbours(slides, diagram, pairs)
    yield from _tell_blocked_pair(slides, diagram, edges)
    yield from _tell_nearest_neighbours(slides, diagram, edges)
    yield Phase("A walk")
    yield from _tell_walk(slides, diagram, edges)
    yield Phase("Count")
    yield from _tell_count(slides, pairs)


def _nearest_first(diagram: Diagram, site: int) -> list[int]:
    """Return a site's neighbours, from the nearest to the farthest."""
    at = diagram.plane.at

    def compare(a: int, b: int) -> int:
        return compare_distance(at[site], at[a], at[site], at[b])

    return sorted(diagram.neighbours[site], key=cmp_to_key(compare))


def _tell_one_cell(slides: Slides, diagram: Diagram) -> Story:
    plane, site = slides.plane, slides.sites[0]
    cutters = sorted(diagram.neighbours[site], key=lambda other: plane.angle(site, other))
    for count, other in enumerate(cutters, 1):
        yield from slides.show(
            "cut",
            ("Which places are nearest to {first}? " if count == 1 else "")
            + "Beyond this halfway line, point {other} is nearer than {first}, so that side is "
            "cut off.",
            cell=Diagram(plane, {site: cutters[:count]}, "nearest").lit(site, "what is left"),
            line=halfway_line(plane, site, other, CANDIDATE),
            pair=Segment(site, other, STRUCTURE, "the two points"),
            first=Point(site),
            other=Point(other, CANDIDATE),
        )
    yield from slides.show(
        "cell",
        "No other halfway line cuts off any more. What is left is the cell of {first}: all the "
        "places from which {first} is the nearest point.",
        cell=diagram.lit(site),
        first=Point(site),
        **diagram.captions([site]),
    )


def _tell_all_cells(slides: Slides, diagram: Diagram) -> Story:
    cells = {"borders": diagram.borders(), **diagram.tints(diagram.sites)}
    yield from slides.show(
        "diagram",
        "Every point gets a cell in the same way. This map of the nearest point is called the "
        "Voronoi diagram.",
        **cells,
        probe=diagram.probe(place_at(slides.plane, *_TOUR[0])),
    )
    for stop, text in zip(_TOUR[1:], _PROBE_SENTENCES, strict=True):
        probe = diagram.probe(place_at(slides.plane, *stop))
        yield from slides.show("probe", text, **cells, probe=probe)


def _tell_neighbours(slides: Slides, diagram: Diagram, pairs: list[Ends]) -> Story:
    plane, a = slides.plane, slides.sites[0]
    b = _nearest_first(diagram, a)[:2][-1]
    low, high = (limit.shift for limit in limits(plane, a, b, diagram.neighbours[a]))
    reach = OUT_OF_VIEW / max(math.dist(scaled(plane, a), scaled(plane, b)), 1e-100)
    ends = max(low, min(high, -reach)), min(high, max(low, reach))
    start, end = (unscaled(plane, centre_at(plane, a, b, shift)) for shift in ends)
    border = Segments([(start, end)], BEST, "shared border")
    cells = {"borders": diagram.borders(), "cells": diagram.tinted([a, b], "their cells")}
    yield from slides.show(
        "neighbours",
        "The cells of {first} and {other} have a shared border. We call such points neighbours, "
        "and join them by an edge.",
        **cells,
        border=border,
        edge=Segment(a, b, CURRENT),
        first=Point(a),
        other=Point(b),
    )
    yield from slides.show(
        "delaunay",
        "Join all the neighbours, with one edge for each border. These edges are called the "
        "Delaunay diagram.",
        borders=diagram.borders(),
        edges=Segments(pairs, CURRENT, "Delaunay edges"),
    )
    # Of an endless border, take a part that is near the two points.
    middle = (max(low, min(high, 0) - 1) + min(high, max(low, 0) + 1)) / 2
    centre = unscaled(plane, centre_at(plane, a, b, middle))
    yield from slides.show(
        "circle",
        "From a spot on their shared border, {first} and {other} are equally near, and no point is "
        "nearer. So every Delaunay edge has an empty circle through its two ends.",
        borders=diagram.borders(),
        border=border,
        edge=Segment(a, b, CURRENT),
        first=Point(a),
        other=Point(b),
        spot=Points([centre], CANDIDATE),
        circle=circle_through(plane, centre, a, CURRENT, "empty circle"),
    )


def _tell_blocked_pair(slides: Slides, diagram: Diagram, edges: Segments) -> Story:
    """Show two points that are not neighbours, and the point on each side that blocks them."""
    plane, first = slides.plane, scaled(slides.plane, slides.sites[0])
    around = sorted(slides.sites, key=lambda site: math.dist(scaled(plane, site), first))[:8]
    found = {pair: limits(plane, *pair, slides.sites) for pair in combinations(sorted(around), 2)}
    blocked = [pair for pair, (low, high) in found.items() if low.shift > high.shift]
    if not blocked:
        for _ in range(2):
            text = "If two points are not neighbours, every circle through them meets or holds "
            yield from slides.show("blocked", text + "another point.", edges=edges)
        return

    def drawbacks(pair: Ends) -> tuple[bool, float]:
        """Prefer two circles that are clearly different, and then small ones."""
        low, high = found[pair]
        centres = (centre_at(plane, *pair, limit.shift) for limit in (low, high))
        radius = max(math.dist(centre, scaled(plane, pair[0])) for centre in centres)
        return low.shift - high.shift < _CLEAR_SHIFT, radius

    a, b = min(blocked, key=drawbacks)
    low, high = found[a, b]
    sentences = (
        "The pair {pair} is not an edge. Push a circle through its ends aside until it lets go of "
        "{freed}, and it holds {held}.",
        "Push the circle the other way until it lets go of {freed}, and it holds {held}. So no "
        "circle through the ends of {pair} is empty.",
    )
    for (freed, held), text in zip([(low, high), (high, low)], sentences, strict=True):
        centre = unscaled(plane, centre_at(plane, a, b, freed.shift))
        yield from slides.show(
            "blocked",
            text,
            edges=edges,
            pair=Segment(a, b, CANDIDATE, "not an edge"),
            circle=circle_through(plane, centre, a, CURRENT, "circle"),
            freed=Point(freed.point),
            held=Point(held.point, REJECTED),
        )


def _tell_nearest_neighbours(slides: Slides, diagram: Diagram, edges: Segments) -> Story:
    plane, a = slides.plane, slides.sites[0]
    nearest = {site: _nearest_first(diagram, site)[0] for site in slides.sites}
    middle = unscaled(plane, centre_at(plane, a, nearest[a], 0))
    yield from slides.show(
        "nearest",
        "The point nearest to {first} is {other}, so the large circle is empty. The small circle "
        "inside it is empty too, which makes {pair} a Delaunay edge.",
        edges=edges,
        first=Point(a),
        other=Point(nearest[a]),
        pair=Segment(a, nearest[a], CURRENT, "edge"),
        large=circle_through(plane, plane.at[a], nearest[a], CANDIDATE, "large circle"),
        small=circle_through(plane, middle, a, CURRENT, "small circle"),
    )
    yield from slides.show(
        "nearest",
        "The same is true of every point. Each arrow leads to the nearest other point, and each "
        "runs along a Delaunay edge.",
        edges=edges,
        arrows=Arrows(list(nearest.items()), CURRENT, "to the nearest point"),
    )


def _tell_walk(slides: Slides, diagram: Diagram, edges: Segments) -> Story:
    plane = slides.plane
    target = place_at(plane, *_TARGET)
    path = [farthest_from(plane, target, slides.sites)]

    def show(line: str, text: str, **more: Point | Tint) -> Story:
        return slides.show(
            line,
            text,
            edges=edges,
            target=Points([target], CANDIDATE),
            caption=Note(target, "target"),
            walk=Arrows(list(pairwise(path)), CURRENT),
            circle=circle_through(plane, target, path[-1], CANDIDATE, "circle round the target"),
            here=Point(path[-1]),
            **more,
        )

    yield from show(
        "target",
        "Which point is nearest to the target? Start at any point, such as {here}, and look only "
        "at its neighbours.",
    )
    while True:
        best = nearest_to(plane, target, [path[-1], *diagram.neighbours[path[-1]]])
        if best == path[-1]:
            break
        path.append(best)
        yield from show(
            "walk",
            f"Of the neighbours of {point_field(path[-2])}, point {{here}} is the nearest to the "
            "target, so we walk there. The circle shrinks.",
        )
    yield from show(
        "arrive",
        "No neighbour of {here} is nearer, and only its neighbours cut its cell. So the target is "
        "in the cell of {here}, and {here} is the nearest point of all.",
        cell=diagram.lit(path[-1]),
    )


def _tell_count(slides: Slides, edges: list[Ends]) -> Story:
    n = len(slides.sites)
    pairs = list(combinations(slides.sites, 2)) if n <= _MAX_POINTS_WITH_ALL_PAIRS else []
    every_pair = Segments(pairs, STRUCTURE, "all pairs")
    yield from slides.show(
        "pairs",
        f"These {n} points make {pluralise(math.comb(n, 2), 'pair')}. A thousand points would make "
        f"{math.comb(1000, 2):,}.",
        pairs=every_pair,
    )
    yield from slides.show(
        "count",
        f"The Delaunay diagram has {pluralise(len(edges), 'edge')}. Its edges never cross, so "
        f"there are always fewer than 3 times as many edges as points: under {3 * n} here, and "
        "under 3,000 for a thousand points.",
        edges=Segments(edges, CURRENT, "Delaunay edges"),
    )
