"""What happens in Melkman's algorithm. It ends, like the monotone chain, with `HullFound`."""

from collections import deque
from typing import NamedTuple

from algorithms.geometry.arrays import Indices


class OutlineRead(NamedTuple):
    members: Indices


class Started(NamedTuple):
    v: int
    ring: deque[int]


class PassedInside(NamedTuple):
    v: int


class Popped(NamedTuple):
    v: int
    dropped: int
    at_top: bool


class Pushed(NamedTuple):
    v: int
