"""Which of a call's variables go on the stage, and as what."""

from collections.abc import Sequence
from typing import Any

from algorithms.geometry.plane import Plane
from algorithms.stepping.shapes import (
    CANDIDATE,
    CURRENT,
    STRUCTURE,
    Drawn,
    Point,
    Points,
    Polygon,
    Role,
    Segment,
    Segments,
)
from explorer.user_code.debug.draw_options import WAYS, Wishes
from explorer.user_code.debug.recording import Local, Moment, Variables

IN_HAND = "in hand"
_USUAL_WAYS = {"point": "points", "pair": "pairs", "list": "chain", "pairs": "pairs"}


class Artist:
    def __init__(self, plane: Plane, wishes: Wishes) -> None:
        self._plane, self._wishes = plane, wishes
        self._latest: dict[int, str] = {}  # the list that each call changed last
        self._partial: set[tuple[int, str]] = set()  # a hull stays when it comes to have them all
        self._pictures: dict[int, dict[str, Drawn]] = {}
        self._plain: dict[tuple[int, ...], bool] = {}

    def draw(self, moment: Moment, variables: Variables) -> dict[str, Drawn]:
        call, shapes = moment.call, {}
        for name, local in moment.changed.items():
            if local and local.is_collection and local.points and not self._is_the_input(local):
                self._latest[call.number] = name
                self._partial.add((call.number, name))
        for name, local in variables.items():
            if shape := self._shape(name, local, moment):
                shapes[name] = shape
        # A small helper works within its caller's picture.
        behind = self._pictures.get(call.parent or 0, {}) if call.minor else {}
        self._pictures[call.number] = behind | {
            name: shape for name, shape in shapes.items() if not isinstance(shape, Point)
        }
        return behind | shapes | self._in_hand(moment, variables, shapes)

    def _shape(self, name: str, local: Local, moment: Moment) -> Drawn | None:
        vertices: Sequence[Any] = local.points or local.places
        way = self._wishes.way(name)
        if way not in WAYS:
            # Chains through all the points would hide what the code is doing with them.
            wanted = (moment.call.number, name) in self._partial
            wanted |= name in moment.changed and bool(moment.reads)  # the line has just made it
            unseen = local.quiet or (self._is_the_input(local) and not wanted)
            way = "hidden" if unseen else _USUAL_WAYS.get(local.form, "points")
        if way == "hidden" or not vertices:
            return None
        if local.form == "point":
            active = name in moment.in_hand or name in moment.changed or name in moment.reads
            return Point(vertices[0], CURRENT if active else STRUCTURE, local.label or name)
        fresh = not local.is_collection or self._latest.get(moment.call.number) == name
        role: Role = CANDIDATE if fresh else STRUCTURE
        if len(vertices) == 1:  # a bare mark could lie under the right answer's
            return Point(vertices[0], role, f"{name}[0]" if name.isidentifier() else name)
        if way == "points":
            return Points(vertices, role, name)
        if way == "pairs":
            ends = list(zip(vertices[::2], vertices[1::2], strict=False))
            return Segment(*ends[0], role, name) if len(ends) == 1 else Segments(ends, role, name)
        return Polygon(vertices, role, name, closed=way == "polygon")

    def _is_the_input(self, local: Local) -> bool:
        """Whether it has all the points, or all of one set, as given or in the order of an axis."""
        plane, points = self._plane, local.points
        if not local.is_collection or len(points) not in (len(plane), *map(len, plane.given)):
            return False
        if points not in self._plain:
            orders = points, *zip(*(plane.at[point] for point in points), strict=True)
            self._plain[points] = any(list(order) == sorted(order) for order in orders)
        return self._plain[points]

    def _in_hand(
        self, moment: Moment, variables: Variables, shapes: dict[str, Drawn]
    ) -> dict[str, Drawn]:
        """The points that the line names by a subscript, and the pair that it is about."""
        named = {
            text: point
            for text, point in moment.in_hand.items()
            if self._wishes.way(text.partition("[")[0]) != "hidden"
        }
        tagged = {shape.label for shape in shapes.values() if isinstance(shape, Point)}
        extra: dict[str, Drawn] = {
            text: Point(point, CURRENT, text)
            for text, point in named.items()
            if text not in tagged and not _is_variable(text, variables)
        }
        if len(ends := sorted({*named.values()})) == 2 and (moment.handled or moment.call.minor):
            extra[IN_HAND] = Segment(ends[0], ends[1], CURRENT)
        return extra


def _is_variable(text: str, variables: Variables) -> bool:
    """Whether it is on the stage under another name: as a variable, or as ys[i] is by xs[i]."""
    whole = variables.get(text.partition("[")[0])
    return text in variables or (whole is not None and whole.quiet)
