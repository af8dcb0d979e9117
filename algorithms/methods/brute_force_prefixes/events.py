"""The event that brute force yields while it finds each point's farthest earlier point."""

from typing import NamedTuple


class MeasuredAll(NamedTuple):
    """The point at position `place` in the list was measured against every earlier point."""

    place: int
    farthest: int
    """The farthest of the earlier points."""
