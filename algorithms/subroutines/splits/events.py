"""What happens in every algorithm for the best split."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices


class PairFound(NamedTuple):
    p: int
    q: int


class Lists(NamedTuple):
    from_p: Indices
    """L_p: by rising distance from p."""
    to_q: Indices
    """L_q: by falling distance from q."""


class SplitTried(NamedTuple):
    """The first k points of the lists go with p."""

    k: int
    first: float
    second: float
    is_better: bool


class BestFound(NamedTuple):
    split: SplitTried
