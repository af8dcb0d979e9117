"""What the debugger shows of a snapshot: values as text, the points involved, and source code."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import algorithms
from algorithms import Snapshot
from algorithms.geometry.plane import Plane
from algorithms.stepping import shapes
from algorithms.stepping.events import SMALL
from algorithms.stepping.formatting import describe, format_number
from algorithms.stepping.shapes import Value
from algorithms.story_helpers.phrases import pluralise

_ALGORITHMS = Path(algorithms.__file__).parent
_MAX_LISTED = 8


def value_text(value: Value, plane: Plane) -> str:
    """Return a short description of a variable's value, for the debugger's list of variables."""
    match value:
        case shapes.SupportLine(corner, angle):
            return f"through {plane.name(corner)}, at {np.degrees(angle):.1f}°"
        case shapes.Disc(centre, radius):
            return f"round {describe(shapes.Point(centre), plane)}, radius {format_number(radius)}"
        case shapes.Probe(place, site):
            return f"at {describe(shapes.Point(place), plane)}, in the cell of {plane.name(site)}"
        case shapes.Table():
            return pluralise(value.length or 0, "row")
        case shapes.Points() | shapes.Polygon() if len(indices := _indices(value)):
            names = ", ".join(plane.name(i) for i in indices[:_MAX_LISTED].tolist())
            more = f", … {len(indices):,} in all" if len(indices) > _MAX_LISTED else ""
            return f"[{names}{more}]"
        case shapes.Regions():
            return pluralise(int(np.isnan(np.asarray(value.vertices)[:, 0]).sum()), "region")
    if isinstance(value, shapes.MultiVertexShape):
        nouns = {shapes.Segments: "segment", shapes.Cells: "cell", shapes.Spans: "run"}
        return pluralise(len(value.vertices), nouns.get(type(value), "point"))
    return describe(value, plane, 7)


def touched_points(snapshot: Snapshot) -> list[int]:
    """Return the sorted indices of the input points that this step's changed variables refer to.

    Only points, segments, support lines, discs and small groups of points are considered.
    """

    def vertices(value: Value) -> Iterator[Any]:
        match value:
            case shapes.Point(vertex) | shapes.SupportLine(vertex) | shapes.Disc(vertex):
                yield vertex
            case shapes.Segment(start, end):
                yield from (start, end)
            case shapes.Points(members) if len(members) <= SMALL:
                yield from members

    found = (v for name in snapshot.changed for v in vertices(snapshot.variables[name]))
    return sorted({int(vertex) for vertex in found if isinstance(vertex, int | np.integer)})


def source_name(file: str) -> str:
    """Return the name to display for a source file.

    A built-in algorithm's file is shown with its folder, because each is called `algorithm.py`.
    """
    path = Path(file)
    return f"{path.parent.name}/{path.name}" if path.is_relative_to(_ALGORITHMS) else path.name


def _indices(shape: shapes.Points | shapes.Polygon) -> Any:
    """Return the shape's vertices if they are indices of input points, and otherwise ()."""
    vertices = np.asarray(shape.vertices)
    return vertices if vertices.ndim == 1 else ()
