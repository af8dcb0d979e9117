"""The place of a run in a lesson."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from explorer.films.film import Homework
from explorer.films.request import Outcome, Request
from explorer.lessons.marking import mark_task
from explorer.lessons.tasks import Task
from explorer.scenes.scene import Scene


@dataclass(frozen=True)
class Assignment:
    lesson: str
    """Its name in an address."""
    title: str
    stops: Sequence[tuple[str, Task | None]]
    """The title and the task of each."""
    number: int
    """Of this stop, from 0."""
    stage: Request
    make_scene: Callable[[], Scene] | None = None
    """Makes the stage's points, if they are so many that this is left to a job."""

    @cached_property
    def start(self) -> Request:
        """The stop's own stage, before the reader has touched it."""
        return replace(self.stage, scene=self.make_scene()) if self.make_scene else self.stage

    @property
    def task(self) -> Task | None:
        return self.stops[self.number][1]

    def mark(
        self, request: Request, outcome: Outcome, run: Callable[[Request], Outcome]
    ) -> Homework:
        """Return the lesson's part of a film: where the reader is, and whether the task is done.

        `run` is called on the stop's own points, if the task compares with them.
        """
        before, after, task = self.start.shown_scene(), request.shown_scene(), self.task
        return {
            "lesson": self.lesson,
            "title": self.title,
            "stop": self.number,
            "stops": [{"title": title, "task": t.words if t else None} for title, t in self.stops],
            "own": before.split != after.split or not np.array_equal(before.points, after.points),
            "task": mark_task(task, request, self.start, outcome, run) if task else None,
        }
