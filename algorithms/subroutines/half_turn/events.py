"""The events that the calipers methods yield while their lines turn round the hulls."""

from typing import NamedTuple

from algorithms.geometry.antipodal import Jaw
from algorithms.geometry.arrays import Ends


class Opened(NamedTuple):
    """The support lines (`jaws`) were placed upright on the left and right of each hull."""

    jaws: tuple[Jaw, ...]


class Turned(NamedTuple):
    """The support lines turned until one of them lay along this edge of a hull."""

    edge: Ends


class Kept(NamedTuple):
    """The pair p, q was measured, and is the longest so far."""

    p: int
    q: int


class FellShort(NamedTuple):
    """The pair p, q was measured, and is no longer than the longest so far."""

    p: int
    q: int
    tied: bool
    """Whether the pair is exactly as long as the longest so far."""


class HalfTurnMade(NamedTuple):
    """The support lines finished their 180° turn, and this is the longest pair they touched."""

    longest: Ends
