"""The events of brute force."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices


class Measured(NamedTuple):
    """A batch of pairs (`fresh`) was measured, and the list of the best pairs was updated."""

    fresh: Indices
    best: Indices
    """The best pairs so far, the best first."""
    entered: bool
    """Whether any pair of this batch is among the best so far."""


class Finished(NamedTuple):
    """Every pair was measured, and these are the best pairs, the best first."""

    best: Indices
