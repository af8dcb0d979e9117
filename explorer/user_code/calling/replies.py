"""What code has returned or printed, reduced to nested lists of numbers."""

import numbers
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from algorithms.results import Bipartition, Pair, Pairs
from explorer.safe_repr import fields_of, in_words
from explorer.scenes.scene import printable

Number = int | float | Decimal
"""A Decimal was printed with a point or an exponent, and knows how many digits it had."""

_DEEPEST = 5
_NUMBER = re.compile(
    r"(?<![\w.])[-+]?(?:(?:\d+\.\d+|\.\d+|\d{1,400})(?:e[-+]?\d{1,3})?|nan\b|inf(?:inity)?\b)", re.I
)
_LABEL = re.compile(r"^\s*(?:(?:case|test|scenario)[a-z ]*#?\s*\d+\s*[:.]?|#\d+:?)", re.I | re.M)


@dataclass(frozen=True)
class Reply:
    value: Any
    """Lists of numbers, or one of our result types. None if there was no answer at all."""
    given: str
    """The answer as its author would know it."""
    printed: bool = False
    numbering: list[int] | None = None
    """The case's index for each of the code's own, if they differ."""
    after: list[Number] | None = None
    """x and y of each point of the list, in the order that the function left it in."""


def printed_reply(text: str) -> Reply:
    """A list for each line that has numbers. Words are passed over, and so is `Case #1:`."""
    lines = (_NUMBER.findall(line) for line in _LABEL.sub("", text).splitlines())
    value = [
        [int(word) if word.lstrip("+-").isdigit() else Decimal(word) for word in line]
        for line in lines
        if line
    ]
    given = printable(" / ".join(text.strip()[:400].splitlines()), 300)
    return Reply(value, given or "nothing", printed=True)


def returned_reply(value: Any) -> Reply:
    if isinstance(value, str):
        return printed_reply(value)
    if isinstance(value, zip | map | filter):
        value = list(value)
    given = printable(in_words(value), 300)
    ours = value is None or isinstance(value, Pair | Pairs | Bipartition)
    return Reply(value if ours else plain(value), given)


def plain(value: Any, depth: int = _DEEPEST) -> Any:
    """A number, or a list of such values. A point becomes [x, y], whatever else it carries."""
    if isinstance(value, bool | np.bool_ | str | bytes) or value is None or not depth:
        return []
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    if isinstance(value, np.ndarray):
        return plain(value.tolist(), depth)
    if type(value) not in (list, tuple) and (point := coordinates(value)):
        return [plain(axis) for axis in point]
    if isinstance(value, Mapping):
        value = value.values()
    items = value if isinstance(value, Iterable) else fields_of(value).values()
    return [plain(item, depth - 1) for item in items]


def flat(value: Any) -> list[Number]:
    return [n for item in value for n in flat(item)] if isinstance(value, list) else [value]


def coordinates(value: Any) -> tuple[Any, Any] | None:
    """Of a complex number, or of a dict or an object that has an x and a y under any usual name."""
    if isinstance(value, complex):
        return value.real, value.imag
    fields = value if isinstance(value, dict) else fields_of(value)
    named = {str(name).rpartition("_")[2].lower(): item for name, item in fields.items()}
    x, y = named.get("x"), named.get("y")
    if x is None:
        with suppress(Exception):
            x, y = value.x, value.y
    return (x, y) if isinstance(x, numbers.Real) and isinstance(y, numbers.Real) else None
