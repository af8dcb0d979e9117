"""One call of a C or C++ function, with the variables that are worth showing at each line."""

import re
from collections import Counter
from itertools import pairwise
from typing import Any

from explorer.safe_repr import is_integer
from explorer.user_code.debug.cpp.arrays import Array, Memory
from explorer.user_code.debug.cpp.parse_file import CppFunction
from explorer.user_code.debug.cpp.python_values import Variables
from explorer.user_code.debug.expressions import dotted_name, evaluate
from explorer.user_code.debug.frames import Frame, Values

_A_LENGTH = re.compile(r"[nmN]|_n|sz|cnt|len|.*(size|count|length|num).*", re.IGNORECASE)
_AN_END = re.compile(r"end|last|hi|r|e|right", re.IGNORECASE)


class CppFrame(Frame):
    """One call of a C or C++ function. `read` gives its variables as of the last `settle`."""

    def __init__(
        self, record: dict[str, Any], function: CppFunction, memory: Memory, shared: Variables
    ) -> None:
        analysis = function.analysis
        name = analysis.name if function.is_lambda else record["call"]
        parameters = ["this", *analysis.parameters]
        first = function.lines.start
        super().__init__(name, record["file"], first, parameters, analysis, function.statements)
        self._function, self._memory, self._shared = function, memory, shared
        self._own, self._pending = Variables(memory), dict[str, Any]()
        self._values, self.line = Values({}, set()), 0
        self._unset: set[str] = set()
        self._stops_on_line, self._is_over = 0, False
        self._borrowed = set(record["locals"]) - set(parameters) if function.is_lambda else set()
        """The names of the variables that a lambda has captured, or that are fields of `this`."""

    def read(self) -> Values:
        return self._values

    def receive(self, record: dict[str, Any]) -> None:
        """Take in a record's changes. They stay unseen until `settle` is called."""
        self._pending |= record["locals"]
        self._shared.update(record["globals"], None, [])

    def is_cleaning_up(self, line: int) -> bool:
        """Return whether the call is over but for its destructors, which visit earlier lines."""
        current, following = self.statements.at(self.line), self.statements.at(line)
        has_ended = self.line == self._function.lines[-1] or (current and current.always_returns)
        is_in_loop = following and any(loop.last >= self.line for loop in following.loops)
        goes_back = line < self.line and following is not current and not is_in_loop
        self._is_over |= bool(has_ended and goes_back)
        return self._is_over

    def is_about_to_bind(self, record: dict[str, Any]) -> bool:
        """Return whether this stop starts the first turn of `for (q : points)` on one line.

        The loop's variable holds rubbish then, so that turn and the start share a step.
        """
        line, has_changed = record["line"], record["locals"] or record["globals"]
        if self._stops_on_line != 2 or has_changed or line != self.line:
            self._stops_on_line = self._stops_on_line + 1 if line == self.line else 1
        statement = self.statements.at(line)
        return bool(statement and statement.binds_on_one_line) and self._stops_on_line == 2

    def settle(self, line: int, *, is_known: bool = False) -> None:
        """Bring the variables up to date, now that the call is about to run `line`.

        If the call `is_known` from earlier records, its arrays are not newly declared.
        """
        pending, self._pending, facts = self._pending, {}, self._function.facts
        new = pending.keys() - self._own.values.keys() - {*self.parameters}
        if not self.statements.at(line):  # an early `return` has jumped over their declarations
            self._pending = {name: pending.pop(name) for name in new}
        self._follow_unset(pending, set() if is_known else new & facts.uninitialised)
        self._borrowed |= set((pending.get("this") or {}).get("fields", ()))
        given = [*pending] if is_known else [*self.parameters, *self._borrowed]
        self._own.update(pending, facts.initialised, given)
        own, used = self._own.values, self._function.names
        shown = {name: v for name, v in own.items() if name in used or name not in self._borrowed}
        shown = {n: v for n, v in shown.items() if n not in self._unset or _starts_empty(v)}
        shared = {name: v for name, v in self._shared.values.items() if name in used - own.keys()}
        arrays = {name: v for name, v in (shown | shared).items() if isinstance(v, Array)}
        values = shown | shared | {name: array.items for name, array in arrays.items()}
        self._follow_counters(arrays, values, line)

        counts, in_use = self._given_lengths(arrays, values), {}
        for name, array in arrays.items():
            is_list = name in self._function.subscripted or name in counts or name in shared
            if array.kind == "pointer" and not is_list:
                values[name] = array.items[0]
            else:
                in_use[name] = self._memory.in_use(array, counts.get(name))
        self._values = Values(values, {*shared, *self._borrowed} & values.keys(), in_use)
        self._note_stores(arrays, values, line)
        self.line = line

    def _follow_unset(self, changes: dict[str, Any], declared: set[str]) -> None:
        """Keep track of the variables that have been declared, but not yet given a value."""
        statement = self.statements.at(self.line)
        mentions = Counter(each.text for each in (statement.references if statement else ()))
        self._unset -= {*changes, *mentions}
        self._unset |= {name for name in declared if mentions[name] <= 1}

    def _follow_counters(self, arrays: dict[str, Array], values: dict[str, Any], line: int) -> None:
        for counter in self._function.facts.counters:
            is_current = line in counter.lines or self.line in counter.lines
            if is_current and counter.array in arrays and is_integer(values.get(counter.variable)):
                self._memory.set_end(
                    arrays[counter.array], values[counter.variable] + counter.extra
                )

    def _given_lengths(self, arrays: dict[str, Array], values: dict[str, Any]) -> dict[str, int]:
        """Return the length of each pointer that has one beside it: `(p, n)` or `(begin, end)`."""
        pointers = {name: array for name, array in arrays.items() if array.kind == "pointer"}
        lengths = [
            n for n in self.parameters if _A_LENGTH.fullmatch(n) and is_integer(values.get(n))
        ]
        counts, filled = {}, {counter.array for counter in self._function.facts.counters}
        for name, following in pairwise([*self.parameters, ""]):
            if name not in pointers or name in filled:
                continue
            if following in pointers and _AN_END.fullmatch(following):
                counts[name] = max(0, pointers[following].slot(0)[1] - pointers[name].slot(0)[1])
            elif following in lengths:
                counts[name] = values[following]
            elif len(lengths) == 1 and name in self._function.subscripted:
                counts[name] = values[lengths[0]]
        return counts

    def _note_stores(self, arrays: dict[str, Array], values: dict[str, Any], line: int) -> None:
        """Note the items that the line is about to write to."""
        statement = self.statements.at(line)
        if statement and statement.is_one_line_loop and line != self.line:
            return  # the loop has not set its variable yet
        for item in self._function.facts.stores.get(line, ()):
            array, index = arrays.get(dotted_name(item.value)), evaluate(item.slice, values)
            if array and is_integer(index) and 0 <= index < len(array.items):
                self._memory.store(array, index)


def _starts_empty(value: Any) -> bool:
    """Return whether a variable is shown as empty before it is set, and not with rubbish in it."""
    return value.kind != "pointer" if isinstance(value, Array) else isinstance(value, list | dict)
