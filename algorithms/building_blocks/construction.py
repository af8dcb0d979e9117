"""The making of a farthest-point diagram, with its corners in the order that the real one used."""

from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.slides import Slides
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.stepping import BEST, Point, Points, Polygon, Story
from algorithms.story_helpers.phrases import pluralise

_MAX_SHOWN = 8


def tell_construction(slides: Slides, structure: FarthestVoronoi) -> Story:
    """Yield a step for the first two corners, and one for each of the next few."""
    order = structure.order_of_insertion()
    earlier: Diagram | None = None
    for count in range(2, min(len(order), _MAX_SHOWN) + 1):
        added, newest = order[:count], order[count - 1]
        structure_so_far = FarthestVoronoi(slides.plane, added)
        neighbours = structure_so_far.neighbours()
        diagram = Diagram(slides.plane, neighbours, "farthest")
        yield from slides.show(
            "add",
            "To make the diagram, start with two corners. Their halfway line is the only border."
            if count == 2
            else "Add the corner {newest}. It wins a piece from each of "
            f"{pluralise(len(neighbours[newest]), 'cell')}, and each piece needs one new border.",
            hull=Polygon(structure_so_far.sites, label="hull so far"),
            earlier=earlier.borders() if earlier else None,  # these show what the new cell has won
            borders=diagram.borders(),
            cell=diagram.lit(newest, "the new cell"),
            added=Points(added[:-1], BEST, "added already"),
            newest=Point(newest),
            others=slides.all_but(added),
            **diagram.captions(added),
        )
        earlier = diagram
