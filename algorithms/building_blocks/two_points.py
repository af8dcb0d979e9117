"""The simplest diagram of either kind: two points, and the line halfway between them."""

from typing import Literal

from algorithms.building_blocks.diagram import Diagram
from algorithms.building_blocks.places import halfway_line, place_beside
from algorithms.building_blocks.slides import Slides
from algorithms.stepping import CANDIDATE, Point, Story

_EACH_IS = {
    "nearest": "the nearer point on its own side",
    "farthest": "the farther point on the far side of the line",
}


def tell_two_points(slides: Slides, relation: Literal["nearest", "farthest"]) -> Story:
    """Yield the step that shows the diagram of only the first two points."""
    plane, (a, b) = slides.plane, slides.sites[:2]
    halves = Diagram(plane, {a: [b], b: [a]}, relation)
    yield from slides.show(
        "two",
        "Start with only {first} and {second}. The line halfway between them splits the plane, and "
        f"each is {_EACH_IS[relation]}.",
        **halves.tints(halves.sites),
        **halves.captions(halves.sites),
        line=halfway_line(plane, a, b, CANDIDATE),
        first=Point(a),
        second=Point(b),
        others=slides.all_but(halves.sites),
        probe=halves.probe(place_beside(plane, a, b)),
    )
