"""What happens as calipers turn."""

from typing import NamedTuple

from algorithms.geometry.antipodal import Jaw
from algorithms.geometry.arrays import Ends


class Opened(NamedTuple):
    jaws: tuple[Jaw, ...]


class Turned(NamedTuple):
    edge: Ends


class Kept(NamedTuple):
    p: int
    q: int


class FellShort(NamedTuple):
    p: int
    q: int
    tied: bool


class HalfTurnMade(NamedTuple):
    longest: Ends
