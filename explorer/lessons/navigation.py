"""Moving between the stops of the lessons, and putting each stop's run on the stage."""

from collections.abc import Callable, Mapping
from typing import Any

from explorer.lessons.assignment import Assignment
from explorer.lessons.catalog import lessons
from explorer.lessons.lesson import Lesson, Stop
from explorer.state.read_link import apply_address
from explorer.state.state import State


class LessonNavigator:
    """The lesson and the stop that one reader is at. Moving to a stop changes their `State`."""

    lesson: Lesson
    number: int
    """The index of the current stop, from 0."""

    def __init__(self, state: State, query: Mapping[str, str]) -> None:
        """Start at the stop that the address names, or else at the first."""
        self._state = state
        self.on_change: Callable[[], None] = lambda: None
        """Called after each move, and after a lesson's file is saved."""
        offered = lessons()
        first = next(iter(offered))
        name, stop = query.get("lesson", first), query.get("stop", "1")
        stops = [str(i + 1) for i in range(len(offered[name].stops))] if name in offered else []
        if stop in stops:  # after a reload, the address has the reader's own points
            self.go(name, stops.index(stop), keep_stage={"v", "lesson"} <= query.keys())
        else:
            self.go(name if stops else first, 0)
            state.show_error("The address names no stop of a lesson.")
        state.open_stop = self._open_stop

    def go(self, name: str, number: int = 0, *, keep_stage: bool = False) -> None:
        """Go to a stop. With `keep_stage`, the reader keeps their points, algorithm and step."""
        self.lesson, state = lessons()[name], self._state
        self.number = min(number, len(self.lesson.stops) - 1)  # a save may have removed stops
        self.on_change()
        state.view_params = {"view": "lessons", "lesson": name, "stop": str(self.number + 1)}
        state.assignment = assignment_of(self.lesson, self.number)
        if not keep_stage:
            show_stop(state, self.lesson.stops[self.number])

    def move(self, by: int) -> None:
        """Go forward or back by so many stops. After the last stop comes the next lesson."""
        with self._state.user_action():
            if self.number + by < len(self.lesson.stops):
                self.go(self.lesson.name, max(0, self.number + by))
            else:
                names = list(lessons())
                self.go(names[(names.index(self.lesson.name) + 1) % len(names)])

    def refresh(self) -> None:
        """Switch to the new version of the lesson, after its file has been saved.

        The reader stays at their stop, and keeps their points unless the stop's link has changed.
        """
        stop, new, number = self.lesson.stops[self.number], lessons()[self.lesson.name], self.number
        if new is self.lesson:
            return self.on_change()
        titles = [each.title for each in new.stops]
        if titles.count(stop.title) == 1:  # the stop may have moved
            number = titles.index(stop.title)
        with self._state.user_action():
            same_link = number < len(new.stops) and new.stops[number].query == stop.query
            self.go(new.name, number, keep_stage=same_link)
            self._state.param.trigger("cue")  # the film holds the stops' titles and the task
        return None

    def _open_stop(self, number: int) -> None:
        if not 0 <= number < len(self.lesson.stops):
            raise ValueError(f"This lesson has no stop {number + 1}.")
        self.go(self.lesson.name, number)


def show_stop(state: State, stop: Stop) -> None:
    """Replace the state's algorithm, points and cue with the stop's, and clear the undo history."""
    state.has_own_points, state.user_options, state.why_pair = False, {}, None
    step = apply_address(state, stop.query)
    cue: dict[str, Any] = {n: stop.query[n] for n in ("line", "nth") if n in stop.query}
    cue["predict"] = stop.query.get("predict", "").lower() in ("1", "true")
    state.set_cue(step, **cue)
    state.clear_history()


def assignment_of(lesson: Lesson, number: int) -> Assignment:
    """Return the assignment for the stop with this index, without making a large scene."""
    show_stop(state := State(has_jobs=True), lesson.stops[number])
    return make_assignment(lesson, number, state)


def make_assignment(lesson: Lesson, number: int, state: State) -> Assignment:
    """Return the assignment for a stop, given a state to which `show_stop` has been applied."""
    stops = [(stop.title, stop.task) for stop in lesson.stops]
    make_scene = state.pending.make if state.pending else None
    return Assignment(lesson.name, lesson.title, stops, number, state.request(), make_scene)
