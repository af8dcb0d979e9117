"""The events of the monotone chain algorithm. A chain is the lower or upper half of the hull."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices
from algorithms.geometry.hull import Hull


class Sorted(NamedTuple):
    """The distinct points were sorted from left to right."""

    order: list[int]


class Popped(NamedTuple):
    """The chain's last point, `dropped`, was removed, because the path to v does not turn left."""

    v: int
    dropped: int
    turn: int
    """The turn at `dropped`: -1 for a right turn, or 0 for straight on."""
    chain: list[int]


class Pushed(NamedTuple):
    """Point v was added to the end of the chain."""

    v: int
    chain: list[int]


class ChainEnded(NamedTuple):
    """A sweep finished, and `chain` is the complete lower or upper half of the hull."""

    chain: list[int]


class HullFound(NamedTuple):
    """The convex hull of the points `members` was completed."""

    members: Indices
    hull: Hull
