"""Checking that the two polygons are simple, and drawing the edges that meet if they are not."""

from algorithms.geometry.plane import Plane
from algorithms.geometry.polygons import find_crossing
from algorithms.stepping import REJECTED, Polygon, Segment
from algorithms.stepping.shapes import Drawn


def check_polygons_are_simple(plane: Plane, polygons: bool) -> None:
    """Raise ValueError if `polygons` is true and either polygon crosses or touches itself."""
    for which, members in zip(("first", "second"), plane.sets, strict=True):
        if polygons and (edges := find_crossing(plane.at, members.tolist())):
            one, other = (f"{plane.name(i)}–{plane.name(j)}" for i, j in edges)
            raise ValueError(
                f"The {which} polygon crosses or touches itself: its edges {one} and {other} meet."
            )


def crossing_shapes(plane: Plane, polygons: bool) -> dict[str, Drawn]:
    """Return shapes for each polygon's outline, and for two edges where it crosses or touches.

    The page draws these when the input is rejected. There are none if `polygons` is false.
    """
    shapes: dict[str, Drawn] = {}
    for which, members in zip(("first", "second"), plane.sets, strict=True):
        if polygons and len(members):
            shapes[f"{which}_polygon"] = Polygon(members)
            for number, edge in enumerate(find_crossing(plane.at, members.tolist()) or []):
                shapes[f"{which}_{number}"] = Segment(*edge, REJECTED, "edges that meet")
    return shapes
