"""The events that only SEQD2 yields. It also yields those in `subroutines/sweep/events.py`."""

from typing import NamedTuple

from algorithms.geometry.hull import GrowingHull


class Grew(NamedTuple):
    """The next point was added to the γ-subset being built, which covers `run` in the list."""

    run: range
    hull: GrowingHull
    has_all_corners: bool
    """Whether the subset's hull has reached the limit on corners, which ends the subset."""
    has_all_points: bool
    """Whether the subset has reached the limit on points, which ends the subset."""


class SubsetsCut(NamedTuple):
    """The whole list was cut into γ-subsets, which cover these ranges of positions."""

    runs: list[range]


class AlphaChosen(NamedTuple):
    """The number of subsets to merge at a time, α, was computed from the sizes of their hulls."""

    h: int
    """The total number of corners of the subsets' hulls."""
    epsilon: float
    """The ε for which h = n^ε."""
    alpha: int


class StageBegan(NamedTuple):
    """A new stage of merging began. The stages are numbered from 1."""

    stage: int


class Popped(NamedTuple):
    """The subsets that cover these ranges were taken from the front of the queue, to be merged."""

    runs: list[range]
    waiting: int
    """The number of subsets still in the queue."""


class Pushed(NamedTuple):
    """The union of the subsets just merged was added to the back of the queue."""

    run: range
    waiting: int
    """The number of subsets in the queue, including the union."""
