"""Working out how much of a C array is in use.

A contest program declares room for 100,000 points, and may count them from 1. A pointer does not
say how many items it points at. So we keep track of the slots that the program has written to: a
slot that has changed, or that a statement such as `p[i] = q` has named. The second test is needed
because a global array starts out full of the point (0, 0).
"""

from dataclasses import dataclass
from typing import Any

from explorer.safe_repr import NUMBERS
from explorer.user_code.debug.match_points import PointMatcher

_Slot = tuple[int, int]
"""A place in memory: the size of the items there, and the address counted in such items."""


@dataclass(frozen=True)
class Array:
    """The first items of an array, a vector or the memory behind a pointer."""

    items: list[Any]
    kind: str
    size: int
    address: int
    zeros: list[bool]
    """Whether each item is all zeros."""

    def slot(self, index: int) -> _Slot:
        return self.size, self.address // max(1, self.size) + index


class Memory:
    """The slots that a program has written to, through whichever array or pointer."""

    def __init__(self, matcher: PointMatcher) -> None:
        self._matcher = matcher
        self._seen: dict[_Slot, Any] = {}
        self._written: set[_Slot] = set()
        self._ends: dict[_Slot, int] = {}
        """For an array that has had a counter, where that last put the end of its data."""

    def forget(self, array: Array) -> None:
        """Note that an array has just been declared, so that its slots hold leftovers."""
        self._ends.pop(array.slot(0), None)
        for slot in map(array.slot, range(len(array.items))):
            self._seen.pop(slot, None)
            self._written.discard(slot)

    def observe(self, array: Array, *, starts_clean: bool) -> None:
        """Note which slots have changed. If the array `starts_clean`, so has any that is not 0."""
        is_full = self._is_full(array)
        for index, item in enumerate(array.items):
            slot = array.slot(index)
            if slot not in self._seen:
                is_written = starts_clean and not array.zeros[index]
            else:  # past its end, a pointer also sees other objects come and go
                is_sure = array.kind != "pointer" or isinstance(item, NUMBERS)
                is_written = self._seen[slot] != item and (is_sure or self._is_point(item))
            if is_written or is_full:
                self._written.add(slot)
            self._seen[slot] = item

    def store(self, array: Array, index: int) -> None:
        """Note that a statement writes to this item."""
        self._written.add(array.slot(index))
        if array.slot(0) in self._ends:
            self._ends[array.slot(0)] = max(self._ends[array.slot(0)], index + 1)

    def set_end(self, array: Array, end: int) -> None:
        """Note where a counter says that an array's data ends."""
        self._ends[array.slot(0)] = max(0, end)

    def in_use(self, array: Array, count: int | None = None) -> range:
        """Return the indices of an array's data. `count` is its length, if a parameter gives it."""
        used = [array.slot(index) in self._written for index in range(len(array.items))]
        if True not in used:
            return range(0)
        start = stop = used.index(True)
        for index in range(start, len(used)):
            if used[index]:
                stop = index + 1
            elif not array.zeros[index]:
                break
        start, stop = self._with_origin(array, start, stop)
        stop = min(stop, self._ends.get(array.slot(0), stop))
        if array.kind == "pointer" and array.slot(0) not in self._ends:
            # Beyond the room that the input needs, what has changed may be some other object.
            stop = min(stop, start + (len(self._matcher.plane) if count is None else count))
        if array.kind == "pointer" and self._is_point(array.items[start]):
            beyond = (i for i in range(start, stop) if not self._is_point(array.items[i]))
            stop = next(beyond, stop)
        return range(start, max(start, stop))

    def _is_full(self, array: Array) -> bool:
        """Return whether this is a vector with no room to spare. One with room is an array."""
        return array.kind == "vector" and len(array.items) <= len(self._matcher.plane)

    def _is_point(self, item: Any) -> bool:
        return self._matcher.point(item) is not None

    def _with_origin(self, array: Array, start: int, stop: int) -> tuple[int, int]:
        """Widen the data by a slot if it is the input but for (0, 0), copied there unseen."""
        lacks_origin = self._matcher.at((0, 0)) is not None and not any(array.zeros[start:stop])
        if lacks_origin and stop - start == len(self._matcher.plane) - 1:
            is_first = self._matcher.at((0, 0)) == 0 or stop == len(array.items)
            if start and is_first and self._is_point(array.items[start - 1]):
                return start - 1, stop
        return start, stop
