"""The errors above a lesson: a mistake in the address, or in the file that a lecturer has saved."""

import panel as pn

from explorer.lessons.navigation import LessonNavigator
from explorer.lessons.reload_on_save import LESSON_FILES
from explorer.page.callback_queue import on_save
from explorer.page.views.controls import Note, column, notice
from explorer.state.state import State


def lesson_errors(state: State, navigator: LessonNavigator) -> pn.Column:
    """Return the panel of errors. A lesson from a file is also reloaded after each save."""
    file_error = Note()
    if file := LESSON_FILES.get(navigator.lesson.name):

        def on_saved() -> None:
            navigator.refresh()
            file_error.show(file.error, is_error=True)

        file_error.show(file.error, is_error=True)
        on_save(file, on_saved)
    return column(notice(state, only_errors=True), file_error.pane)
