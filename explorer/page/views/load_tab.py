"""The Load tab: reading points from a file or pasted text, and choosing their columns and rows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from explorer.assets import read_asset
from explorer.page.views import material
from explorer.page.views.controls import Control, column, menu, styled
from explorer.page.views.job_runner import JobRunner
from explorer.page.views.paste_box import PasteBox
from explorer.page.views.sheet_preview import SheetPreview
from explorer.page.views.upload import Upload
from explorer.reading.columns import Columns
from explorer.reading.open_file import InputFile, OpenedFile
from explorer.scenes.scene import printable
from explorer.state.read_link import apply_address
from explorer.state.state import State

_ROLES = {"x": "x column", "y": "y column", "label": "Label column", "group": "Group column"}


class _IndexMenu:
    """A menu of names that reports the index of the chosen name, or None for its placeholder."""

    def __init__(self, state: State, title: str, on_change: Callable[[int | None], None]) -> None:
        self._names: list[str] = []
        widget = menu(title, {}, visible=False)
        self.control = Control(state, widget, lambda _: on_change(self.index))

    @property
    def index(self) -> int | None:
        name = self.control.widget.value
        return self._names.index(name) if name in self._names else None

    def show(self, placeholder: str, names: list[str], index: int | None, *, visible: bool) -> None:
        # The values are the names, since Material shows a new name only when the value changes.
        self._names, value = names, placeholder if index is None else names[index]
        options = {name: name for name in [placeholder, *names]}
        self.control.show(options=options, value=value, visible=visible)


class LoadTab:
    """The Load tab's widgets, in `panel`, and the file that the visitor last loaded."""

    _file: InputFile
    _opened: OpenedFile
    _columns: Columns

    def __init__(self, state: State) -> None:
        self._state, self._runner = state, JobRunner()
        css = [read_asset(f"page/{name}.css") for name in ("widgets", "loader")]
        upload = Upload(self._on_data, state.show_error, **styled(stylesheets=css))
        paste = PasteBox(self._on_data, state.show_error, **styled(stylesheets=css))
        self._preview = SheetPreview(
            self._choose_column, self._toggle_row, **styled(stylesheets=css, margin=0)
        )
        self._project = Control(state, _checkbox("Project to kilometres"), self._set_projected)
        self._swap = Control(state, _checkbox("Swap x and y"), lambda on: self._reread(swap=on))
        self._column_menus = {
            role: _IndexMenu(state, title, partial(self._choose_column, role))
            for role, title in _ROLES.items()
        }
        self._group_menus = [
            _IndexMenu(state, "Group to keep", self._choose_groups),
            _IndexMenu(state, "Second set", self._choose_groups),
        ]
        menus = [*self._column_menus.values(), *self._group_menus]
        controls = [self._project, self._swap, *(each.control for each in menus)]
        self.panel = column(upload, self._preview, *(each.widget for each in controls), paste)

    def show_new_file(self, file: InputFile, opened: OpenedFile) -> None:
        """Show a file that has just been read, and apply its settings if it is a scene file."""
        self._show(file, opened)
        if opened.settings:
            self._state.set_cue(apply_address(self._state, opened.settings))

    def _on_data(self, data: bytes, name: str) -> None:
        file = InputFile(printable(name, 60), data, sets=len(self._state.problem.sets))
        self._open(file, None, self.show_new_file)

    def _open(
        self,
        file: InputFile,
        columns: Columns | None,
        then: Callable[[InputFile, OpenedFile], None],
    ) -> None:
        """Read the file in a job, because a million untidy rows take seconds. Then call `then`."""
        self._state.param.update(notice="Reading…", notice_is_error=False)
        work, heavy = partial(file.open, columns), len(file.data) > 10**6
        done = self._state.user_action()(partial(then, file))
        self._runner.start(work, heavy=heavy, done=done, failed=self._state.show_error)

    def _reread(self, **changes: Any) -> None:
        """Apply these changes to the choice of columns, and read the file again.

        The changes are stored at once, because the next choice may come before the job finishes.
        """
        self._columns = replace(self._columns, **changes)
        untouched = self._columns == Columns(label=self._columns.label) and not changes
        self._open(self._file, None if untouched else self._columns, self._show)

    def _choose_column(self, role: str, index: int | None) -> None:
        """Use the column with this index as the "x", "y", "label" or "group" column."""
        old = self._columns
        if role not in ("x", "y"):
            self._reread(**{role: index}, picked=() if role == "group" else old.picked)
            return
        axes = {"x": old.y, "y": old.x} if old.swap else {"x": old.x, "y": old.y}
        other = "y" if role == "x" else "x"
        if index in self._opened.point_columns:  # each cell of this column holds both x and y
            axes[other] = index
        elif axes[other] == index:  # the other axis had this column, so exchange the two
            axes[other] = axes[role]
        elif axes[other] == axes[role]:  # one column held both, so the other axis needs a new one
            axes[other] = None
        self._reread(**axes | {role: index}, swap=False, doubt="")

    def _choose_groups(self, _: int | None) -> None:
        picks = [each.index for each in self._group_menus]
        self._reread(picked=tuple(self._opened.groups[pick] for pick in picks if pick is not None))

    def _toggle_row(self, key: int) -> None:
        self._file = replace(self._file, flipped=self._file.flipped ^ {key})
        self._reread()

    def _set_projected(self, projected: bool) -> None:
        self._file = replace(self._file, projected=projected)
        self._reread()

    def _show(self, file: InputFile, opened: OpenedFile) -> None:
        self._file, self._opened, self._columns = file, opened, opened.columns
        self._show_choices(opened)
        if isinstance(loaded := opened.outcome, str):
            raise ValueError(loaded)
        self._state.set_scene(replace(loaded.scene, origin=f"file {self._runner.generation}"))
        notes = [f"Read {len(loaded.scene):,} points."]
        if len(self._state.problem.sets) > 1 and loaded.scene.split is None:
            notes.append("The two sets are their left and right halves, until you pick two groups.")
        self._state.notice = " ".join([*notes, loaded.summary, *loaded.notes])

    def _show_choices(self, opened: OpenedFile) -> None:
        columns, groups = opened.columns, opened.groups
        self._preview.show(opened)
        self._project.show(value=self._file.projected, visible=opened.may_be_degrees)
        self._swap.show(
            value=columns.swap, visible=columns.x is not None and columns.x == columns.y
        )
        names = [f"{i}. {printable(name, 30)}" for i, name in enumerate(opened.names, 1)]
        has_spare_column = len(names) > 2 - (columns.x == columns.y)
        for role, each in self._column_menus.items():
            placeholder = "Choose one" if role in "xy" else "None"
            visible = role in "xy" or has_spare_column
            each.show(placeholder, names, getattr(columns, role), visible=visible)
        names = [printable(name, 60) or "(empty)" for name in groups]
        picks = [*(groups.index(name) for name in columns.picked if name in groups), None, None]
        self._group_menus[0].show("All rows", names, picks[0], visible=bool(groups))
        self._group_menus[1].show("No other", names, picks[1], visible=bool(groups))


def _checkbox(label: str) -> Any:
    return material.Checkbox(label=label, size="small", visible=False, **styled(margin=0))
