"""Telling a run as a series of whole pictures, and registering it as a building block."""

from collections.abc import Callable, Iterable, Sequence

from algorithms.geometry.plane import Plane
from algorithms.stepping import STRUCTURE, Example, Key, Points, Step, Story, method
from algorithms.stepping.events import SMALL
from algorithms.stepping.shapes import Change
from algorithms.story_helpers.phrases import point_field


class Slides:
    """A maker of key steps, each of which shows only the variables that it names."""

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self.sites: list[int] = sorted(plane.sites().firsts.tolist())
        """The distinct points in order of number. Of equal points, only the first is used."""
        self._on_show: list[str] = []

    def show(self, line: str, text: str, /, **variables: Change) -> Story:
        yield Step(line, text, **(dict.fromkeys(self._on_show) | variables))
        yield Key()
        self._on_show = list(variables)

    def all_but(self, points: Iterable[int]) -> Points:
        """Return a shape that greys out every other point."""
        return Points(sorted(set(self.sites) - set(points)), STRUCTURE, "left out for now")


Telling = Callable[[Slides], Story]


def building_block(
    name: str, *, title: str, idea: str, cost: str, example: Example, pseudocode: str
) -> Callable[[Telling], Telling]:
    """Return a decorator that registers a run. Its pseudocode must have a line `points`."""

    def register(tell: Telling) -> Telling:
        @method(
            "building-blocks",
            name,
            title=title,
            idea=idea,
            cost=cost,
            example=example,
            pseudocode=pseudocode,
            page_limit=SMALL,
        )
        def run(plane: Plane) -> Story:
            slides = Slides(plane)
            if len(slides.sites) > 1:
                yield from tell(slides)
            else:
                yield from slides.show("points", "All the points are at one place. Drag one away.")

        return tell

    return register


def listed(points: Sequence[int]) -> str:
    """Return a template that names a few points, as in "2, 5 and 7"."""
    *others, last = map(point_field, points)
    return f"{', '.join(others)} and {last}" if others else last
