"""Measuring one antipodal pair after another. Of equally long pairs, the first one stays."""

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.subroutines.half_turn.events import FellShort, Kept


class Longest:
    pair: Ends

    def __init__(self, plane: Plane) -> None:
        self._plane, self._size = plane, -1

    def measure(self, p: int, q: int) -> Kept | FellShort:
        size = self._plane.squared_distance(p, q)
        if size <= self._size:
            return FellShort(p, q, tied=size == self._size)
        self.pair, self._size = (min(p, q), max(p, q)), size
        return Kept(p, q)
