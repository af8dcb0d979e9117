"""Reducing whatever a user's code returned or printed to nested lists of numbers."""

import numbers
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np

from algorithms.results import Bipartition, Pair, Pairs
from explorer.safe_repr import fields_of, safe_repr
from explorer.scenes.scene import printable

Number = int | float | Decimal
"""A number in an answer.

A number printed with a decimal point or an exponent is a Decimal, which keeps its count of digits.
"""

_MAX_DEPTH = 5
_NUMBER = re.compile(
    r"(?<![\w.])[-+]?(?:(?:\d+\.\d+|\.\d+|\d{1,400})(?:e[-+]?\d{1,3})?|nan\b|inf(?:inity)?\b)", re.I
)
_LABEL = re.compile(r"^\s*(?:(?:case|test|scenario)[a-z ]*#?\s*\d+\s*[:.]?|#\d+:?)", re.I | re.M)


@dataclass(frozen=True)
class RawAnswer:
    """The numbers that a user's code returned or printed, before we know what they mean."""

    value: Any
    """A number, nested lists of numbers, or one of our result types. None means no answer."""
    text: str
    """The answer as the code gave it, shortened for display."""
    printed: bool = False
    """Whether the numbers were parsed from text."""
    numbering: list[int] | None = None
    """The case's index of each point that the code got, or None if they were not reordered."""
    points_after: list[Number] | None = None
    """The coordinates x, y, x, y, … of the function's first list argument, after the call."""


def parse_printed(text: str) -> RawAnswer:
    """Parse printed text into one list of numbers for each line that has any.

    Words are ignored, and so are labels such as `Case #1:`.
    """
    lines = (_NUMBER.findall(line) for line in _LABEL.sub("", text).splitlines())
    value = [
        [int(word) if word.lstrip("+-").isdigit() else Decimal(word) for word in line]
        for line in lines
        if line
    ]
    shown = printable(" / ".join(text.strip()[:400].splitlines()), 300)
    return RawAnswer(value, shown or "nothing", printed=True)


def without_first_numbers(answer: RawAnswer, count: int) -> RawAnswer:
    """Return a printed answer without its first `count` numbers."""
    lines = []
    for line in answer.value if answer.printed else []:
        lines.append(line[max(0, count) :])
        count -= len(line)
    lines = [line for line in lines if line]
    shown = " / ".join(" ".join(map(str, line)) for line in lines[:100])
    return replace(answer, value=lines, text=printable(shown, 300) or "nothing")


def parse_returned(value: Any, passed: Mapping[int, list[float]] | None = None) -> RawAnswer:
    """Convert a function's return value to a `RawAnswer`. A string is read like printed output.

    `passed` has the coordinates of the objects that the function got as points, by their ids.
    """
    if isinstance(value, str):
        return parse_printed(value)
    if isinstance(value, zip | map | filter):
        value = list(value)
    shown = printable(safe_repr(value), 300)
    is_result = value is None or isinstance(value, Pair | Pairs | Bipartition)
    return RawAnswer(value if is_result else to_numbers(value, passed), shown)


def to_numbers(
    value: Any, passed: Mapping[int, list[float]] | None = None, depth: int = _MAX_DEPTH
) -> Any:
    """Convert any value to a number or to nested lists of numbers.

    A point becomes [x, y], without its other fields. Strings, booleans and None become [].
    """
    if isinstance(value, bool | np.bool_ | str | bytes) or value is None or not depth:
        return []
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    if isinstance(value, np.ndarray):
        return to_numbers(value.tolist(), passed, depth)
    if type(value) not in (list, tuple) and (point := coordinates(value)):
        return [to_numbers(axis) for axis in point]
    if passed and id(value) in passed:  # it keeps its coordinates under other names
        return passed[id(value)]
    if isinstance(value, Mapping):
        value = value.values()
    items = value if isinstance(value, Iterable) else fields_of(value).values()
    return [to_numbers(item, passed, depth - 1) for item in items]


def flatten(value: Any) -> list[Number]:
    """Return all the numbers in nested lists as one list."""
    return [n for item in value for n in flatten(item)] if isinstance(value, list) else [value]


def coordinates(value: Any) -> tuple[Any, Any] | None:
    """Return the (x, y) of a complex number, a dict or an object, or None if it has none.

    Field names such as `X` and `pos_x` count as x, and likewise for y.
    """
    if isinstance(value, complex):
        return value.real, value.imag
    fields = value if isinstance(value, dict) else fields_of(value)
    named = {str(name).rpartition("_")[2].lower(): item for name, item in fields.items()}
    x, y = named.get("x"), named.get("y")
    if x is None:
        with suppress(Exception):
            x, y = value.x, value.y
    return (x, y) if isinstance(x, numbers.Real) and isinstance(y, numbers.Real) else None


def as_float(number: Any) -> float:
    """Convert a number to a float. An int that is too large becomes infinity."""
    return float(Decimal(number))


def count_decimals(number: Number) -> int:
    """Return the number of digits after the decimal point."""
    exponent = Decimal(str(number)).as_tuple().exponent
    return -exponent if isinstance(exponent, int) else 0
