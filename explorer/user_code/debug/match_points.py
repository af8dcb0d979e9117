"""Recognising the input points inside a user's values, whatever types hold them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Location
from algorithms.geometry.plane import Plane
from explorer.safe_repr import NUMBERS, fields_of, is_integer, items_of, safe_repr
from explorer.user_code.calling.input_format import AXES
from explorer.user_code.debug.recording import Form, Variable

_MAX_NAMES = 24
_MAX_ITEMS = 20_000
_MAX_DEPTH = 3


class PointMatcher:
    """A lookup from a user's values to the indices of the input points.

    It matches by object identity first, because coordinates cannot tell duplicate points apart.
    """

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self._copies: dict[Location, list[int]] = {}
        for i, position in enumerate(plane.at):
            self._copies.setdefault(position, []).append(i)
        with np.errstate(over="ignore"):  # a C program may keep its coordinates as floats
            narrowed = plane.points.astype(np.float32).tolist()
        for position, (x, y) in zip(plane.at, narrowed, strict=True):
            self._copies.setdefault((x, y), self._copies[position])
        self.knows_arguments = False
        """Whether the code was passed its points, and did not build them from its input."""
        self._objects: dict[int, tuple[int, Any]] = {}  # by id; holding the object reserves the id
        self.columns: list[Any] = []
        """The function's arguments that hold only x coordinates or only y coordinates."""

    def register_arguments(self, points: Mapping[int, Any], arguments: Mapping[str, Any]) -> None:
        """Remember the objects that the function will get: its points, and its xs and ys if any.

        `points` is keyed by index, and `arguments` by the words of `--takes`.
        """
        self.knows_arguments = bool(arguments)
        self._objects = {id(item): (point, item) for point, item in points.items()}
        self.columns = [v for form, v in arguments.items() if form.partition(":")[0] in AXES]

    def at(self, position: Location | None, used: Counter[Location] | None = None) -> int | None:
        """Return the index of the input point at a position, or None if there is none.

        `used` counts the earlier matches, so that duplicate points are returned in turn.
        """
        if position is None or not (copies := self._copies.get(position)):
            return None
        if used is None:
            return copies[0]
        used[position] += 1
        return copies[(used[position] - 1) % len(copies)]

    def by_identity(self, value: Any) -> int | None:
        """Return the index of the point that this very object is, unless the code has moved it."""
        point, _ = self._objects.get(id(value), (None, None))
        if point is None or type(value) in (tuple, complex):
            return point
        return point if position_of(value) in (self.plane.at[point], None) else None

    def point(self, value: Any, used: Counter[Location] | None = None) -> int | None:
        """Return the index of the point that a value is, by identity or by coordinates, or None."""
        if (point := self.by_identity(value)) is not None:
            return point
        parts = value if type(value) in (tuple, list) else [*fields_of(value).values()]
        if len(parts) == 3 and not position_of(value):  # a point with its number
            for number, *position in (parts[2], *parts[:2]), parts:
                copies = self._copies.get(position_of(position) or (np.nan, np.nan), ())
                if is_integer(number) and (found := {number, number - 1} & {*copies}):
                    return int(max(found))
        return self.at(position_of(value), used)

    def read(self, value: Any, used: Counter[Location], *, by_value: bool = True) -> Variable:
        """Describe any value as a `Variable`, with the input points that it holds.

        All the variables of one call share `used`. Without `by_value`, a single point is recognised
        only by identity.
        """
        if value is None or isinstance(value, (*NUMBERS, str)):
            return Variable(safe_repr(value), "integers" if is_integer(value) else "other")
        if (point := self.point(value, used) if by_value else self.by_identity(value)) is not None:
            x, y = (repr(v).removesuffix(".0") for v in self.plane.at[point])
            return Variable(f"{self.describe_points([point])} ({x}, {y})", "point", (point,))
        if position := position_of(value):
            return Variable(safe_repr(value), "point", positions=(position,), hidden=True)
        return self._read_collection(value)

    def read_swapped(self, value: Any) -> Variable | None:
        """Describe a point or a collection that is stored as (y, x), or else return None."""
        is_one = type(value) is tuple and position_of(value) is not None
        positions = [position_of(item) for item in ([value] if is_one else _parts(value))]
        placed = list(filter(None, positions))
        points = self.zipped([x for _, x in placed], [y for y, _ in placed])
        if not points or len(placed) < len(positions):
            return None
        text = f"{self.describe_points(points)}, as (y, x)"
        return Variable(text, "point" if is_one else "list", points)

    def describe_points(self, points: Sequence[int]) -> str:
        """Return the points' names as text, such as "points 0, 3"."""
        names = ", ".join(map(self.plane.name, points[:_MAX_NAMES]))
        more = f", … {len(points):,} in all" if len(points) > _MAX_NAMES else ""
        return f"point{'s' if len(points) > 1 else ''} {names}{more}"

    def zipped(self, xs: Sequence[Any], ys: Sequence[Any]) -> tuple[int, ...] | None:
        """Return the points given by parallel lists of x and y, or None unless they all match."""
        used: Counter[Location] = Counter()
        points = [self.at(position_of(position), used) for position in zip(xs, ys, strict=False)]
        found = tuple(point for point in points if point is not None)
        return found if len(xs) == len(ys) == len(found) else None

    def _read_collection(self, value: Any) -> Variable:
        """Describe a container or an object by the points that it holds."""
        items, used = _parts(value), Counter[Location]()
        if not items:
            return Variable(safe_repr(value), "list" if isinstance(value, list) else "other")
        if all(map(is_integer, items)):
            return Variable(safe_repr(value), "integers")
        groups = [self._points_in(item, used, _MAX_DEPTH) for item in items]
        if not all(groups) and all(positions := [position_of(item) for item in items]):
            placed = tuple(filter(None, positions))
            # A sweep-line algorithm often stores its points as (y, x).
            swapped = self.read_swapped(value)
            return swapped or Variable(safe_repr(value), "list", positions=placed, hidden=True)
        points, sizes = tuple(p for group in groups for p in group), set(map(len, groups))
        ordered = items_of(value, 0) is not None and not isinstance(value, set | frozenset)
        form: Form = "group" if points else "other"
        if 0 < len(points) <= 2 and not (sizes == {1} and not isinstance(value, tuple)):
            form = "point" if len(points) == 1 else "pair"
        elif sizes == {1} and ordered:
            form = "list"
        elif sizes == {2} and ordered and all(isinstance(item, tuple) for item in items):
            form = "pairs"
        plain = sizes == {1} and self.point(items[0]) is not None and not isinstance(value, dict)
        text = self.describe_points(points) if plain else safe_repr(value, self._name)
        return Variable(text, form, points)

    def _points_in(self, value: Any, used: Counter[Location], depth: int) -> list[int]:
        """Return the input points found in a value, looking at most `depth` levels deep."""
        if isinstance(value, NUMBERS):
            return []
        if (point := self.point(value, used)) is not None:
            return [point]
        parts = _parts(value) if depth > 1 else []
        return [point for part in parts for point in self._points_in(part, used, depth - 1)]

    def _name(self, value: Any) -> str | None:
        return None if (point := self.point(value)) is None else self.describe_points([point])


def position_of(value: Any) -> Location | None:
    """Return the (x, y) of two numbers, a complex number, a dict or an object, or else None."""
    if isinstance(value, complex | np.complexfloating):
        return float(value.real), float(value.imag)
    if type(value) in (tuple, list) or isinstance(value, np.ndarray):
        parts = items_of(value, 3) or []
    else:
        fields = value if type(value) is dict and len(value) < 9 else fields_of(value)
        named = {name.strip("_").lower(): v for name, v in fields.items() if type(name) is str}
        if {"x", "y"} <= named.keys():
            parts = [named["x"], named["y"]]
        else:
            parts = [] if type(value) is dict else items_of(value, 3) or [*fields.values()]
    if len(parts) != 2 or not all(isinstance(v, NUMBERS) and type(v) is not bool for v in parts):
        return None
    try:
        return float(parts[0]), float(parts[1])
    except (OverflowError, ValueError):
        return None


def _parts(value: Any) -> list[Any]:
    """Return the items or fields of a value in which to look for points."""
    if isinstance(value, np.ndarray) and value.ndim > 1 and value.shape[1:] not in ((2,), (2, 2)):
        return []  # a table of distances or of differences
    if isinstance(value, dict):
        return list(dict.values(value))[:_MAX_ITEMS]
    items = items_of(value, _MAX_ITEMS)
    return [*fields_of(value).values()] if items is None else items
