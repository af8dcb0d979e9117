"""Telling from a column's name what it holds."""

import re

_X = {"x", "lon", "long", "lng", "longitude", "easting", "eastings", "east", "xcoord", "xpos"}
_Y = {"y", "lat", "latitude", "northing", "northings", "north", "ycoord", "ypos"}
_DEGREES = {"lon", "long", "lng", "longitude", "lat", "latitude"}
_ID = {"id", "index", "idx", "row", "no", "nr", "num", "number", "fid", "objectid", "unnamed", "#"}


def _words(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    return re.findall(r"[^\W\d_]+|#", spaced.casefold())


def axis_named(name: str) -> tuple[str, bool] | None:
    """The axis that a name speaks of, and whether it says nothing else ("x", not "x error")."""
    words = _words(re.sub(r"[(\[].*", "", name))
    axes = [axis for axis, names in (("x", _X), ("y", _Y)) if names.intersection(words)]
    return (axes[0], len(words) == 1) if len(axes) == 1 else None


def is_degrees(name: str) -> bool:
    return bool(_DEGREES.intersection(_words(name)))


def is_id(name: str) -> bool:
    return bool(_ID.intersection(_words(name)))
