"""Reading the variables of a running call, and finding the points that each stands for."""

import ast
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from algorithms.geometry.arrays import Location
from explorer.safe_repr import NUMBERS, is_integer, items_of, safe_repr
from explorer.user_code.debug.draw_options import INPUT, DrawOptions
from explorer.user_code.debug.expressions import SEQUENCES, code_of, dotted_name, evaluate, is_true
from explorer.user_code.debug.frames import Frame
from explorer.user_code.debug.match_points import PointMatcher, position_of
from explorer.user_code.debug.recording import RETURNED, Form, PointSets, Variable, Variables
from explorer.user_code.debug.source_analysis import Reference

_CACHE_ABOVE = 32
"""A collection with more items than this is cached, and read again only if its items change."""


class Scope:
    """The variables of one running call. `refresh` reads them from the frame into `locals`."""

    def __init__(
        self, frame: Frame, caller: "Scope | None", matcher: PointMatcher, styles: DrawOptions
    ) -> None:
        self._frame, self._function, self._caller = frame, frame.function, caller
        self._matcher, self._styles = matcher, styles
        self._whole_values: dict[str, Any] = {}
        self._values: dict[str, Any] = {}
        """The same values, with each array cut down to the part that is in use."""
        self._set_at: dict[str, int] = {}
        self._not_points: set[str] = set()
        if function := frame.function:
            self._not_points = function.computed | function.given_results
            self._not_points |= {RETURNED} if function.returns_bounds else set()
        self._cache: dict[str, tuple[Any, Any, Variable]] = dict(caller._cache) if caller else {}
        self.locals: dict[str, Variable] = {}

    def refresh(self, line: int, *returned: Any, stored: Iterable[str] = ()) -> None:
        """Update `locals` after `line` has run.

        `returned` is the call's return value, if there is one. `stored` names the variables that
        the line assigned, whether or not their values changed.
        """
        before, now = self._whole_values, self._frame.read()
        self._whole_values = values = now.by_name | dict(zip([RETURNED], returned, strict=False))
        self._set_at |= {n: line for n, v in values.items() if v is not before.get(n, self)}
        self._set_at |= dict.fromkeys(stored, line)
        parts = {name: values[name][part.start : part.stop] for name, part in now.in_use.items()}
        self._values = values = values | parts
        self._not_points |= parts.keys()  # an array of two numbers is not a point
        used: Counter[Location] = Counter()
        self.locals = {name: self._describe(name, value, used) for name, value in values.items()}
        self._match_xy_variables(used)
        # A list of indices is resolved before the integers that may index it in turn.
        for are_numbers in False, True:
            for name, part in now.in_use.items():
                self.locals[name] = replace(self.locals[name], first_index=part.start)
            for name in (name for name in values if is_integer(values[name]) == are_numbers):
                self._resolve_index(name)
        for name in self._function.cycles & self.locals.keys() if self._function else ():
            if self.locals[name].form == "list":
                self.locals[name] = replace(self.locals[name], wraps_round=True)
        for name in now.shared | self._add_slice():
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
            if any(self.is_true(test) is (not needed) for test, needed in reference.guards):
                continue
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

    def is_true(self, test: ast.expr) -> bool | None:
        """Return the result that a test on integers has now, or None for any other test."""
        return is_true(test, self._whole_values)

    def point_of(self, names: Iterable[str]) -> int | None:
        """Return the point that the first of these variables to stand for one is at, or None."""
        found = (local for name in names if (local := self.locals.get(name)))
        return next((v.points[0] for v in found if v.form == "point" and v.points), None)

    def _describe(self, name: str, value: Any, used: Counter[Location]) -> Variable:
        """Describe one variable's value, using the cache if the value has not changed."""
        fingerprint = _fingerprint(value)
        if fingerprint is not None and name in self._cache and self._cache[name][0] == fingerprint:
            return self._cache[name][2]
        indexes = self._function and _source_name(name) in self._function.indices
        is_copy = type(value) is list and self._matcher.knows_arguments
        by_value = not (name in self._not_points or is_copy)
        if indexes and all(map(is_integer, items_of(value, 3) or [None])):
            by_value = False
        is_swapped = self._function is not None and name in self._function.swapped
        local = self._matcher.read_swapped(value) if is_swapped else None
        local = local or self._matcher.read(value, used, by_value=by_value)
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
            elif isinstance(x, SEQUENCES) and isinstance(y, SEQUENCES):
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
            if (indexed := self._list_named(whole)) is None or whole == name:
                continue
            points, first = indexed.points, indexed.first_index
            if all(0 <= number - first < len(points) for number in numbers):
                found = tuple(points[number - first] for number in numbers)
                pair = isinstance(value, tuple) and len(found) == 2
                form: Form = "point" if is_integer(value) else "pair" if pair else "list"
                text = f"{safe_repr(value)} → {self._matcher.describe_points(found)}"
                label = f"{whole}[{name}]"
                self.locals[name] = Variable(text, form, found, label=label, is_index=True)
            return

    def _list_named(self, name: str) -> Variable | None:
        """Return the list of this name in this call or a caller, or None if there is none."""
        if name == INPUT:
            return Variable("", "list", tuple(range(len(self._matcher.plane))))
        scope: Scope | None = self
        while scope and name not in scope.locals:
            scope = scope._caller
        return scope.locals[name] if scope and scope.locals[name].form == "list" else None

    def _add_slice(self) -> set[str]:
        """Add a variable such as `points[lo:hi]` for the part of a list that this call works on.

        If the caller chose that part, return a set with the whole list's name, as it is shared.
        """
        for bounds in self._function.slices if self._function else ():
            start, stop = (
                evaluate(bounds.start, self._whole_values),
                evaluate(bounds.stop, self._whole_values),
            )
            whole = self._list_named(bounds.whole) if bounds.whole in self.locals else None
            if whole and whole.points and is_integer(start) and is_integer(stop):
                part = whole.points[start - whole.first_index : stop - whole.first_index]
                text = self._matcher.describe_points(part) if part else "[]"
                self.locals[bounds.name] = Variable(text, "list", part)
                return {bounds.whole} if bounds.names[0] <= {*self._frame.parameters} else set()
        return set()

    def _resolve_reference(
        self, reference: Reference, used: Counter[Location]
    ) -> tuple[str, int] | None:
        """Return the label and the point for an expression such as `hull[j]`, or None."""
        node = reference.node
        if isinstance(node, ast.Subscript) and (whole := dotted_name(node.value)):
            row = getattr(node.slice, "elts", None) or [node.slice]  # the i of points[i, 0]
            indexed, index = self._list_named(whole), evaluate(row[0], self._whole_values)
            if indexed and indexed.points and is_integer(index):
                points, place = indexed.points, index - indexed.first_index
                inside = (0 if indexed.first_index else -len(points)) <= place < len(points)
                label = reference.text if len(row) == 1 else f"{whole}[{code_of(row[0])}]"
                return (label, points[place]) if inside else None
        if isinstance(node, ast.Name):
            return None
        point = self._matcher.point(evaluate(node, self._whole_values), used)
        return None if point is None else (reference.text, point)


def changed_variables(old: Variables, new: Variables) -> dict[str, Variable | None]:
    """Return the variables that are new or changed, and None for each that was removed."""
    gone: dict[str, Variable | None] = {name: None for name in old if name not in new}
    return gone | {name: local for name, local in new.items() if local != old.get(name)}


def _source_name(name: str) -> str:
    return "return" if name == RETURNED else name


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
