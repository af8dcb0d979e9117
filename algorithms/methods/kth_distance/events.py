"""What happens before and after the pairs are listed."""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends


class EndChosen(NamedTuple):
    longest: bool
    listed: int


class Picked(NamedTuple):
    pair: Ends
