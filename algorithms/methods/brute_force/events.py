"""What happens in brute force."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices


class Measured(NamedTuple):
    fresh: Indices
    best: Indices
    entered: bool
    """Whether any of the fresh pairs is among the best so far."""


class Finished(NamedTuple):
    best: Indices
