"""What the debugger needs from a snapshot."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import algorithms
from algorithms import Snapshot
from algorithms.geometry.plane import Plane
from algorithms.stepping import shapes
from algorithms.stepping.events import SMALL
from algorithms.stepping.narration import describe, format_number
from algorithms.stepping.shapes import Value
from algorithms.telling.words import counted

_OURS = Path(algorithms.__file__).parent
_LISTED = 8


def value_text(value: Value, plane: Plane) -> str:
    match value:
        case shapes.SupportLine(corner, angle):
            return f"through {plane.name(corner)}, at {np.degrees(angle):.1f}°"
        case shapes.Disc(centre, radius):
            return f"round {describe(shapes.Point(centre), plane)}, radius {format_number(radius)}"
        case shapes.Table():
            return counted(value.length or 0, "row")
        case shapes.Points() | shapes.Polygon() if len(indices := _indices(value)):
            names = ", ".join(plane.name(i) for i in indices[:_LISTED].tolist())
            return (
                f"[{names}]" if len(indices) <= _LISTED else f"[{names}, … {len(indices):,} in all]"
            )
        case shapes.Regions():
            return counted(int(np.isnan(np.asarray(value.vertices)[:, 0]).sum()), "region")
    if isinstance(value, shapes.Collected):
        nouns = {shapes.Segments: "segment", shapes.Cells: "cell", shapes.Spans: "run"}
        return counted(len(value.vertices), nouns.get(type(value), "point"))
    return describe(value, plane, 7)


def touched(snapshot: Snapshot) -> list[int]:
    """The points that this step's new values single out."""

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
    """Every method's file has the same name, so ours go with their folders."""
    path = Path(file)
    return f"{path.parent.name}/{path.name}" if path.is_relative_to(_OURS) else path.name


def source_text(file: str) -> str:
    try:
        return Path(file).read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def _indices(shape: shapes.Points | shapes.Polygon) -> Any:
    vertices = np.asarray(shape.vertices)
    return vertices if vertices.ndim == 1 else ()
