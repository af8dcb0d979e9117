"""What happens when a point is measured against all the earlier ones."""

from typing import NamedTuple


class MeasuredAll(NamedTuple):
    place: int
    farthest: int
