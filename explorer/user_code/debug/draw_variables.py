"""Choosing which of a call's variables to draw on the stage, and with which shapes."""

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
from explorer.user_code.debug.draw_options import STYLES, DrawOptions
from explorer.user_code.debug.recording import TraceEvent, Variable, Variables

_USED_PAIR = "in hand"
"""The name on the page of the segment between the two points that a line uses."""
_DEFAULT_STYLES = {"point": "points", "pair": "pairs", "list": "chain", "pairs": "pairs"}


class VariableDrawer:
    """A converter from variables to shapes. It keeps state, so it must get the events in order."""

    def __init__(self, plane: Plane, styles: DrawOptions) -> None:
        self._plane, self._styles = plane, styles
        self._last_changed: dict[int, str] = {}
        """The name of the list that changed last, by call number."""
        self._built_lists: set[tuple[int, str]] = set()
        """The (call number, name) of each list that has ever differed from the whole input.

        Such a list, a hull for example, is still drawn if it grows to hold every point.
        """
        self._has_read_input = False
        self._built_wholes: set[tuple[int, ...]] = set()
        """The whole inputs that such lists have grown into. They are drawn in other calls too."""
        self._input_names: set[str] = set()
        self._pictures: dict[int, dict[str, Drawn]] = {}
        self._is_sorted: dict[tuple[int, ...], bool] = {}

    def draw(self, event: TraceEvent, variables: Variables) -> dict[str, Drawn]:
        """Return the shapes to show at this event, by name."""
        call, shapes = event.call, {}
        for name, local in event.changed.items():
            if local and local.is_collection and local.points and not self._is_whole_input(local):
                self._last_changed[call.number] = name
                self._built_lists.add((call.number, name))
        if not self._has_read_input:  # a list that has only grown into the input was not built
            as_given = tuple(range(len(self._plane)))
            read = {(call.number, name) for name, v in variables.items() if v.points == as_given}
            self._built_lists -= read
            self._has_read_input = bool(read)
        for name, local in event.changed.items():
            if local and self._is_whole_input(local):
                if (call.number, name) in self._built_lists:
                    self._built_wholes.add(local.points)
                elif local.points not in self._built_wholes:
                    self._input_names.add(name)
        for name, local in variables.items():
            if shape := self._shape(name, local, event):
                shapes[name] = shape
        # A small helper's shapes are drawn on top of its caller's shapes.
        caller_shapes = self._pictures.get(call.parent or 0, {}) if call.minor else {}
        self._pictures[call.number] = caller_shapes | {
            name: shape for name, shape in shapes.items() if not isinstance(shape, Point)
        }
        return caller_shapes | shapes | self._used_shapes(event, variables, shapes)

    def _shape(self, name: str, local: Variable, event: TraceEvent) -> Drawn | None:
        """Return the shape for one variable, or None if it should not be drawn."""
        vertices: Sequence[Any] = local.points or local.positions
        style = self._styles.get(name)
        if style not in STYLES:
            # Chains through all the points would hide what the code is doing with them.
            wanted = (event.call.number, name) in self._built_lists
            wanted |= local.points in self._built_wholes and name not in self._input_names
            wanted |= name in event.changed and bool(event.reads)  # this line built the list
            unseen = local.hidden or (self._is_whole_input(local) and not wanted)
            usual = "polygon" if local.wraps_round else _DEFAULT_STYLES.get(local.form, "points")
            style = "hidden" if unseen else usual
        if style == "hidden" or not vertices:
            return None
        if local.form == "point":
            active = name in event.used_points or name in event.changed or name in event.reads
            return Point(vertices[0], CURRENT if active else STRUCTURE, local.label or name)
        fresh = not local.is_collection or self._last_changed.get(event.call.number) == name
        role: Role = CANDIDATE if fresh else STRUCTURE
        if len(vertices) == 1:  # it needs a label, since the right answer may hide its marker
            return Point(vertices[0], role, f"{name}[0]" if name.isidentifier() else name)
        if style == "points":
            return Points(vertices, role, name)
        if style == "pairs":
            ends = list(zip(vertices[::2], vertices[1::2], strict=False))
            return Segment(*ends[0], role, name) if len(ends) == 1 else Segments(ends, role, name)
        return Polygon(vertices, role, name, closed=style == "polygon")

    def _is_whole_input(self, local: Variable) -> bool:
        """Return whether a list is the whole input or a whole set, as given or sorted by x or y."""
        plane, points = self._plane, local.points
        if not local.is_collection or len(points) not in (len(plane), *map(len, plane.given)):
            return False
        if points not in self._is_sorted:
            orders = points, *zip(*(plane.at[point] for point in points), strict=True)
            self._is_sorted[points] = any(list(order) == sorted(order) for order in orders)
        return self._is_sorted[points]

    def _used_shapes(
        self, event: TraceEvent, variables: Variables, shapes: dict[str, Drawn]
    ) -> dict[str, Drawn]:
        """Return shapes for points that the line uses, such as `hull[j]`, that are not yet drawn.

        If the line uses exactly two points together, add the segment between them.
        """
        named = {
            text: point
            for text, point in event.used_points.items()
            if self._styles.get(text.partition("[")[0]) != "hidden"
        }
        tagged = {shape.label for shape in shapes.values() if isinstance(shape, Point)}
        extra: dict[str, Drawn] = {
            text: Point(point, CURRENT, text)
            for text, point in named.items()
            if text not in tagged and not _is_already_drawn(text, variables)
        }
        ends = sorted({*named.values()})
        if len(ends) == 2 and (event.used_together or event.call.minor):
            extra[_USED_PAIR] = Segment(ends[0], ends[1], CURRENT)
        return extra


def _is_already_drawn(text: str, variables: Variables) -> bool:
    """Return whether an expression is already drawn: as a variable, or as `ys[i]` is by `xs[i]`."""
    whole = variables.get(text.partition("[")[0])
    return text in variables or (whole is not None and whole.hidden)
