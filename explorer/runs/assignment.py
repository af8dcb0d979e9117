"""The place of a run in a lesson."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from explorer.runs.tasks import Task

if TYPE_CHECKING:
    from explorer.runs.request import Request


@dataclass(frozen=True)
class Assignment:
    lesson: str
    """Its name in an address."""
    title: str
    stops: Sequence[tuple[str, Task | None]]
    """The title and the task of each."""
    number: int
    """Of this stop, from 0."""
    start: "Request"
    """The stop's own stage, before the reader has touched it."""

    @property
    def task(self) -> Task | None:
        return self.stops[self.number][1]
