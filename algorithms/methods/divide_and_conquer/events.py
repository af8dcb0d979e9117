"""The events of Shamos and Hoey's algorithm.

A part is the list of points, from left to right, that one recursive call works on.
"""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends


class Sorted(NamedTuple):
    """The points were sorted from left to right."""

    order: list[int]


class SolvedDirectly(NamedTuple):
    """The closest pair of two or three points was found by measuring every pair."""

    part: list[int]
    closest: Ends


class Divided(NamedTuple):
    """A part was cut in half by a vertical line through the first point of the right half."""

    left: list[int]
    right: list[int]


class StripFound(NamedTuple):
    """Both halves were solved, and the points less than δ from the dividing line were collected."""

    of_left: Ends
    """The closest pair of the left half."""
    of_right: Ends
    """The closest pair of the right half."""
    delta: Ends
    """The closer of the two halves' closest pairs. Its length is δ."""
    strip: list[int]
    """The points less than δ from the dividing line, from bottom to top."""


class WindowOpened(NamedTuple):
    """The points of the strip that are less than δ above p were found, to be measured against p."""

    p: int
    above: list[int]


class Compared(NamedTuple):
    """The pair p, q in the strip was measured, and compared with the closest pair so far."""

    p: int
    q: int
    is_closer: bool


class Combined(NamedTuple):
    """The search of the strip ended, and this is the closest pair of both halves together."""

    closest: Ends
