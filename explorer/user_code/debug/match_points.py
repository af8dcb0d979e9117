"""Recognising the input's points in a user's values, whatever types they keep them in."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Location
from algorithms.geometry.plane import Plane
from explorer.safe_repr import NUMBERS, fields_of, in_words, is_integer, items_of
from explorer.user_code.calling.takes import AXES
from explorer.user_code.debug.recording import Form, Local

_MOST_NAMED = 24
_MOST_ITEMS = 20_000
_DEPTH = 3


class Matcher:
    """Repeated points make a match by value ambiguous, so identity comes first."""

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self._copies: dict[Location, list[int]] = {}
        for i, place in enumerate(plane.at):
            self._copies.setdefault(place, []).append(i)
        self._known: dict[int, tuple[int, Any]] = {}  # it keeps each object, and so its id
        self.columns: list[Any] = []

    def meet(self, points: Mapping[int, Any], arguments: Mapping[str, Any]) -> None:
        """Learn the objects that a function is about to be given, and its xs and ys if any."""
        self._known = {id(item): (point, item) for point, item in points.items()}
        self.columns = [v for form, v in arguments.items() if form.partition(":")[0] in AXES]

    def at(self, place: Location | None, used: Counter[Location] | None = None) -> int | None:
        """The point at a place. `used` counts matches, so that repeats get each copy in turn."""
        if place is None or not (copies := self._copies.get(place)):
            return None
        if used is None:
            return copies[0]
        used[place] += 1
        return copies[(used[place] - 1) % len(copies)]

    def known(self, value: Any) -> int | None:
        """By identity, unless the code has since moved it."""
        point, _ = self._known.get(id(value), (None, None))
        if point is None or type(value) in (tuple, complex):
            return point
        return point if place_of(value) in (self.plane.at[point], None) else None

    def point(self, value: Any, used: Counter[Location] | None = None) -> int | None:
        if (point := self.known(value)) is not None:
            return point
        if type(value) in (tuple, list) and len(value) == 3:  # a point with its number
            for number, *place in (value[2], *value[:2]), value:
                copies = self._copies.get(place_of(place) or (np.nan, np.nan), ())
                if is_integer(number) and (found := {number, number - 1} & {*copies}):
                    return int(max(found))
        return self.at(place_of(value), used)

    def read(self, value: Any, used: Counter[Location], *, by_value: bool = True) -> Local:
        """`used` is shared by the single points of one call."""
        if value is None or isinstance(value, (*NUMBERS, str)):
            return Local(in_words(value), "integers" if is_integer(value) else "other")
        if (point := self.point(value, used) if by_value else self.known(value)) is not None:
            x, y = (repr(v).removesuffix(".0") for v in self.plane.at[point])
            return Local(f"{self.words([point])} ({x}, {y})", "point", (point,))
        if place := place_of(value):
            return Local(in_words(value), "point", places=(place,), quiet=True)
        return self._collection(value)

    def words(self, points: Sequence[int]) -> str:
        names = ", ".join(map(self.plane.name, points[:_MOST_NAMED]))
        more = f", … {len(points):,} in all" * (len(points) > _MOST_NAMED)
        return f"point{'s' * (len(points) > 1)} {names}{more}"

    def zipped(self, xs: Sequence[Any], ys: Sequence[Any]) -> tuple[int, ...] | None:
        """The points of two parallel lists."""
        used: Counter[Location] = Counter()
        points = [self.at(place_of(place), used) for place in zip(xs, ys, strict=False)]
        found = tuple(point for point in points if point is not None)
        return found if len(xs) == len(ys) == len(found) else None

    def _collection(self, value: Any) -> Local:
        items, used = _parts(value), Counter[Location]()
        if not items:
            return Local(in_words(value), "list" if isinstance(value, list) else "other")
        if all(map(is_integer, items)):
            return Local(in_words(value), "integers")
        groups = [self._within(item, used, _DEPTH) for item in items]
        if not all(groups) and all(places := [place_of(item) for item in items]):
            placed = tuple(filter(None, places))
            # A sweep keeps its points as (y, x).
            if points := self.zipped([y for _, y in placed], [x for x, _ in placed]):
                return Local(f"{self.words(points)}, as (y, x)", "list", points)
            return Local(in_words(value), "list", places=placed, quiet=True)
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
        return Local(self.words(points) if plain else in_words(value, self._name), form, points)

    def _within(self, value: Any, used: Counter[Location], depth: int) -> list[int]:
        if isinstance(value, NUMBERS):
            return []
        if (point := self.point(value, used)) is not None:
            return [point]
        parts = _parts(value) if depth > 1 else []
        return [point for part in parts for point in self._within(part, used, depth - 1)]

    def _name(self, value: Any) -> str | None:
        return None if (point := self.point(value)) is None else self.words([point])


def place_of(value: Any) -> Location | None:
    """The (x, y) of a pair of numbers, a complex number, or a dict or an object with both."""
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
    if isinstance(value, np.ndarray) and value.ndim > 1 and value.shape[1:] not in ((2,), (2, 2)):
        return []  # a table of distances or of differences
    if isinstance(value, dict):
        return list(dict.values(value))[:_MOST_ITEMS]
    items = items_of(value, _MOST_ITEMS)
    return [*fields_of(value).values()] if items is None else items
