"""What happens in Dickerson and Shugart's algorithm."""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.hull import Hull
from algorithms.methods.dickerson_shugart.pair_queue import Admission, PairQueue


class DiagramBuilt(NamedTuple):
    diagram: Delaunay


class HullBuilt(NamedTuple):
    hull: Hull


class QueueOpened(NamedTuple):
    queue: PairQueue


class Seeded(NamedTuple):
    pair: Ends
    angle: float
    admission: Admission


class SeedingEnded(NamedTuple):
    pass


class DeletedMax(NamedTuple):
    v: int
    w: int


class Reported(NamedTuple):
    v: int
    w: int
    so_far: list[Ends]


class Offered(NamedTuple):
    """One end of the reported pair has moved to its neighbour x, which made a shorter pair."""

    fixed: int
    moving: int
    x: int
    admission: Admission


class NoShorter(NamedTuple):
    fixed: int
    moving: int
    x: int


class Finished(NamedTuple):
    reported: list[Ends]
    zeros: int
