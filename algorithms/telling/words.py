"""Phrases for a story, and a rule for how often to stop and use them."""

from collections.abc import Sequence

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping.narration import format_number


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "point"), counted(1200, "point")
    ('1 point', '1,200 points')
    """
    return f"{number:,} {noun}{'s' * (number != 1)}"


def names(plane: Plane, points: Sequence[int], most: int = 8) -> str:
    return ", ".join(map(plane.name, points[:most])) + " …" * (len(points) > most)


def measures(plane: Plane, pair: Ends) -> str:
    i, j = pair
    return f"{plane.name(i)}–{plane.name(j)} measures {format_number(plane.length(i, j))}"


def stands_out(number: int, first: int) -> bool:
    """Of many like moves, counted from 1, the first few are key steps, and then ever fewer.

    >>> [number for number in range(1, 40) if stands_out(number, first=3)]
    [1, 2, 3, 4, 8, 16, 32]
    """
    return number <= first or number.bit_count() == 1
