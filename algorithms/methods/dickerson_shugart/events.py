"""The events of Dickerson and Shugart's algorithm."""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.hull import Hull
from algorithms.methods.dickerson_shugart.pair_queue import Admission, PairQueue


class DiagramBuilt(NamedTuple):
    """The Delaunay diagram of the distinct points was built."""

    diagram: Delaunay


class HullBuilt(NamedTuple):
    """The convex hull of the points was built."""

    hull: Hull


class QueueOpened(NamedTuple):
    """The empty priority queue was created. The algorithm goes on changing this same queue."""

    queue: PairQueue


class Seeded(NamedTuple):
    """An antipodal pair was offered to the queue, as one of the search's starting pairs."""

    pair: Ends
    angle: float
    """The direction, in radians, of two parallel support lines through the ends of the pair."""
    admission: Admission


class SeedingEnded(NamedTuple):
    """All the antipodal pairs were offered to the queue."""


class DeletedMax(NamedTuple):
    """The longest pair in the queue, (v, w), was removed from the queue."""

    v: int
    w: int


class Reported(NamedTuple):
    """The pair (v, w) was added to the answer, with any equal pairs that duplicate points make."""

    v: int
    w: int
    so_far: list[Ends]
    """All the pairs reported so far, the longest first."""


class Offered(NamedTuple):
    """The pair (fixed, x) was offered to the queue, as it is shorter than the pair just reported.

    The pair just reported is (fixed, moving), and x is a Delaunay neighbour of `moving`.
    """

    fixed: int
    moving: int
    x: int
    admission: Admission


class NoShorter(NamedTuple):
    """The pair (fixed, x) was not queued, as it is at least as long as the pair just reported.

    The pair just reported is (fixed, moving), and x is a Delaunay neighbour of `moving`.
    """

    fixed: int
    moving: int
    x: int


class Finished(NamedTuple):
    """All k pairs were reported."""

    reported: list[Ends]
    zeros: int
    """The number of pairs at the end of `reported` that have length 0."""
