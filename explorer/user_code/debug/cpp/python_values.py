"""Converting the values that gdb has read to the Python values that they are most like."""

from functools import cache
from types import SimpleNamespace
from typing import Any

from explorer.safe_repr import Verbatim, safe_repr
from explorer.user_code.debug.cpp.arrays import Array, Memory
from explorer.user_code.debug.match_points import position_of

_LAMBDA = {"text": "<function>"}


class Variables:
    """Some variables of the program, which are kept up to date from the changes in its records."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self.values: dict[str, Any] = {}

    def update(self, changes: dict[str, Any], clean: set[str] | None, given: list[str]) -> None:
        """Apply a record's changes.

        `clean` names the arrays that never held leftovers, or is None if none did. `given` names
        the parameters, whose arrays were declared elsewhere.
        """
        for name, read in changes.items():
            if name == "this" and "fields" in (read or {}) and not position_of(as_python(read)):
                self.update(read["fields"], None, list(read["fields"]))
            elif read is None or read == _LAMBDA:
                self.values.pop(name, None)
            elif isinstance(read, dict) and "array" in read:
                array = _as_array(read)
                is_declared_here = clean is not None and name not in {*self.values, *given}
                if is_declared_here and array.kind == "array":
                    self._memory.forget(array)
                is_clean = array.kind == "vector" or clean is None or name in clean
                self._memory.observe(array, starts_clean=is_clean and array.kind != "pointer")
                self.values[name] = array
            else:
                self.values[name] = as_python(read)


def as_python(read: Any) -> Any:
    """Convert a value as `in_gdb/values.py` has written it."""
    match read:
        case {"struct": name, "fields": fields}:
            return _struct_type(name)(**{field: as_python(v) for field, v in fields.items()})
        case {"tuple": items}:
            return tuple(map(as_python, items))
        case {"array": items, "kind": "pointer"}:
            return as_python(items[0])
        case {"array": items} | {"list": items}:
            return list(map(as_python, items))
        case {"map": entries}:
            return {_as_key(as_python(key)): as_python(value) for key, value in entries}
        case bool():
            return Verbatim(str(read).lower())
        case {"text": text}:
            return Verbatim(text)
    return read


@cache
def _struct_type(name: str) -> type:
    return type(name, (SimpleNamespace,), {})


def _as_key(value: Any) -> Any:
    return value if isinstance(value, int | float | str) else Verbatim(safe_repr(value))


def _as_array(read: dict[str, Any]) -> Array:
    items = read["array"]
    zeros = [_is_zero(item) for item in items]
    return Array(list(map(as_python, items)), read["kind"], read["size"], read["address"], zeros)


def _is_zero(read: Any) -> bool:
    """Return whether a value is what a global starts out as."""
    match read:
        case {"fields": fields}:
            return all(map(_is_zero, fields.values()))
        case {"tuple": items} | {"list": items} | {"array": items} | {"map": items}:
            return all(map(_is_zero, items))
    return not read or read == {"text": "null"}
