"""Looking at a user's values without running any of their code: no `__repr__`, no property."""

import types
from collections import deque
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

MOST_ITEMS = 16
_MOST_LETTERS = 240
_BRACKETS: dict[Any, str] = {list: "[]", tuple: "()", deque: "[]", set: "{}", frozenset: "{}"}
NUMBERS = int, float, np.integer, np.floating, Fraction, Decimal
CODE = types.FunctionType, types.BuiltinFunctionType, types.MethodType, types.ModuleType, type


def items_of(value: Any, most: int | None = None) -> list[Any] | None:
    """The items of a built-in collection or an array."""
    for kind in _BRACKETS:
        if isinstance(value, kind):
            return list(islice(kind.__iter__(value), most))
    return value[:most].tolist() if isinstance(value, np.ndarray) and value.ndim else None


def fields_of(value: Any) -> dict[str, Any]:
    """What an object stores."""
    if isinstance(value, CODE):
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


def in_words(value: Any, named: Callable[[Any], str | None] = lambda _: None) -> str:
    """Like `repr`, but short. `named` may know a better name for a part of the value."""
    text = _words(value, named, 3)
    return text if len(text) <= _MOST_LETTERS else text[:_MOST_LETTERS] + "…"


def _words(value: Any, named: Callable[[Any], str | None], depth: int) -> str:
    if isinstance(value, np.generic):
        value = value.item()
    if type(value) is int and value.bit_length() > 1000:
        return f"an integer of {value.bit_length():,} bits"
    if type(value) in (str, bytes):
        return repr(value[:_MOST_LETTERS])
    if name := named(value):
        return name
    if value is None or type(value) in (bool, complex, range, *NUMBERS):
        return str(value)
    if isinstance(value, CODE):
        return f"<{value.__name__}>"
    if not depth:
        return "…"

    def listed(parts: list[str]) -> str:
        return ", ".join(parts[:MOST_ITEMS]) + ", …" * (len(parts) > MOST_ITEMS)

    def inner(item: Any) -> str:
        return _words(item, named, depth - 1)

    if isinstance(value, dict):
        entries = islice(dict.items(value), MOST_ITEMS + 1)
        return "{" + listed([f"{_words(k, _nameless, 1)}: {inner(v)}" for k, v in entries]) + "}"
    if fields := fields_of(value):
        parts = [f"{k}={inner(v)}" for k, v in islice(fields.items(), MOST_ITEMS + 1)]
        return f"{type(value).__name__}({listed(parts)})"
    if (items := items_of(value, MOST_ITEMS + 1)) is not None:
        left, right = tuple(_BRACKETS.get(type(value), "[]"))
        return left + listed([inner(item) for item in items]) + right
    return str(complex(value)) if isinstance(value, complex) else f"<{type(value).__name__}>"


def _nameless(_: Any) -> None:
    return None


def is_integer(value: Any) -> bool:
    return isinstance(value, int | np.integer) and not isinstance(value, bool)
