"""The events that come before and after those of the method that lists the pairs."""

from typing import NamedTuple

from algorithms.geometry.arrays import Ends


class EndChosen(NamedTuple):
    """The algorithm chose whether to list the longest pairs or the shortest."""

    longest: bool
    listed: int
    """The number of pairs that will be listed."""


class Picked(NamedTuple):
    """The last pair of the list was taken as the answer."""

    pair: Ends
