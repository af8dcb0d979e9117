"""What happens in Hershberger's algorithm, beside what happens in every search for a split."""

from typing import NamedTuple

from algorithms.methods.hershberger.marked_ranks import MarkedRanks
from algorithms.subroutines.sweep.algorithm import Solved


class Inserted(NamedTuple):
    x: int
    buckets: list[Solved]


class Marked(NamedTuple):
    k: int
    rank: int
    marks: MarkedRanks
