"""Moving between the stops of a lesson, and putting each stop's run on the stage."""

from collections.abc import Mapping
from typing import Any

from explorer.films.film import LessonLink, StopOutline
from explorer.lessons.assignment import Assignment
from explorer.lessons.catalog import default_lesson, lesson_after, lessons
from explorer.lessons.lesson import Lesson, Stop
from explorer.lessons.span import is_on
from explorer.state.read_link import apply_address
from explorer.state.state import State


class LessonNavigator:
    """The lesson and the stop that one reader is at. Moving to a stop changes their `State`."""

    stop: Stop

    def __init__(self, state: State, query: Mapping[str, str]) -> None:
        """Start at the stop that the address names, or else at the first."""
        self._state = state
        name = query.get("lesson", default_lesson().name)
        self.lesson = lessons().get(name, default_lesson())
        first = self.lesson.path[0]
        named = {str(stop.number): stop for stop in self.lesson.stops.values()}
        stop = named.get(query.get("stop", str(first.number)))
        if stop and name == self.lesson.name:
            # After a reload, the address has the reader's own points.
            self._go(stop, keep_stage={"v", "lesson"} <= query.keys())
        else:
            self._go(first)
            state.show_error("The address names no stop of a lesson.")
        state.open_stop = self._open_stop

    def refresh(self) -> None:
        """Switch to the new version of the lesson, after its file has been saved.

        The reader stays at their stop, and keeps their points unless the stop's link has changed.
        """
        old, lesson = self.stop, lessons()[self.lesson.name]
        if lesson is self.lesson:
            return
        self.lesson = lesson
        namesakes = [stop for stop in lesson.path if stop.title == old.title]  # it may have moved
        stop = (
            namesakes[0] if len(namesakes) == 1 else lesson.stops.get(old.number, lesson.path[-1])
        )
        with self._state.user_action():
            self._go(stop, keep_stage=stop.query == old.query)
            self._state.param.trigger("cue")  # the film holds the stop's text

    def _open_stop(self, number: int) -> None:
        if number not in self.lesson.stops:
            raise ValueError(f"This lesson has no stop {number}.")
        self._go(self.lesson.stops[number])

    def _go(self, stop: Stop, *, keep_stage: bool = False) -> None:
        """Go to a stop. With `keep_stage`, the reader keeps their points, algorithm and step."""
        self.stop, state, name = stop, self._state, self.lesson.name
        state.view_params = {"view": "lessons", "lesson": name, "stop": str(stop.number)}
        state.assignment = assignment_of(self.lesson, stop)
        if not keep_stage:
            show_stop(state, stop)


def show_stop(state: State, stop: Stop) -> None:
    """Replace the state's algorithm, points and cue with the stop's, and clear the undo history."""
    state.has_own_points, state.user_options, state.why_pair = False, {}, None
    step = apply_address(state, stop.query)
    cue: dict[str, Any] = {n: stop.query[n] for n in ("line", "nth") if n in stop.query}
    state.set_cue(step, **cue, predict=is_on(stop.query, "predict"))
    state.clear_history()


def assignment_of(lesson: Lesson, stop: Stop) -> Assignment:
    """Return the assignment for a stop, without making a large scene."""
    show_stop(state := State(has_jobs=True), stop)
    return make_assignment(lesson, stop, state)


def make_assignment(lesson: Lesson, stop: Stop, state: State) -> Assignment:
    """Return the assignment for a stop, given a state to which `show_stop` has been applied."""
    following = lesson_after(lesson.name)
    return Assignment(
        LessonLink(name=lesson.name, title=lesson.title),
        LessonLink(name=following.name, title=following.title) if following else None,
        [_outline_of(each) for each in lesson.stops.values()],
        stop,
        state.request(),
        state.pending.make if state.pending else None,
    )


def _outline_of(stop: Stop) -> StopOutline:
    task = stop.task.text if stop.task else None
    return StopOutline(number=stop.number, title=stop.title, task=task, replacedBy=stop.replaced_by)
