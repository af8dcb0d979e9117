"""Inspecting and printing a user's values without running any of the user's code.

A `__repr__`, a property or an `__iter__` could be slow, raise, or change the run being watched.
"""

import types
from collections import deque
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any, TypeGuard

import numpy as np

from algorithms.story_helpers.phrases import join_first

MAX_ITEMS = 16
_MAX_CHARACTERS = 240
_BRACKETS: dict[Any, str] = {list: "[]", tuple: "()", deque: "[]", set: "{}", frozenset: "{}"}
NUMBERS = int, float, np.integer, np.floating, Fraction, Decimal
CODE_TYPES = types.FunctionType, types.BuiltinFunctionType, types.MethodType, types.ModuleType, type
_Namer = Callable[[Any], str | None]


class Verbatim(str):
    """Words that stand in for a value, such as "null". They are printed with no quotes."""


def items_of(value: Any, limit: int | None = None) -> list[Any] | None:
    """Return the first `limit` items of a list, tuple, deque, set or array, and otherwise None."""
    for kind in _BRACKETS:
        if isinstance(value, kind):
            return list(islice(kind.__iter__(value), limit))
    return value[:limit].tolist() if isinstance(value, np.ndarray) and value.ndim else None


def fields_of(value: Any) -> dict[str, Any]:
    """Return an object's attributes by name, from its `__dict__`, slots or named tuple fields."""
    if isinstance(value, CODE_TYPES):
        return {}
    kind = type(value)
    if isinstance(value, tuple):
        return dict(zip(getattr(kind, "_fields", ()), items_of(value) or (), strict=False))
    fields = dict(object.__getattribute__(value, "__dict__")) if kind.__dictoffset__ else {}
    for owner in kind.__mro__:
        for name, slot in vars(owner).items() if "__slots__" in vars(owner) else ():
            if isinstance(slot, types.MemberDescriptorType):
                try:
                    fields[name] = slot.__get__(value)
                except AttributeError:  # it has not been set yet
                    continue
    return fields


def safe_repr(value: Any, named: _Namer | None = None) -> str:
    """Return a short text like `repr(value)`, cut off in length and depth.

    `named` is asked about each part of the value. If it returns a name, that is shown instead.
    """
    text = _repr(value, named, 3)
    return text if len(text) <= _MAX_CHARACTERS else text[:_MAX_CHARACTERS] + "…"


def _repr(value: Any, named: _Namer | None, depth: int) -> str:
    if isinstance(value, np.generic):
        value = value.item()
    if type(value) is int and value.bit_length() > 1000:
        return f"an integer of {value.bit_length():,} bits"
    if type(value) is Verbatim:
        return value
    if type(value) in (str, bytes):
        return repr(value[:_MAX_CHARACTERS])
    if named and (name := named(value)):
        return name
    if value is None or type(value) in (bool, complex, range, *NUMBERS):
        return str(value)
    if isinstance(value, CODE_TYPES):
        return f"<{value.__name__}>"
    if not depth:
        return "…"

    listed = partial(join_first, limit=MAX_ITEMS)

    def inner(item: Any) -> str:
        return _repr(item, named, depth - 1)

    if isinstance(value, dict):
        entries = islice(dict.items(value), MAX_ITEMS + 1)
        return "{" + listed([f"{_repr(k, None, 1)}: {inner(v)}" for k, v in entries]) + "}"
    if fields := fields_of(value):
        parts = [f"{k}={inner(v)}" for k, v in islice(fields.items(), MAX_ITEMS + 1)]
        return f"{type(value).__name__}({listed(parts)})"
    if (items := items_of(value, MAX_ITEMS + 1)) is not None:
        left, right = tuple(_BRACKETS.get(type(value), "[]"))
        return left + listed([inner(item) for item in items]) + right
    return str(complex(value)) if isinstance(value, complex) else f"<{type(value).__name__}>"


def is_integer(value: Any) -> TypeGuard[int]:
    return isinstance(value, int | np.integer) and not isinstance(value, bool)
