"""The Load tab: reading points from a file or pasted text, and choosing their columns and rows."""

from collections.abc import Callable
from functools import partial
from typing import Any

from explorer.assets import read_asset
from explorer.page.callback_queue import when_loaded
from explorer.page.views import material
from explorer.page.views.controls import Control, column, menu, styled
from explorer.page.views.group_list import GroupList
from explorer.page.views.job_runner import JobRunner
from explorer.page.views.paste_box import PasteBox
from explorer.page.views.sheet_preview import SheetPreview
from explorer.page.views.upload import Upload
from explorer.reading.columns import Columns
from explorer.reading.open_file import InputFile, OpenedFile
from explorer.state.loaded_file import CHECKBOXES, MENUS, LoadedFile, Menu
from explorer.state.state import State


class _IndexMenu:
    """A menu of names that reports the index of the chosen name, or None for its placeholder."""

    def __init__(self, state: State, title: str, on_change: Callable[[int | None], None]) -> None:
        self._names: list[str] = []
        widget = menu(title, {}, visible=False)
        self.control = Control(state, widget, lambda name: on_change(self._index_of(name)))

    def show(self, entries: Menu | None) -> None:
        if not entries:
            return self.control.show(visible=False)
        # The values are the names, since Material shows a new name only when the value changes.
        placeholder, self._names, index = entries
        value = placeholder if index is None else self._names[index]
        options = {name: name for name in [placeholder, *self._names]}
        return self.control.show(options=options, value=value, visible=True)

    def _index_of(self, name: str) -> int | None:
        return self._names.index(name) if name in self._names else None


class LoadTab:
    """The Load tab's widgets, in `panel`, and the `file` that the visitor last loaded."""

    def __init__(self, state: State) -> None:
        self._state, self._runner, self._group_runner = state, JobRunner(), JobRunner()
        self.file = file = LoadedFile(state, self._read_in_job, self._run_in_job, self._show)
        css = [read_asset(f"page/{name}.css") for name in ("widgets", "loader")]
        upload = Upload(file.load, state.show_error, **styled(stylesheets=css))
        paste = PasteBox(file.load, state.show_error, **styled(stylesheets=css))
        self._preview = SheetPreview(
            file.choose, file.toggle_row, **styled(stylesheets=css, margin=0)
        )
        self._groups = GroupList(file.toggle_group, **styled(stylesheets=css, margin=0))
        self._checkboxes = {
            name: Control(
                state,
                material.Checkbox(label=label, size="small", visible=False, **styled(margin=0)),
                partial(file.tick, name),
            )
            for name, label in CHECKBOXES.items()
        }
        self._menus = {
            name: _IndexMenu(state, label, partial(file.choose, name))
            for name, label in MENUS.items()
        }
        controls = [*self._checkboxes.values(), *(each.control for each in self._menus.values())]
        widgets = [each.widget for each in controls]
        self.panel = column(upload, self._groups, self._preview, *widgets, paste)

    def _read_in_job(
        self, file: InputFile, columns: Columns | None, then: Callable[[OpenedFile], None]
    ) -> None:
        """Read the file in a job, because a million untidy rows take seconds. Then call `then`."""
        self._state.param.update(notice="Reading…", notice_is_error=False)
        work, heavy = partial(file.open, columns), len(file.data) > 10**6
        done = self._state.user_action()(then)
        self._runner.start(work, heavy=heavy, done=done, failed=self._state.show_error)

    def _run_in_job(self, work: Callable[[], Any], then: Callable[[Any], None]) -> None:
        start = self._group_runner.start
        when_loaded(partial(start, work, heavy=True, done=then, failed=self._state.show_error))

    def _show(self) -> None:
        self._preview.sheet, self._groups.groups = self.file.preview(), self.file.group_table()
        ticks, menus = self.file.checkboxes(), self.file.menus()
        for name, checkbox in self._checkboxes.items():
            checkbox.show(value=ticks.get(name, False), visible=name in ticks)
        for name, each in self._menus.items():
            each.show(menus.get(name))
