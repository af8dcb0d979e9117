"""The place of a run in a lesson."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from explorer.lessons.tasks import Task
from explorer.scenes.scene import Scene

if TYPE_CHECKING:
    from explorer.films.request import Request


@dataclass(frozen=True)
class Assignment:
    lesson: str
    """Its name in an address."""
    title: str
    stops: Sequence[tuple[str, Task | None]]
    """The title and the task of each."""
    number: int
    """Of this stop, from 0."""
    stage: "Request"
    make_scene: Callable[[], Scene] | None = None
    """Makes the stage's points, if they are so many that this is left to a job."""

    @cached_property
    def start(self) -> "Request":
        """The stop's own stage, before the reader has touched it."""
        return replace(self.stage, scene=self.make_scene()) if self.make_scene else self.stage

    @property
    def task(self) -> Task | None:
        return self.stops[self.number][1]
