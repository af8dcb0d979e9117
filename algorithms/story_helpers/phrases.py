"""Phrases for the sentences of stories and messages, and a rule for spacing out key steps."""

from collections.abc import Sequence

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import format_number


def pluralise(number: int, noun: str) -> str:
    """Return a number followed by a noun, adding "s" to the noun unless the number is 1.

    >>> pluralise(1, "point"), pluralise(1200, "point")
    ('1 point', '1,200 points')
    """
    return f"{number:,} {noun}{'s' * (number != 1)}"


def join_first(items: Sequence[object], limit: int) -> str:
    """Return the first `limit` items, joined by commas, and "…" if there are more.

    >>> join_first([3, 8], 2), join_first([3, 8, 9], 2)
    ('3, 8', '3, 8, …')
    """
    return ", ".join(map(str, items[:limit])) + (", …" if len(items) > limit else "")


def join_names(plane: Plane, points: Sequence[int], limit: int = 8) -> str:
    """Return the names of the first `limit` points, joined by commas, and "…" if there are more."""
    return ", ".join(map(plane.name, points[:limit])) + " …" * (len(points) > limit)


def point_field(point: int) -> str:
    """Return the field that stands for a point's name in the template of a step or a proof.

    Unlike the name itself, the field lets the page colour the name and link it to the point.
    """
    return f"{{#{point}}}"


def join_point_fields(points: Sequence[int], limit: int = 8) -> str:
    """Return a part of a template that is filled in with the same text as `join_names` gives."""
    return ", ".join(map(point_field, points[:limit])) + " …" * (len(points) > limit)


def describe_length(plane: Plane, pair: Ends) -> str:
    """Return a phrase that gives the length of a pair, such as "0–3 measures 9.22"."""
    i, j = pair
    return f"{plane.name(i)}–{plane.name(j)} measures {format_number(plane.length(i, j))}"


def is_key_repetition(number: int, first: int) -> bool:
    """Return whether repetition `number` of a step, counted from 1, should be a key step.

    Repetitions 1 to `first` are key steps. After those, only the powers of two are.

    >>> [number for number in range(1, 40) if is_key_repetition(number, first=3)]
    [1, 2, 3, 4, 8, 16, 32]
    """
    return number <= first or number.bit_count() == 1
