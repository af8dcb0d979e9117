"""What happens in the monotone chain."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices
from algorithms.geometry.hull import Hull


class Sorted(NamedTuple):
    order: list[int]


class Popped(NamedTuple):
    v: int
    dropped: int
    turn: int
    chain: list[int]


class Pushed(NamedTuple):
    v: int
    chain: list[int]


class ChainEnded(NamedTuple):
    chain: list[int]


class HullFound(NamedTuple):
    members: Indices
    hull: Hull
