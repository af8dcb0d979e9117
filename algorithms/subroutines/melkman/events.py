"""The events of Melkman's algorithm. Its last event is the monotone chain's `HullFound`."""

from collections import deque
from typing import NamedTuple

from algorithms.geometry.arrays import Indices


class OutlineRead(NamedTuple):
    """The algorithm received the polygon's vertices, in order round its outline."""

    members: Indices


class Started(NamedTuple):
    """The deque (`ring`) was filled with the first triangle, with vertex v at both ends.

    The algorithm goes on changing this same deque.
    """

    v: int
    ring: deque[int]


class PassedInside(NamedTuple):
    """Vertex v was skipped, because it is inside the hull so far or on its boundary."""

    v: int


class Popped(NamedTuple):
    """The corner `dropped` was removed from the deque, because with vertex v it is not a corner."""

    v: int
    dropped: int
    at_top: bool
    """Whether the corner came off the top (right) end of the deque, not the bottom."""


class Pushed(NamedTuple):
    """Vertex v was added to both ends of the deque, as the newest corner of the hull."""

    v: int
