"""Reading the variables of a running call, and finding the points that each stands for."""

import ast
import math
import operator
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from types import FrameType
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Location
from explorer.safe_repr import CODE_TYPES, NUMBERS, fields_of, is_integer, items_of, safe_repr
from explorer.user_code.debug.draw_options import INPUT, DrawOptions
from explorer.user_code.debug.index_analysis import FunctionAnalysis, dotted_name
from explorer.user_code.debug.match_points import PointMatcher, position_of
from explorer.user_code.debug.recording import RETURNED, Form, PointSets, Variable, Variables
from explorer.user_code.debug.source_analysis import Reference

_CACHE_ABOVE = 32
"""A collection with more items than this is cached, and read again only if its items change."""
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
    """The variables of one running call. `refresh` reads them from the frame into `locals`."""

    def __init__(
        self,
        frame: FrameType,
        function: FunctionAnalysis | None,
        caller: "Scope | None",
        matcher: PointMatcher,
        styles: DrawOptions,
    ) -> None:
        self._frame, self._function, self._caller = frame, function, caller
        self._matcher, self._styles = matcher, styles
        self._values: dict[str, Any] = {}
        self._set_at: dict[str, int] = {}
        self._not_points: set[str] = set(function.computed if function else ())
        self._cache: dict[str, tuple[Any, Any, Variable]] = dict(caller._cache) if caller else {}
        self.locals: dict[str, Variable] = {}

    def refresh(self, line: int, *returned: Any, stored: Iterable[str] = ()) -> None:
        """Update `locals` after `line` has run.

        `returned` is the call's return value, if there is one. `stored` names the variables that
        the line assigned, whether or not their values changed.
        """
        before, (values, shared) = self._values, self._read_frame()
        self._values = values = values | dict(zip([RETURNED], returned, strict=False))
        self._set_at |= {n: line for n, v in values.items() if v is not before.get(n, self)}
        self._set_at |= dict.fromkeys(stored, line)
        used: Counter[Location] = Counter()
        self.locals = {name: self._describe(name, value, used) for name, value in values.items()}
        self._match_xy_variables(used)
        for name in values:
            self._resolve_index(name)
        shared |= self._add_slice()
        for name in shared:
            if self.locals[name].is_collection:
                self.locals[name] = replace(self.locals[name], shared=True)

    def used_points(self, references: Iterable[Reference]) -> tuple[dict[str, int], PointSets]:
        """Return the single points that the expressions refer to, and the sets used together.

        The points are keyed by expression. In `dist(a, b) > dist(a, c)`, a is used together with b
        and with c, but b is not used together with c.
        """
        named: dict[str, int] = {}
        groups: dict[object, set[int]] = {}
        singles: list[tuple[Reference, int]] = []
        used: Counter[Location] = Counter()
        for reference in references:
            if (local := self.locals.get(reference.text)) is None:
                found = self._resolve_reference(reference, used)
            elif local.form == "pair":
                groups[reference.text], found = {*local.points}, None
            else:
                counts = local.form == "point" and (reference.passed_on or not local.is_index)
                found = (reference.text, local.points[0]) if counts and local.points else None
            if found:
                singles.append((reference, named.setdefault(*found)))
        for reference, point in singles:
            # Group each point by the innermost call around it that also has another point.
            calls = (c for c in reference.calls if len({p for r, p in singles if c in r.calls}) > 1)
            groups.setdefault(next(calls, None), set()).add(point)
        return named, {frozenset(group) for group in groups.values() if len(group) > 1}

    def _read_frame(self) -> tuple[dict[str, Any], set[str]]:
        """Return the call's variables by name, and the names of those shared with other calls.

        The variables are the locals, the globals that the function uses, and the fields of `self`.
        """
        frame, code = self._frame, self._frame.f_code
        outer = {name: frame.f_globals[name] for name in code.co_names if name in frame.f_globals}
        outer = {name: v for name, v in outer.items() if v is not getattr(math, name, self)}
        values = {
            name: value
            for name, value in (dict(frame.f_locals) | outer | dict(frame.f_locals)).items()
            if name.isidentifier() and not name.startswith("__") and not _is_code(value)
        }
        shared = {*outer, *code.co_freevars} & values.keys()
        if "self" in values and not position_of(values["self"]):
            fields = {f"self.{name}": v for name, v in fields_of(values.pop("self")).items()}
            return values | fields, shared - {"self"} | fields.keys()
        return values, shared

    def _describe(self, name: str, value: Any, used: Counter[Location]) -> Variable:
        """Describe one variable's value, using the cache if the value has not changed."""
        fingerprint = _fingerprint(value)
        if fingerprint is not None and name in self._cache and self._cache[name][0] == fingerprint:
            return self._cache[name][2]
        indexes = self._function and _source_name(name) in self._function.indices
        by_value = not (name in self._not_points or type(value) is list)
        if indexes and all(map(is_integer, items_of(value, 3) or [None])):
            by_value = False
        local = self._matcher.read(value, used, by_value=by_value)
        if local.form == "point" and local.positions and name != RETURNED:
            self._not_points.add(name)
        if fingerprint is not None and (isinstance(value, NUMBERS) or len(value) > _CACHE_ABOVE):
            # Keep the items alive, so that no other object can be given their ids.
            self._cache[name] = fingerprint, items_of(value) or value, local
        return local

    def _match_xy_variables(self, used: Counter[Location]) -> None:
        """Find variables that hold x and y separately, and mark them with their points.

        Examples are `xs` and `ys`, `x1` and `y1`, and the u and v of `u, v = point`.
        """
        values, unpacked = self._values, self._function.unpacked if self._function else []
        given = [
            name for column in self._matcher.columns for name in values if values[name] is column
        ]
        alike = [pair for pair in _xy_name_pairs(tuple(values)) if pair[0] != "dx"]
        unpacked = [(x, y) for x, y in unpacked if (y, x) not in alike]
        passed = zip(given, given[-1:], strict=False)
        for first, second in dict.fromkeys([*alike, *unpacked, *passed]):
            x, y, label = values.get(first), values.get(second), f"({first}, {second})"
            if isinstance(x, NUMBERS) and isinstance(y, NUMBERS):
                if {first, label} & self._not_points:
                    continue
                point = self._matcher.at(position_of((x, y)), used)
                points: tuple[int, ...] = () if point is None else (point,)
                if not points and (first, second) not in alike:
                    self._not_points.add(label)
            elif isinstance(x, _SEQUENCES) and isinstance(y, _SEQUENCES):
                # In `p, q = pair`, p and q are points, even if they also fit as xs and ys.
                singles = (self.locals[name] for name in (first, second) if name not in given)
                if any(local.form == "point" and local.points for local in singles):
                    continue
                points = self._zipped(first, x, y)
            else:
                continue
            for name in (first, second) if points else ():
                text = f"{safe_repr(values[name])} → {self._matcher.describe_points(points)}"
                form: Form = "point" if isinstance(x, NUMBERS) else "list"
                self.locals[name] = Variable(text, form, points, label=label, hidden=name == second)

    def _zipped(self, name: str, xs: Any, ys: Any) -> tuple[int, ...]:
        """Return the points whose coordinates are in two parallel lists, or (). This is cached."""
        key, fingerprint = f"zip {name}", (_fingerprint(xs), _fingerprint(ys))
        if key not in self._cache or self._cache[key][0] != fingerprint:
            items = items_of(xs) or [], items_of(ys) or []
            points = self._matcher.zipped(*items) or ()
            self._cache[key] = fingerprint, items, Variable("", points=points)
        return self._cache[key][2].points

    def _resolve_index(self, name: str) -> None:
        """If a variable holds indices into a list of points, mark it with those points."""
        value, chosen = self._values[name], self._styles.list_indexed_by(name)
        function, set_at = self._function, self._set_at[name]
        uses = function.lists_indexed_by(_source_name(name), set_at) if function else []
        slots, whole = function.index_slots.get(name, ((), "")) if function else ((), "")
        if slots and type(value) is tuple and len(value) == 3:
            numbers, uses = [value[slot] for slot in slots], [whole]
        elif is_integer(value):
            numbers = [value]
        else:
            numbers = items_of(value, None if chosen or uses else 0) or []
        if not (chosen or uses) or (self.locals[name].points and not chosen):
            return
        if not numbers or not all(map(is_integer, numbers)):
            return
        for whole in [chosen] if chosen else uses:
            if (points := self._points_of_list(whole)) is None or whole == name:
                continue
            if all(0 <= number < len(points) for number in numbers):
                found = tuple(points[number] for number in numbers)
                pair = isinstance(value, tuple) and len(found) == 2
                form: Form = "point" if is_integer(value) else "pair" if pair else "list"
                text = f"{safe_repr(value)} → {self._matcher.describe_points(found)}"
                label = f"{whole}[{name}]"
                self.locals[name] = Variable(text, form, found, label=label, is_index=True)
            return

    def _points_of_list(self, name: str) -> tuple[int, ...] | None:
        """Return the points of the named list in this call or a caller, or None if not found."""
        if name == INPUT:
            return tuple(range(len(self._matcher.plane)))
        scope: Scope | None = self
        while scope and name not in scope.locals:
            scope = scope._caller
        return scope.locals[name].points if scope and scope.locals[name].form == "list" else None

    def _add_slice(self) -> set[str]:
        """Add a variable such as `points[lo:hi]` for the part of a list that this call works on.

        Return a set with the whole list's name, or an empty set if there is no such part.
        """
        for bounds in self._function.slices if self._function else ():
            start, stop = self._evaluate(bounds.start), self._evaluate(bounds.stop)
            whole = self._points_of_list(bounds.whole)
            if whole and is_integer(start) and is_integer(stop) and bounds.whole in self.locals:
                part = whole[start:stop]
                text = self._matcher.describe_points(part) if part else "[]"
                self.locals[bounds.name] = Variable(text, "list", part)
                return {bounds.whole}
        return set()

    def _resolve_reference(
        self, reference: Reference, used: Counter[Location]
    ) -> tuple[str, int] | None:
        """Return the label and the point for an expression such as `hull[j]`, or None."""
        node = reference.node
        if isinstance(node, ast.Subscript) and (whole := dotted_name(node.value)):
            row = getattr(node.slice, "elts", None) or [node.slice]  # the i of points[i, 0]
            points, index = self._points_of_list(whole), self._evaluate(row[0])
            if points and is_integer(index):
                inside = -len(points) <= index < len(points)
                return (f"{whole}[{ast.unparse(row[0])}]", points[index]) if inside else None
        if isinstance(node, ast.Name):
            return None
        point = self._matcher.point(self._evaluate(node), used)
        return None if point is None else (reference.text, point)

    def _evaluate(self, node: ast.expr) -> Any:
        """Evaluate a simple expression without running the user's code, or return None."""
        if (name := dotted_name(node)) in self._values:
            return self._values[name]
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


def changed_variables(old: Variables, new: Variables) -> dict[str, Variable | None]:
    """Return the variables that are new or changed, and None for each that was removed."""
    gone: dict[str, Variable | None] = {name: None for name in old if name not in new}
    return gone | {name: local for name, local in new.items() if local != old.get(name)}


def _source_name(name: str) -> str:
    return "return" if name == RETURNED else name


def _is_code(value: Any) -> bool:
    return isinstance(value, CODE_TYPES) or callable(value)


def _fingerprint(value: Any) -> Any:
    """Return a cheap key that changes when the value does, or None if the value has no such key."""
    if isinstance(value, NUMBERS):
        return id(value)
    if isinstance(value, np.ndarray):
        return (value.shape, value.tobytes()) if value.ndim and value.size < 10**5 else None
    return list(map(id, value)) if type(value) in (list, tuple, deque, set) else None


@cache
def _xy_name_pairs(names: tuple[str, ...]) -> list[tuple[str, str]]:
    """Return the pairs of names that differ only by an x and a y, such as (x1, y1)."""

    def with_y(name: str) -> Iterator[str]:
        for place, letter in enumerate(name):
            if letter in "xX":
                yield name[:place] + chr(ord(letter) + 1) + name[place + 1 :]

    return [(name, other) for name in names for other in with_y(name) if other in names]
