"""Making instances of a user's own class of points."""

import re
from collections.abc import Callable
from typing import Any

from explorer.user_code.calling.parameters import positional, required_names

Factory = Callable[[float, float, int], Any]
"""A function that makes a point from its x, its y and its index."""

_AXES = [("x", "y"), ("east", "north"), ("easting", "northing"), ("col", "row"), ("column", "row")]
_AXES += [(x, y) for x in ("lon", "lng", "long", "longitude") for y in ("lat", "latitude")]
_POSITION = re.compile(r"_*(pos|position|loc|location|coords?|coordinates|xy|point)", re.I)
_TEXT = re.compile(r"name|label|title|city|tag|colou?r", re.I)
_HEIGHT = re.compile(r"_*(z|alt|altitude|height|elevation)", re.I)


def point_factory(kind: Any) -> Factory:
    """Return a function that makes an instance of a user's point class from (x, y, index).

    The constructor may take x and y, or one tuple, with other things such as a name. It may also
    take nothing, in which case `.x` and `.y` are set afterwards.
    """
    needed, offered = required_names(kind), positional(kind)
    if len(needed) > 1 and (by_names := _factory_by_names(kind, needed)):
        return by_names
    if len(needed) > 2 and needed[0].lower().startswith("x"):
        return kind
    if len(needed) > 2:
        return lambda x, y, i: kind(i, x, y)
    takes_many = any(p.kind is p.VAR_POSITIONAL for p in offered) and tuple not in kind.__mro__
    if len(offered) > 1 or takes_many or complex in kind.__mro__:
        return lambda x, y, _: kind(x, y)
    if offered:
        return lambda x, y, _: kind((x, y))

    def set_attributes(x: float, y: float, _: int) -> Any:
        point = kind()
        point.x, point.y = x, y
        return point

    return set_attributes


def _factory_by_names(kind: Any, names: list[str]) -> Factory | None:
    """Return a factory if the parameters' names say which take the coordinates, or else None."""
    axes = _coordinate_parameters(names)
    position = next(filter(_POSITION.fullmatch, names), None)
    if not (axes or position) or (axes and len(names) == 2):
        return None

    def make(x: float, y: float, i: int) -> Any:
        values: dict[Any, Any] = (
            dict(zip(axes, (x, y), strict=True)) if axes else {position: (x, y)}
        )
        return kind(*(values.get(name, _other_argument(name, i)) for name in names))

    return make


def _coordinate_parameters(names: list[str]) -> list[str]:
    """Return the two names that stand for x and y, such as `pos_x` and `pos_y`, or []."""
    words = {name: re.findall(r"[a-z]+", re.sub("([A-Z])", r"_\1", name).lower()) for name in names}
    for axes in _AXES:
        found = [[name for name in names if axis in words[name]] for axis in axes]
        if all(found):
            return [min(each, key=len) for each in found]
    return []


def _other_argument(name: str, index: int) -> Any:
    """Return a harmless value for a parameter that is not a coordinate."""
    if _HEIGHT.fullmatch(name):
        return 0
    return f"P{index}" if _TEXT.search(name) else index
