"""A double-ended priority queue of pairs of points, ordered by length."""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import QUEUE_OPERATIONS

_Entry = tuple[int, int, int]


class Admission(NamedTuple):
    """The result of offering a pair to a `PairQueue`."""

    new: bool
    """Whether the pair was not in the queue already."""
    evicted: Ends | None = None
    """The shortest pair, if it was removed because the queue was full. It may be the new pair."""


class PairQueue:
    """A priority queue of at most `room` pairs, with no duplicates.

    The longest or the shortest pair can be removed in logarithmic time. The queue is a min-heap and
    a max-heap. A pair that is removed from one heap stays in the other as a stale entry. The heaps
    are rebuilt when there are too many stale entries, so memory stays proportional to the number of
    pairs.
    """

    def __init__(self, plane: Plane, room: int) -> None:
        self.room = room
        self._counts = plane.counts
        self._sizes: dict[Ends, int] = {}
        self._shortest_first: list[_Entry] = []
        self._longest_first: list[_Entry] = []  # the same entries, negated

    def __len__(self) -> int:
        return len(self._sizes)

    def __contains__(self, pair: object) -> bool:
        return isinstance(pair, tuple) and (pair in self._sizes or pair[::-1] in self._sizes)

    def __iter__(self) -> Iterator[Ends]:
        """Yield the pairs, the longest first, without removing them."""
        heap = [(-size, -i, -j) for (i, j), size in self._sizes.items()]
        heapq.heapify(heap)
        while heap:
            _, i, j = heapq.heappop(heap)
            yield -i, -j

    def add(self, pair: Ends, size: int) -> Admission:
        """Add a pair whose squared length is `size`. If the queue overflows, drop its shortest."""
        if pair in self:
            return Admission(new=False)
        self._counts[QUEUE_OPERATIONS] += 1
        i, j = sorted(pair)
        self._sizes[i, j] = size
        heapq.heappush(self._shortest_first, (size, i, j))
        heapq.heappush(self._longest_first, (-size, -i, -j))
        return Admission(True, self.delete_min()[0] if len(self) > self.room else None)

    def shrink(self, room: int) -> None:
        """Set the capacity to `room`, and drop the shortest pairs that do not fit."""
        self.room = room
        while len(self) > room:
            self.delete_min()

    def delete_max(self) -> tuple[Ends, int]:
        """Remove the longest pair, and return it with its squared length."""
        return self._pop(self._longest_first, -1)

    def delete_min(self) -> tuple[Ends, int]:
        """Remove the shortest pair, and return it with its squared length."""
        return self._pop(self._shortest_first, 1)

    def _pop(self, heap: list[_Entry], sign: int) -> tuple[Ends, int]:
        self._counts[QUEUE_OPERATIONS] += 1
        pair = None
        while pair not in self._sizes:
            _, i, j = heapq.heappop(heap)
            pair = sign * i, sign * j
        size = self._sizes.pop(pair)
        if len(self._shortest_first) + len(self._longest_first) > 4 * len(self) + 16:
            self._shortest_first = sorted((size, i, j) for (i, j), size in self._sizes.items())
            self._longest_first = [(-s, -i, -j) for s, i, j in reversed(self._shortest_first)]
        return pair, size
