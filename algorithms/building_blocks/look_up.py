"""One look-up in the farthest-point diagram, told from the tests that the real search made."""

import math

import numpy as np

from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.places import (
    OUT_OF_VIEW,
    centre_at,
    direction,
    scaled,
    shift_to_meet,
    unscaled,
)
from algorithms.building_blocks.slides import Slides, listed
from algorithms.geometry.arrays import Location
from algorithms.geometry.farthest_voronoi import FarthestVoronoi, VertexTest
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Disc,
    Point,
    Points,
    Segment,
    Segments,
    Story,
)
from algorithms.stepping.shapes import Drawn, Tint
from algorithms.story_helpers.phrases import pluralise, point_field

_Ray = tuple[Location, Location]


def tell_look_up(slides: Slides, structure: FarthestVoronoi, diagram: Diagram) -> Story:
    """Yield the steps that find the cell in which the last point lies."""
    plane, corners, query = slides.plane, structure.sites, len(slides.plane) - 1
    tests: list[VertexTest] = []
    found = structure.locate(query, tests)

    def cells(sites: list[int]) -> dict[str, Drawn]:
        return {
            "borders": diagram.borders(),
            "possible": diagram.tinted(sites, "cells still possible"),
            "query": Point(query, BEST),
            **diagram.captions(sites),
        }

    left = corners
    yield from slides.show(
        "query",
        "Which point is farthest from {query}? We must find the cell that holds {query}, without "
        f"trying all {len(corners)} cells.",
        **cells(left),
    )
    for test in tests:
        vertex, rays, wedge = _wedges(plane, test)
        aims = [(plane.at[site], vertex) for site in test.sites]
        yield from slides.show(
            "test",
            f"The cells of {listed(sorted(test.sites))} meet at this junction. Three rays, each "
            "pointing away from one of those corners, make three wedges, and {query} is in the "
            "shaded wedge.",
            **cells(left) | {"possible": None},  # two tints would mix
            vertex=Points([vertex], CANDIDATE, "junction"),
            rays=Segments(list(rays.values()), CURRENT),
            wedge=wedge,
            aims=Segments(aims, CANDIDATE, "from the corners"),
            **{f"corner {site}": Point(site) for site in test.sites},
        )
        before, left = left, _cells_left(corners, left, test)
        yield from slides.show(
            "discard",
            f"Drop the cells that miss the wedge. Of the corners tested so far, "
            f"{point_field(test.best)} is the farthest from {{query}}, so drop the others too. "
            f"That leaves {len(left)} of the {pluralise(len(before), 'cell')}.",
            **cells(left),
            sides=Segments([rays[site] for site in test.wedge], CURRENT, "wedge"),
        )
    yield from slides.show(
        "found",
        "So {farthest} is the farthest point from {query}. "
        + (
            f"That took {pluralise(len(tests), 'junction')}. Each drops about half of the cells "
            "or more, so a thousand cells need at most 10."
            if tests
            else "With only two cells, one comparison was enough."
        ),
        **cells([found]),
        farthest=Point(found),
        pair=Segment(query, found, BEST, "to the farthest point"),
        circle=Disc(query, plane.length(query, found), CANDIDATE, "circle"),
    )


def _cells_left(corners: list[int], before: list[int], test: VertexTest) -> list[int]:
    """Return the sites that the search may still return after a test.

    The cells within a wedge are those of the corners between the two that bound the wedge.
    """
    start, end = map(corners.index, test.wedge)
    between = (corners + corners)[start + 1 : end if start < end else end + len(corners)]
    return [site for site in before if site in between and site not in test.sites] + [test.best]


def _wedges(plane: Plane, test: VertexTest) -> tuple[Location, dict[int, _Ray], Tint]:
    """Return a test's vertex, the ray of each of its sites, and the wedge with the query."""
    a, b, c = test.sites
    centre = centre_at(plane, a, b, shift_to_meet(plane, a, b, c))
    reach = OUT_OF_VIEW + 2 * math.hypot(*centre)
    angles = {site: math.atan2(*(centre - scaled(plane, site))[::-1]) for site in test.sites}
    start, end = (angles[site] for site in test.wedge)
    arc = np.linspace(start, start + (end - start) % math.tau, 9)

    def far_end(angle: float) -> Location:
        return unscaled(plane, centre + reach * direction(angle))

    vertex = unscaled(plane, centre)
    outline = [vertex, *map(far_end, arc), vertex, (math.nan, math.nan)]
    return (
        vertex,
        {site: (vertex, far_end(angle)) for site, angle in angles.items()},
        Tint(outline, CURRENT, "wedge", strength=0.27),
    )
