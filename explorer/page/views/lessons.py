"""The sidebar of a lesson: the menu of lessons, the buttons, and the text of the current stop."""

import panel as pn

from explorer.assets import read_asset
from explorer.lessons.catalog import lessons
from explorer.lessons.markdown import stop_html
from explorer.lessons.navigation import LessonNavigator
from explorer.lessons.reload_on_save import LESSON_FILES
from explorer.page.callback_queue import deferred, on_save, when_loaded
from explorer.page.views import material
from explorer.page.views.controls import Control, Note, column, menu, notice, styled
from explorer.state.state import State


class Lessons:
    """The lesson sidebar, in `panel`. It shows the navigator's current stop."""

    def __init__(self, state: State, navigator: LessonNavigator) -> None:
        self._navigator = navigator
        self._menu = Control(state, menu("Lesson", _menu_choices()), navigator.go)
        styles = [read_asset("page/prose.css"), read_asset("page/lesson-prose.css")]
        self._text = pn.pane.HTML(disable_math=True, **styled(margin=0, stylesheets=styles))
        self._file_error = Note()
        self._back = material.Button(
            label="Back", variant="outlined", **styled(margin=(7, 4, 7, 0))
        )
        self._next = material.Button(
            label="Next stop", variant="outlined", **styled(margin=(7, 0, 7, 4))
        )
        self._back.on_click(deferred(lambda _: navigator.move(-1)))
        self._next.on_click(deferred(lambda _: navigator.move(1)))
        buttons = pn.Row(self._back, self._next, sizing_mode="stretch_width", margin=0)
        notes = notice(state, only_errors=True), self._file_error.pane
        self.panel = column(self._menu.widget, buttons, *notes, self._text)
        navigator.on_change = self._show
        self._show()
        self._show_buttons()
        for file in LESSON_FILES.values():
            on_save(file, navigator.refresh)

    def _show(self) -> None:
        lesson = self._navigator.lesson
        self._menu.show(options=_menu_choices(), value=lesson.name)
        when_loaded(self._show_buttons)  # a replay may change the stop before the page has loaded
        self._text.object = stop_html(lesson, self._navigator.number)
        file = LESSON_FILES.get(lesson.name)
        self._file_error.show(file.error if file else "", is_error=True)

    def _show_buttons(self) -> None:
        self._back.disabled = self._navigator.number == 0
        is_last = self._navigator.number + 1 == len(self._navigator.lesson.stops)
        self._next.label = "Next lesson" if is_last else "Next stop"


def _menu_choices() -> dict[str, str]:
    """Return each lesson's name by its title. A title that is not unique gets the name added.

    A lecturer's copy of a built-in lesson may still have the original title.
    """
    titles = [lesson.title for lesson in lessons().values()]
    return {
        f"{lesson.title} ({name})" if titles.count(lesson.title) > 1 else lesson.title: name
        for name, lesson in lessons().items()
    }
