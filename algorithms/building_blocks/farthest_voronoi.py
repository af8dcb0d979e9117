"""The farthest-point diagram: what its cells mean, how it is made, one look-up, and one merge."""

from algorithms.building_blocks.construction import tell_construction
from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.look_up import tell_look_up
from algorithms.building_blocks.merge import tell_merge
from algorithms.building_blocks.places import place_at
from algorithms.building_blocks.slides import Slides, building_block
from algorithms.building_blocks.two_points import tell_two_points
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.stepping import (
    BEST,
    CURRENT,
    REJECTED,
    Arrows,
    Example,
    Phase,
    Point,
    Points,
    Polygon,
    Story,
)
from algorithms.story_helpers.phrases import pluralise

_TOUR = (-0.3, 0.2), (0.1, -0.35), (0.35, 0.2)
_CIRCLE_SENTENCES = [
    "Draw a circle round the probe, through the point that is farthest from it. That circle holds "
    "all the other points.",
    "Move the probe, and the farthest point stays the same for a while. Then it jumps to another.",
    "Measuring to every point, for each new place, is slow. We want a map of the farthest point.",
]
_PROBE_SENTENCES = [
    "Move the probe. The point that owns its cell is always the farthest, so its circle holds all "
    "the points.",
    "When the probe crosses a border, another point becomes the farthest.",
]


@building_block(
    "farthest-voronoi",
    title="Farthest-point diagram",
    idea="Give each place to the point that is farthest from it. With this map, a few tests find "
    "the farthest point from anywhere.",
    cost="O(log h) for a look-up among h corners",
    example=Example("rectangle", 11, 62092),
    pseudocode="""
        points   | take some points
        circle   | a circle finds the farthest
        two      | of two, each owns the far side
        diagram  | the farthest-point diagram
        probe    | a cell tells the farthest point
        corners  | only hull corners have cells
        opposite | a cell lies opposite its corner
        add      | to make it, add corners one by one
        query    | to look up a point's cell:
        test     |   find its wedge at a junction
        discard  |   drop about half of the cells
        found    |   stop when one cell is left
        group    | to merge two groups' diagrams:
        join     |   find the hull of their corners
        lose     |   drop the corners inside it
        merged   |   build a diagram of the rest
    """,
)
def tell_farthest_voronoi(slides: Slides) -> Story:
    plane = slides.plane
    structure = FarthestVoronoi(plane, slides.sites)
    diagram = Diagram(plane, structure.neighbours(), "farthest")
    yield Phase("The farthest point")
    yield from slides.show(
        "points", f"Here are {len(plane)} points. From any place, which of them is the farthest?"
    )
    for stop, text in zip(_TOUR, _CIRCLE_SENTENCES, strict=True):
        probe = diagram.probe(place_at(plane, *stop), lights_cell=False)
        yield from slides.show("circle", text, probe=probe)
    yield Phase("The diagram")
    yield from tell_two_points(slides, "farthest")
    yield from _tell_cells(slides, diagram)
    yield from _tell_corners(slides, diagram)
    yield Phase("Making it")
    yield from tell_construction(slides, structure)
    yield Phase("A look-up")
    yield from tell_look_up(slides, structure, diagram)
    yield Phase("A merge")
    yield from tell_merge(slides)


def _tell_cells(slides: Slides, diagram: Diagram) -> Story:
    cells = diagram.whole()
    first, *later = (diagram.probe(place_at(slides.plane, *stop)) for stop in _TOUR)
    yield from slides.show(
        "diagram",
        "With all the points, the plane splits into cells. A point's cell is all the places from "
        "which that point is the farthest. This map is the farthest-point diagram.",
        **cells,
        probe=first,
    )
    for probe, text in zip(later, _PROBE_SENTENCES, strict=True):
        yield from slides.show("probe", text, **cells, probe=probe)


def _tell_corners(slides: Slides, diagram: Diagram) -> Story:
    plane, corners = slides.plane, diagram.sites
    inner = [point for point in slides.sites if point not in corners]
    hull = Polygon(corners, label="hull")
    yield from slides.show(
        "corners",
        f"There are {pluralise(len(corners), 'cell')}, one for each corner of the hull. Any other "
        "point is never the farthest, so it has no cell." + diagram.remark(),
        **diagram.whole(),
        hull=hull,
        corners=Points(corners, BEST, "has a cell"),
        inner=Points(inner, REJECTED, "has no cell"),
    )
    if not diagram.caption_places:  # the stage is too thin to show any cell
        return
    site, place = min(diagram.caption_places.items())
    short_of_caption = tuple(0.2 * a + 0.8 * b for a, b in zip(plane.at[site], place, strict=True))
    yield from slides.show(
        "opposite",
        "The cell of {corner} lies across the hull from {corner} itself. Every cell lies opposite "
        "its corner, and goes on for ever.",
        borders=diagram.borders(),
        hull=hull,
        cell=diagram.lit(site),
        corner=Point(site),
        arrow=Arrows([(plane.at[site], short_of_caption)], CURRENT, "from a corner to its cell"),
        **diagram.captions([site]),
    )
