"""Tracking the longest of the antipodal pairs that the calipers touch."""

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.subroutines.half_turn.events import FellShort, Kept


class Longest:
    """The longest pair measured so far. Of equally long pairs, the first is kept."""

    pair: Ends

    def __init__(self, plane: Plane) -> None:
        self._plane, self._size = plane, -1

    def measure(self, p: int, q: int) -> Kept | FellShort:
        """Measure the pair p, q, keep it if it is the longest so far, and return which happened."""
        size = self._plane.squared_distance(p, q)
        if size <= self._size:
            return FellShort(p, q, tied=size == self._size)
        self.pair, self._size = (min(p, q), max(p, q)), size
        return Kept(p, q)
