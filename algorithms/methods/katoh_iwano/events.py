"""The events of Katoh and Iwano's algorithm.

A triplet is the paper's word for an ordered pair with its distance. It is stored as a row (i, j).
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from algorithms.geometry.arrays import Indices, Mask
from algorithms.geometry.lee import Split


class RoundBegan(NamedTuple):
    """A round began, in which each of the remaining points (`left`) will list l neighbours."""

    left: Indices
    l: int


class Located(NamedTuple):
    """Lee's method built the order-1 diagram, and found the cell of each remaining point."""

    sites: Mapping[int, int]
    """For each point, the site whose cell holds it."""
    touching: Mapping[int, Sequence[int]]
    """For each site that has a cell, the sites whose cells touch that cell."""


class Refined(NamedTuple):
    """Lee's method went up one order, by splitting the cells that hold a point."""

    splits: Sequence[Split]
    """One for each point whose list was still too short."""


class Listed(NamedTuple):
    """Each remaining point's l farthest or nearest neighbours were found."""

    neighbours: Indices
    """One row for each remaining point, with its best neighbour first."""


class Cut(NamedTuple):
    """The best 2k of the listed pairs (triplets) were selected, and the rest were rejected."""

    selected: Indices
    """The selected triplets, the best first."""
    chosen: Mask
    """For each entry in the table of neighbours, whether its triplet was selected."""


class Collected(NamedTuple):
    """Selected triplets were added to the candidate set C. `candidates` is the whole of C."""

    candidates: Indices


class Discarded(NamedTuple):
    """The points that had a listed pair rejected in this round were discarded."""

    leaving: Indices


class RestPaired(NamedTuple):
    """The rounds ended, and all the pairs of the remaining points (`left`) were measured."""

    left: Indices
    pairs: Indices
    candidates: Indices
    """The candidate set C, before these pairs are added to it."""


class Selected(NamedTuple):
    """The best 2k triplets of the candidate set C were selected."""

    out_of: int
    """The number of distinct triplets in C."""
    triplets: Indices


class Merged(NamedTuple):
    """The triplets (i, j) and (j, i) were merged into one pair, and the k best pairs were kept."""

    best: Indices
