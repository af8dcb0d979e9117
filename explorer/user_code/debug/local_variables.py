"""The variables of one call, and the points that each stands for."""

import ast
import math
import operator
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from types import FrameType
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Location
from explorer.safe_repr import CODE, NUMBERS, fields_of, in_words, is_integer, items_of
from explorer.user_code.debug.draw_options import INPUT, Wishes
from explorer.user_code.debug.index_analysis import Function, dotted_name
from explorer.user_code.debug.match_points import Matcher, place_of
from explorer.user_code.debug.recording import RETURNED, Form, Local
from explorer.user_code.debug.source_analysis import Mention

_LONG = 32  # a longer collection is read again only when its items are other objects
_SEQUENCES = list, tuple, deque, np.ndarray
_ARITHMETIC: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.RShift: operator.rshift,
    ast.BitAnd: operator.and_,
}


class Scope:
    def __init__(
        self,
        frame: FrameType,
        function: Function | None,
        caller: "Scope | None",
        matcher: Matcher,
        wishes: Wishes,
    ) -> None:
        self._frame, self._function, self._caller = frame, function, caller
        self._matcher, self._wishes = matcher, wishes
        self._values: dict[str, Any] = {}
        self._set_at: dict[str, int] = {}
        self._not_points: set[str] = set(function.computed if function else ())
        self._read: dict[str, tuple[Any, Any, Local]] = dict(caller._read) if caller else {}
        self.locals: dict[str, Local] = {}

    def look(self, line: int, *returned: Any, stored: Iterable[str] = ()) -> None:
        """Bring `locals` up to date, after a line has run."""
        before, (values, borrowed) = self._values, self._gather()
        self._values = values = values | dict(zip([RETURNED], returned, strict=False))
        self._set_at |= {n: line for n, v in values.items() if v is not before.get(n, self)}
        self._set_at |= dict.fromkeys(stored, line)
        used: Counter[Location] = Counter()
        self.locals = {name: self._local(name, value, used) for name, value in values.items()}
        self._pair_up(used)
        for name in values:
            self._follow_index(name)
        borrowed |= self._open_window()
        for name in borrowed:
            if self.locals[name].is_collection:
                self.locals[name] = replace(self.locals[name], borrowed=True)

    def in_hand(self, mentions: Iterable[Mention]) -> tuple[dict[str, int], set[frozenset[int]]]:
        """The single points that some mentions name, and which points they name together.

        `dist(a, b) > dist(a, c)` has a with b and a with c, but not b with c.
        """
        named: dict[str, int] = {}
        groups: dict[object, set[int]] = {}
        singles: list[tuple[Mention, int]] = []
        used: Counter[Location] = Counter()
        for mention in mentions:
            if (local := self.locals.get(mention.text)) is None:
                found = self._subscript(mention, used)
            elif local.form == "pair":
                groups[mention.text], found = {*local.points}, None
            else:
                counts = local.form == "point" and (mention.handed_on or not local.is_index)
                found = (mention.text, local.points[0]) if counts and local.points else None
            if found:
                singles.append((mention, named.setdefault(*found)))
        for mention, point in singles:
            shared = (c for c in mention.calls if len({p for m, p in singles if c in m.calls}) > 1)
            groups.setdefault(next(shared, None), set()).add(point)
        return named, {frozenset(group) for group in groups.values() if len(group) > 1}

    def _gather(self) -> tuple[dict[str, Any], set[str]]:
        """Its own variables, the globals that it uses, and the fields of `self`."""
        frame, code = self._frame, self._frame.f_code
        outer = {name: frame.f_globals[name] for name in code.co_names if name in frame.f_globals}
        outer = {name: v for name, v in outer.items() if v is not getattr(math, name, self)}
        values = {
            name: value
            for name, value in (dict(frame.f_locals) | outer | dict(frame.f_locals)).items()
            if name.isidentifier() and not name.startswith("__") and not _is_code(value)
        }
        borrowed = {*outer, *code.co_freevars} & values.keys()
        if "self" in values and not place_of(values["self"]):
            fields = {f"self.{name}": v for name, v in fields_of(values.pop("self")).items()}
            return values | fields, borrowed - {"self"} | fields.keys()
        return values, borrowed

    def _local(self, name: str, value: Any, used: Counter[Location]) -> Local:
        mark = _fingerprint(value)
        if mark is not None and name in self._read and self._read[name][0] == mark:
            return self._read[name][2]
        indexes = self._function and _source_name(name) in self._function.indices
        by_value = not (name in self._not_points or type(value) is list)
        if indexes and all(map(is_integer, items_of(value, 3) or [None])):
            by_value = False
        local = self._matcher.read(value, used, by_value=by_value)
        if local.form == "point" and local.places and name != RETURNED:
            self._not_points.add(name)
        if mark is not None and (isinstance(value, NUMBERS) or len(value) > _LONG):
            self._read[name] = mark, items_of(value) or value, local  # the items keep their ids
        return local

    def _pair_up(self, used: Counter[Location]) -> None:
        """Read xs with ys, x1 with y1, and the u and v of `u, v = point`."""
        values, unpacked = self._values, self._function.unpacked if self._function else []
        given = [
            name for column in self._matcher.columns for name in values if values[name] is column
        ]
        alike = [pair for pair in _partners(tuple(values)) if pair[0] != "dx"]
        unpacked = [(x, y) for x, y in unpacked if (y, x) not in alike]
        for first, second in dict.fromkeys(
            [*alike, *unpacked, *zip(given, given[-1:], strict=False)]
        ):
            x, y, label = values.get(first), values.get(second), f"({first}, {second})"
            if isinstance(x, NUMBERS) and isinstance(y, NUMBERS):
                if {first, label} & self._not_points:
                    continue
                point = self._matcher.at(place_of((x, y)), used)
                points: tuple[int, ...] = () if point is None else (point,)
                if not points and (first, second) not in alike:
                    self._not_points.add(label)
            elif isinstance(x, _SEQUENCES) and isinstance(y, _SEQUENCES):
                # The p and q of `p, q = pair` may spell two other points when read downwards.
                singles = (self.locals[name] for name in (first, second) if name not in given)
                if any(local.form == "point" and local.points for local in singles):
                    continue
                points = self._zipped(first, x, y)
            else:
                continue
            for name in (first, second) if points else ():
                text = f"{in_words(values[name])} → {self._matcher.words(points)}"
                form: Form = "point" if isinstance(x, NUMBERS) else "list"
                self.locals[name] = Local(text, form, points, label=label, quiet=name == second)

    def _zipped(self, name: str, xs: Any, ys: Any) -> tuple[int, ...]:
        key, mark = f"zip {name}", (_fingerprint(xs), _fingerprint(ys))
        if key not in self._read or self._read[key][0] != mark:
            items = items_of(xs) or [], items_of(ys) or []
            self._read[key] = mark, items, Local("", points=self._matcher.zipped(*items) or ())
        return self._read[key][2].points

    def _follow_index(self, name: str) -> None:
        value, wished = self._values[name], self._wishes.list_indexed_by(name)
        function, set_at = self._function, self._set_at[name]
        uses = function.lists_indexed_by(_source_name(name), set_at) if function else []
        slots, whole = function.index_slots.get(name, ((), "")) if function else ((), "")
        if slots and type(value) is tuple and len(value) == 3:
            numbers, uses = [value[slot] for slot in slots], [whole]
        else:
            numbers = (
                [value]
                if is_integer(value)
                else items_of(value, None if wished or uses else 0) or []
            )
        if not (wished or uses) or (self.locals[name].points and not wished):
            return
        if not numbers or not all(map(is_integer, numbers)):
            return
        for whole in [wished] if wished else uses:
            if (points := self._list(whole)) is None or whole == name:
                continue
            if all(0 <= number < len(points) for number in numbers):
                found = tuple(points[number] for number in numbers)
                pair = isinstance(value, tuple) and len(found) == 2
                form: Form = "point" if is_integer(value) else "pair" if pair else "list"
                text = f"{in_words(value)} → {self._matcher.words(found)}"
                self.locals[name] = Local(
                    text, form, found, label=f"{whole}[{name}]", is_index=True
                )
            return

    def _list(self, name: str) -> tuple[int, ...] | None:
        """The points of a list, here or in a caller."""
        if name == INPUT:
            return tuple(range(len(self._matcher.plane)))
        scope: Scope | None = self
        while scope and name not in scope.locals:
            scope = scope._caller
        return scope.locals[name].points if scope and scope.locals[name].form == "list" else None

    def _open_window(self) -> set[str]:
        """Add the part of a list that this call works on, and name that list."""
        for window in self._function.windows if self._function else ():
            start, stop = self._evaluate(window.start), self._evaluate(window.stop)
            whole = self._list(window.whole)
            if whole and is_integer(start) and is_integer(stop) and window.whole in self.locals:
                part = whole[start:stop]
                text = self._matcher.words(part) if part else "[]"
                self.locals[window.name] = Local(text, "list", part)
                return {window.whole}
        return set()

    def _subscript(self, mention: Mention, used: Counter[Location]) -> tuple[str, int] | None:
        node = mention.node
        if isinstance(node, ast.Subscript) and (whole := dotted_name(node.value)):
            row = getattr(node.slice, "elts", None) or [node.slice]  # the i of points[i, 0]
            points, index = self._list(whole), self._evaluate(row[0])
            if points and is_integer(index):
                inside = -len(points) <= index < len(points)
                return (f"{whole}[{ast.unparse(row[0])}]", points[index]) if inside else None
        point = (
            None if isinstance(node, ast.Name) else self._matcher.point(self._evaluate(node), used)
        )
        return None if point is None else (mention.text, point)

    def _evaluate(self, node: ast.expr) -> Any:
        """Plain names and arithmetic, and None for the rest. It never runs the user's code."""
        if (name := dotted_name(node)) in self._values:
            return self._values[name or ""]
        match node:
            case ast.Constant(value):
                return value
            case ast.UnaryOp(ast.USub(), operand) if is_integer(value := self._evaluate(operand)):
                return -value
            case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
                a, b = self._evaluate(left), self._evaluate(right)
                if is_integer(a) and is_integer(b) and (b > 0 or type(op) in (ast.Add, ast.Sub)):
                    return _ARITHMETIC[type(op)](int(a), int(b))
            case ast.Attribute(owner, field):
                return fields_of(self._evaluate(owner)).get(field)
            case ast.Call(ast.Name("len"), [sized]):
                items = self._evaluate(sized)
                return len(items) if type(items) in _SEQUENCES and items_of(items, 1) else None
            case ast.Subscript(owner, key):
                items, index = self._evaluate(owner), self._evaluate(key)
                if type(items) in (list, tuple) and is_integer(index):
                    return items[index] if -len(items) <= index < len(items) else None
        return None


def differences(old: Mapping[str, Local], new: Mapping[str, Local]) -> dict[str, Local | None]:
    gone: dict[str, Local | None] = {name: None for name in old if name not in new}
    return gone | {name: local for name, local in new.items() if local != old.get(name)}


def _source_name(name: str) -> str:
    return "return" if name == RETURNED else name


def _is_code(value: Any) -> bool:
    return isinstance(value, CODE) or callable(value)


def _fingerprint(value: Any) -> Any:
    if isinstance(value, NUMBERS):
        return id(value)
    if isinstance(value, np.ndarray):
        return (value.shape, value.tobytes()) if value.ndim and value.size < 10**5 else None
    return list(map(id, value)) if type(value) in (list, tuple, deque, set) else None


@cache
def _partners(names: tuple[str, ...]) -> list[tuple[str, str]]:
    def with_y(name: str) -> Iterator[str]:
        for place, letter in enumerate(name):
            if letter in "xX":
                yield name[:place] + chr(ord(letter) + 1) + name[place + 1 :]

    return [(name, other) for name in names for other in with_y(name) if other in names]
