"""What happens in Katoh and Iwano's algorithm. A row (i, j) stands for the triplet (d, i, j)."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices, Mask


class RoundBegan(NamedTuple):
    left: Indices
    l: int


class Listed(NamedTuple):
    neighbours: Indices


class Cut(NamedTuple):
    selected: Indices
    """Best first."""
    chosen: Mask
    """Which of the neighbours they are."""


class Collected(NamedTuple):
    candidates: Indices


class Discarded(NamedTuple):
    leaving: Indices


class RestPaired(NamedTuple):
    left: Indices
    pairs: Indices
    candidates: Indices
    """C, without those pairs."""


class Selected(NamedTuple):
    out_of: int
    triplets: Indices


class Merged(NamedTuple):
    best: Indices
