"""The events that only Hershberger's algorithm yields.

It also yields those in `subroutines/splits/events.py`, and some in `subroutines/sweep/events.py`.
"""

from typing import NamedTuple

from algorithms.methods.hershberger.marked_ranks import MarkedRanks
from algorithms.subroutines.sweep.algorithm import Solved


class Inserted(NamedTuple):
    """Point x was added to the buckets, and buckets of equal size were merged."""

    x: int
    buckets: list[Solved]
    """Each bucket's range of the list and its diagram, the largest bucket first."""


class Marked(NamedTuple):
    """The k-th point of the list L_p had its position in the list L_q, `rank`, marked."""

    k: int
    rank: int
    marks: MarkedRanks
