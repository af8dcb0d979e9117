"""A lesson's stop and its task, in a form that can be sent to the process that makes the film."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from explorer.films.film import Homework, LessonLink, StopOutline
from explorer.films.request import Outcome, Request
from explorer.lessons.lesson import Stop
from explorer.lessons.marking import mark_task
from explorer.lessons.span import span_of
from explorer.scenes.scene import Scene


@dataclass(frozen=True)
class Assignment:
    """One stop of a lesson, with all that is needed to show the stop and to mark its task."""

    lesson: LessonLink
    next_lesson: LessonLink | None
    outline: Sequence[StopOutline]
    """The number, the title and the task of every stop in the lesson."""
    stop: Stop
    request: Request
    """The run that the stop's link describes. With `make_scene`, its scene is a placeholder."""
    make_scene: Callable[[], Scene] | None = None
    """A function that makes the stop's points, if they are too many to make outside a job."""

    @cached_property
    def start_request(self) -> Request:
        """The stop's run on its original points, before the reader has changed anything."""
        return replace(self.request, scene=self.make_scene()) if self.make_scene else self.request

    @property
    def shows_pairs(self) -> bool:
        return "pairs" in self.stop.parts

    @property
    def needs_whole_film(self) -> bool:
        return bool(self.stop.task) or self.shows_pairs

    def mark(
        self, request: Request, outcome: Outcome, run: Callable[[Request], Outcome]
    ) -> Homework:
        """Return the lesson's part of a film: the stop, and whether its task is done.

        `request` and `outcome` are the reader's run. `run` is called on the stop's original points
        if the task needs to compare the two.
        """
        stop, start = self.stop, self.start_request
        before, after = start.shown_scene(), request.shown_scene()
        return {
            "lesson": self.lesson,
            "nextLesson": self.next_lesson,
            "stops": list(self.outline),
            "stop": stop.number,
            "html": stop.html,
            "parts": list(stop.parts),
            "span": span_of(stop, outcome.film),
            "own": before.split != after.split or not np.array_equal(before.points, after.points),
            "task": mark_task(stop.task, request, start, outcome, run) if stop.task else None,
        }
