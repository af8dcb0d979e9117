"""Refusing a polygon that is not simple, and showing where it is not."""

from algorithms.geometry.plane import Plane
from algorithms.geometry.polygons import find_crossing
from algorithms.stepping import REJECTED, Polygon, Segment
from algorithms.stepping.shapes import Drawn


def check_polygons_are_simple(plane: Plane, polygons: bool) -> None:
    for which, members in zip(("first", "second"), plane.sets, strict=True):
        if polygons and (edges := find_crossing(plane.at, members.tolist())):
            one, other = (f"{plane.name(i)}–{plane.name(j)}" for i, j in edges)
            raise ValueError(
                f"The {which} polygon crosses or touches itself: its edges {one} and {other} meet."
            )


def crossing_shapes(plane: Plane, polygons: bool) -> dict[str, Drawn]:
    shapes: dict[str, Drawn] = {}
    for which, members in zip(("first", "second"), plane.sets, strict=True):
        if polygons and len(members):
            shapes[f"{which}_polygon"] = Polygon(members)
            for number, edge in enumerate(find_crossing(plane.at, members.tolist()) or []):
                shapes[f"{which}_{number}"] = Segment(*edge, REJECTED, "edges that meet")
    return shapes
