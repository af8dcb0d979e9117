"""A lesson, one stop at a time."""

from collections.abc import Mapping

import panel as pn

from explorer.assets import read_asset
from explorer.lessons.catalog import FILES, lessons
from explorer.lessons.markdown import stop_html
from explorer.lessons.rehearsal import assignment_of, set_stage
from explorer.page.dispatch import deferred, when_loaded
from explorer.page.views import material
from explorer.page.views.controls import Control, Note, menu, notice_of, styled
from explorer.state.state import State


class Lessons(pn.viewable.Viewer):
    def __init__(self, state: State, query: Mapping[str, str]) -> None:
        super().__init__()
        self._state = state
        self._menu = Control(state, menu("Lesson", _titles()), lambda name: self._go(name, 0))
        styles = [read_asset("page/prose.css"), read_asset("page/lesson-prose.css")]
        self._text = pn.pane.HTML(disable_math=True, **styled(margin=0, stylesheets=styles))
        self._mistake = Note()
        self._back = material.Button(
            label="Back", variant="outlined", **styled(margin=(7, 4, 7, 0))
        )
        self._next = material.Button(
            label="Next stop", variant="outlined", **styled(margin=(7, 0, 7, 4))
        )
        self._back.on_click(deferred(lambda _: self._move(-1)))
        self._next.on_click(deferred(lambda _: self._move(1)))
        buttons = pn.Row(self._back, self._next, sizing_mode="stretch_width", margin=0)
        notes = notice_of(state, only_trouble=True), self._mistake.pane
        parts = self._menu.widget, buttons, *notes, self._text
        self._layout = pn.Column(*parts, sizing_mode="stretch_width", margin=0)

        name = query.get("lesson", next(iter(lessons())))
        stops = (
            [str(number + 1) for number in range(len(lessons()[name].stops))]
            if name in lessons()
            else []
        )
        stop = query.get("stop", "1")
        if stop not in stops:
            self._go(name if stops else next(iter(lessons())), 0)
            state.param.update(notice="The address names no stop of a lesson.", trouble=True)
        else:  # after a reload the address has the reader's own stage
            self._go(name, stops.index(stop), keep_stage={"v", "lesson"} <= query.keys())
        self._show_buttons()
        state.open_stop = self._open_stop
        self._follow_the_files()

    def __panel__(self) -> pn.Column:
        return self._layout

    def _move(self, by: int) -> None:
        with self._state.attempt():
            names = list(lessons())
            if self._number + by < len(self._lesson.stops):
                self._go(self._lesson.name, max(0, self._number + by))
            else:
                self._go(names[(names.index(self._lesson.name) + 1) % len(names)], 0)

    def _open_stop(self, number: int) -> None:
        if not 0 <= number < len(self._lesson.stops):
            raise ValueError(f"This lesson has no stop {number + 1}.")
        self._go(self._lesson.name, number)

    def _go(self, name: str, number: int, *, keep_stage: bool = False) -> None:
        lesson, state = lessons()[name], self._state
        number = min(number, len(lesson.stops) - 1)  # a save may have taken stops away
        self._lesson, self._number = lesson, number
        self._menu.show(options=_titles(), value=name)
        when_loaded(self._show_buttons)  # a replay turns the stops before that
        self._text.object = stop_html(lesson, number)
        self._show_mistake()
        state.place = {"view": "lessons", "lesson": name, "stop": str(number + 1)}
        state.assignment = assignment_of(lesson, number)
        if not keep_stage:
            set_stage(state, lesson.stops[number])

    def _show_buttons(self) -> None:
        self._back.disabled = self._number == 0
        is_last = self._number + 1 == len(self._lesson.stops)
        self._next.label = "Next lesson" if is_last else "Next stop"

    def _show_mistake(self) -> None:
        file = FILES.get(self._lesson.name)
        self._mistake.show(file.trouble if file else "", trouble=True)

    def _follow_the_files(self) -> None:
        on_save = deferred(self._catch_up)

        def forget(_: object) -> None:
            for file in files:
                file.listeners.discard(on_save)

        if files := list(FILES.values()):
            pn.state.curdoc.on_session_destroyed(forget)
        for file in files:
            file.listeners.add(on_save)
            file.watch()

    def _catch_up(self) -> None:
        """The reader keeps their stop, and their own stage too unless its link has changed."""
        old, new, number = self._lesson, lessons()[self._lesson.name], self._number
        if new is old:
            self._menu.show(options=_titles())
            return self._show_mistake()
        stage = old.stops[number].stage
        titles = [stop.title for stop in new.stops]
        if titles.count(title := old.stops[number].title) == 1:  # it may have moved
            number = titles.index(title)
        with self._state.attempt():
            same = number < len(new.stops) and new.stops[number].stage == stage
            self._go(new.name, number, keep_stage=same)
            self._state.param.trigger("cue")  # the film holds the stops' titles and the task
        return None


def _titles() -> dict[str, str]:
    """A lecturer's copy of one of our lessons may still have its title."""
    titles = [lesson.title for lesson in lessons().values()]
    return {
        lesson.title + f" ({name})" * (titles.count(lesson.title) > 1): name
        for name, lesson in lessons().items()
    }
