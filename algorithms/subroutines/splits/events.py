"""The events that every algorithm for the best split yields."""

from typing import NamedTuple

from algorithms.geometry.arrays import Indices


class PairFound(NamedTuple):
    """The two points that are farthest apart, p and q, were found."""

    p: int
    q: int


class Lists(NamedTuple):
    """The points were sorted into two lists, which both start with p and end with q."""

    from_p: Indices
    """The list L_p: the points by increasing distance from p."""
    to_q: Indices
    """The list L_q: the points by decreasing distance from q."""


class SplitTried(NamedTuple):
    """A split was tried, with the first k points of the lists in p's part and the rest in q's."""

    k: int
    first: float
    """The diameter of the part that contains p."""
    second: float
    """The diameter of the part that contains q."""
    is_better: bool
    """Whether the sum of the two diameters is less than that of every earlier split."""


class BestFound(NamedTuple):
    """The search ended, and this split has the least sum of diameters."""

    split: SplitTried
