"""Formatting of the sentences, point names and numbers that are shown with a step."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from algorithms.geometry.metrics import lengths
from algorithms.geometry.plane import Plane
from algorithms.stepping.shapes import Point, Segment, Table, Value

# {name}, {name.length}, {name.count}, and {name:noun} for "1 noun" or "2 nouns". {#7} is point 7.
_FIELD = re.compile(r"\{(\w+|#\d+)(?:\.(length|count))?(?::([\w ]+))?\}")


class Reference(NamedTuple):
    """A part of a sentence, `text[start:stop]`, that names a point or a segment."""

    start: int
    stop: int
    points: tuple[int, ...]
    """The input points that are named. Empty if the vertices are computed."""
    variable: str = ""
    is_length: bool = False
    """Whether the text is the segment's length, and not its name."""


def narrate(template: str, variables: Mapping[str, Value], plane: Plane) -> str:
    """Fill in a sentence template with the values of the variables. `Step` describes the syntax.

    Numbers get enough digits that different values look different. Raise ValueError if the template
    names a variable that does not exist.
    """
    return narrate_with_references(template, variables, plane)[0]


def narrate_with_references(
    template: str, variables: Mapping[str, Value], plane: Plane
) -> tuple[str, list[Reference]]:
    """Return the sentence as `narrate` does, and the places where it names points or segments."""
    values = {
        field[0]: _look_up(variables, field[1], field[2], plane)
        for field in _FIELD.finditer(template)
    }
    digits = digits_to_tell_apart(value for value in values.values() if isinstance(value, float))
    text, end, references = "", 0, []
    for field in _FIELD.finditer(template):
        (name, attribute, noun), value = field.groups(), values[field[0]]
        text += template[end : field.start()]
        start, end = len(text), field.end()
        text += describe(value, plane, digits) + (f" {noun}{'s' * (value != 1)}" if noun else "")
        shape = variables.get(name, value)
        if isinstance(shape, str) and (point := plane.point_named(shape)) is not None:
            shape = Point(point)
        if isinstance(shape, Point | Segment):
            references.append(Reference(start, len(text), points_of(shape), name, bool(attribute)))
    return text + template[end:], references


def points_of(shape: object) -> tuple[int, ...]:
    """Return the input points of a `Point` or a `Segment`, or () for anything else."""
    match shape:
        case Point(int() | np.integer() as point):
            return (int(point),)
        case Segment(int() | np.integer() as start, int() | np.integer() as end):
            return int(start), int(end)
    return ()


def _look_up(variables: Mapping[str, Value], name: str, attribute: str | None, plane: Plane) -> Any:
    if name.startswith("#") and int(name[1:]) < len(plane):
        return Point(int(name[1:]))
    if name not in variables:
        raise ValueError(f"The text mentions {{{name}}}, but no variable has that name.")
    value: Any = variables[name]
    if attribute == "length":
        start, end = locate(value.start, plane), locate(value.end, plane)
        return float(lengths(start, end, plane.p))
    if attribute == "count":
        return value.length if isinstance(value, Table) else len(value.vertices)
    return value


def locate(vertex: Any, plane: Plane) -> Any:
    """Return the (x, y) of a vertex, which is either a point's index or already an (x, y)."""
    return np.array(vertex, float) if np.ndim(vertex) else plane.points[vertex]


def describe(value: Any, plane: Plane, digits: int = 4, *, pad: bool = False) -> str:
    """Format a `Point`, a `Segment`, a number or a string for a sentence or a table cell."""

    def name(vertex: Any) -> str:
        if np.ndim(vertex):
            return f"({format_number(vertex[0], digits)}, {format_number(vertex[1], digits)})"
        return plane.name(vertex)

    if isinstance(value, Point):
        return name(value.vertex)
    if isinstance(value, Segment):
        return f"{name(value.start)}–{name(value.end)}"
    if isinstance(value, float):
        return format_number(value, digits, pad=pad)
    return f"{value:,}" if isinstance(value, int | np.integer) else str(value)


def format_number(value: float, digits: int = 4, *, pad: bool = False) -> str:
    """Format a number with `digits` significant digits, or more to show all of a long integer part.

    Only very large and very small numbers get an exponent. With `pad`, trailing zeros are kept, so
    that a column of numbers lines up.

    >>> [format_number(x) for x in (6.0291, 5.0, 575461.18, 3e-200)]
    ['6.029', '5', '575,461', '3e-200']
    """
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 10**digits <= abs(value) < 1e12:
        return f"{value:,.0f}"
    return format(value + 0.0, f"{'#' * pad},.{digits}g").removesuffix(".")


def digits_to_tell_apart(values: Iterable[float]) -> int:
    """Return the fewest significant digits, from 4 to 17, at which different values look different.

    This prevents sentences such as "6.029 is shorter than 6.029".
    """
    distinct = set(values)
    return next(
        (d for d in range(4, 17) if len({format_number(v, d) for v in distinct}) == len(distinct)),
        17,
    )
