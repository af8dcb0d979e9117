"""Phrases for the sentences of stories and messages, and a rule for spacing out key steps."""

from collections.abc import Sequence

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.formatting import digits_to_tell_apart, format_number

_MAX_DIGITS = 6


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


def name_pair(plane: Plane, pair: Ends) -> str:
    """Return the name of a pair, such as "0–3"."""
    return "–".join(map(plane.name, pair))


def describe_length(plane: Plane, pair: Ends) -> str:
    """Return a phrase that gives the length of a pair, such as "0–3 measures 9.22"."""
    return f"{name_pair(plane, pair)} measures {format_number(plane.length(*pair))}"


def format_rivals(values: Sequence[float], wins: Sequence[bool], *, largest: bool) -> list[str]:
    """Format numbers so that a reader can see which of them win, by being largest or smallest.

    `wins` comes from an exact comparison. A loser that would look like a winner is put in words.

    >>> format_rivals([8.2604, 8.2601, 7.5], [True, False, False], largest=True)
    ['8.2604', '8.2601', '7.5']
    >>> format_rivals([5.0, 5.0], [True, False], largest=False)
    ['5', 'just over 5']
    """
    best = values[wins.index(True)]
    losers = [value for value, won in zip(values, wins, strict=True) if not won]
    digits = min(max((digits_to_tell_apart([best, x]) for x in losers), default=4), _MAX_DIGITS)
    winner = format_number(best, digits)
    near_miss = f"just {'under' if largest else 'over'} {winner}"
    texts = [format_number(value, digits) for value in values]
    return [
        winner if won else near_miss if text == winner else text
        for text, won in zip(texts, wins, strict=True)
    ]


def is_key_repetition(number: int, first: int) -> bool:
    """Return whether repetition `number` of a step, counted from 1, should be a key step.

    Repetitions 1 to `first` are key steps. After those, only the powers of two are.

    >>> [number for number in range(1, 40) if is_key_repetition(number, first=3)]
    [1, 2, 3, 4, 8, 16, 32]
    """
    return number <= first or number.bit_count() == 1
