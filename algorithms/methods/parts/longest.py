"""Measuring one pair after another, and keeping the longest."""

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping import BEST, CANDIDATE, PairTable, Segment, Step


class Longest:
    """Of equally long pairs, the first one stays. Uses the lines measure and keep."""

    def __init__(self, plane: Plane) -> None:
        self._plane = plane
        self._size = -1
        self._records: list[Ends] = []

    @property
    def pair(self) -> Ends:
        return self._records[-1]

    def measure(self, p: int, q: int) -> Step:
        size = self._plane.squared_distance(p, q)
        if size <= self._size:
            return Step(
                "measure",
                "{pair} measures {pair.length}. That {falls} the best so far, {best.length}.",
                pair=Segment(p, q, CANDIDATE, "pair being measured"),
                falls="only ties with" if size == self._size else "falls short of",
            )
        before = self._plane.length(*self.pair) if self._records else None
        self._size = size
        self._records.append((min(p, q), max(p, q)))
        return Step(
            "keep",
            "{best} measures {best.length}. As the first pair, it is the best so far."
            if before is None
            else "{best} measures {best.length} and beats {before}: it is the new best.",
            best=Segment(*self.pair, BEST, "best so far"),
            before=before,
            records=PairTable("Best so far", self._records[:-8:-1], (p, q), BEST),
            pair=None,
        )
