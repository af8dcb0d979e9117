"""What happens in Shamos and Hoey's algorithm. A part is a list of points, from left to right."""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends


class Sorted(NamedTuple):
    order: list[int]


class SolvedDirectly(NamedTuple):
    part: list[int]
    closest: Ends


class Divided(NamedTuple):
    """The line goes through the first point of the right half."""

    left: list[int]
    right: list[int]


class StripFound(NamedTuple):
    of_left: Ends
    of_right: Ends
    delta: Ends
    strip: list[int]
    """From bottom to top."""


class WindowOpened(NamedTuple):
    p: int
    above: list[int]


class Compared(NamedTuple):
    p: int
    q: int
    is_closer: bool


class Combined(NamedTuple):
    closest: Ends
