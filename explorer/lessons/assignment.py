"""A lesson's stop and its task, in a form that can be sent to the process that marks the task."""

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
    """One stop of a lesson, with all that is needed to mark the stop's task."""

    lesson: str
    """The lesson's name, as used in an address."""
    title: str
    stops: Sequence[tuple[str, Task | None]]
    """The title and the task of every stop in the lesson."""
    number: int
    """The index of this stop, from 0."""
    request: Request
    """The run that the stop's link describes. With `make_scene`, its scene is a placeholder."""
    make_scene: Callable[[], Scene] | None = None
    """A function that makes the stop's points, if they are too many to make outside a job."""

    @cached_property
    def start_request(self) -> Request:
        """The stop's run on its original points, before the reader has changed anything."""
        return replace(self.request, scene=self.make_scene()) if self.make_scene else self.request

    @property
    def task(self) -> Task | None:
        return self.stops[self.number][1]

    def mark(
        self, request: Request, outcome: Outcome, run: Callable[[Request], Outcome]
    ) -> Homework:
        """Return the lesson's part of a film: where the reader is, and whether the task is done.

        `request` and `outcome` are the reader's run. `run` is called on the stop's original points
        if the task needs to compare the two.
        """
        before, after, task = self.start_request.shown_scene(), request.shown_scene(), self.task
        return {
            "lesson": self.lesson,
            "title": self.title,
            "stop": self.number,
            "stops": [{"title": title, "task": t.text if t else None} for title, t in self.stops],
            "own": before.split != after.split or not np.array_equal(before.points, after.points),
            "task": mark_task(task, request, self.start_request, outcome, run) if task else None,
        }
