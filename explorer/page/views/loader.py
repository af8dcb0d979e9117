"""Points from an uploaded file or from pasted text, and the choice of their columns and rows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import panel as pn

from explorer.assets import read_asset
from explorer.films.request import MAX_SECONDS
from explorer.page import background_work
from explorer.page.views import material
from explorer.page.views.controls import Control, menu, styled
from explorer.page.views.one_job import OneJob
from explorer.page.views.paste_box import PasteBox
from explorer.page.views.sheet_preview import SheetPreview
from explorer.page.views.upload import Upload
from explorer.reading.columns import Columns
from explorer.reading.preview import File, Opened
from explorer.scenes.scene import printable
from explorer.state.read_link import apply_address
from explorer.state.state import State

_ROLES = {"x": "x column", "y": "y column", "label": "Label column", "group": "Group column"}


class _Menu:
    """One of some names, by its index, or none."""

    def __init__(self, state: State, title: str, act: Callable[[int | None], None]) -> None:
        self._names: list[str] = []
        self.control = Control(state, menu(title, {}, visible=False), lambda _: act(self.chosen))

    @property
    def chosen(self) -> int | None:
        name = self.control.widget.value
        return self._names.index(name) if name in self._names else None

    def show(self, nothing: str, names: list[str], chosen: int | None, *, visible: bool) -> None:
        # The values are the names, since Material shows a new name only when the value changes.
        self._names, value = names, nothing if chosen is None else names[chosen]
        options = {name: name for name in [nothing, *names]}
        self.control.show(options=options, value=value, visible=visible)


class Loader(pn.viewable.Viewer):
    _file: File
    _opened: Opened
    _columns: Columns

    def __init__(self, state: State) -> None:
        super().__init__()
        self._state, self._worker = state, OneJob()
        own_style = [read_asset(f"page/{name}.css") for name in ("widgets", "loader")]
        upload = Upload(self._read, self._refuse, **styled(stylesheets=own_style))
        paste = PasteBox(self._read, self._refuse, **styled(stylesheets=own_style))
        self._preview = SheetPreview(
            self._choose, self._flip, **styled(stylesheets=own_style, margin=0)
        )
        self._project = Control(state, _checkbox("Project to kilometres"), self._choose_map)
        self._swap = Control(state, _checkbox("Swap x and y"), lambda on: self._change(swap=on))
        self._menus = {
            role: _Menu(state, title, partial(self._choose, role)) for role, title in _ROLES.items()
        }
        self._picks = [_Menu(state, title, self._pick) for title in ("Group to keep", "Second set")]
        menus = [*self._menus.values(), *self._picks]
        controls = [self._project, self._swap, *(each.control for each in menus)]
        widgets = [upload, self._preview, *(control.widget for control in controls), paste]
        self._layout = pn.Column(*widgets, sizing_mode="stretch_width", margin=0)

    def __panel__(self) -> pn.Column:
        return self._layout

    def start(self, file: File, opened: Opened) -> None:
        """Show a file that has just been opened."""
        self._show(file, opened)
        if opened.settings:
            self._state.cue_step(apply_address(self._state, opened.settings))

    def _read(self, data: bytes, name: str) -> None:
        file = File(printable(name, 60), data, sets=len(self._state.problem.sets))
        self._open(file, None, self.start)

    def _refuse(self, sentence: str) -> None:
        self._state.param.update(notice=sentence, trouble=True)

    def _open(
        self, file: File, columns: Columns | None, then: Callable[[File, Opened], None]
    ) -> None:
        """Each choice reads the file anew, in a job: a million untidy rows take seconds."""

        def done(opened: Opened) -> None:
            with self._state.attempt():
                then(file, opened)

        self._state.param.update(notice="Reading…", trouble=False)
        self._worker.start(
            partial(background_work.opened, file, columns),
            seconds=MAX_SECONDS,
            heavy=len(file.data) > 10**6,
            done=done,
            failed=self._refuse,
        )

    def _change(self, **changes: Any) -> None:
        """A choice counts at once, since the next may come before the file is read again."""
        self._columns = replace(self._columns, **changes)
        untouched = self._columns == Columns(label=self._columns.label) and not changes
        self._open(self._file, None if untouched else self._columns, self._show)

    def _choose(self, role: str, chosen: int | None) -> None:
        now = self._columns
        if role not in ("x", "y"):
            self._change(**{role: chosen}, picked=() if role == "group" else now.picked)
            return
        axes = {"x": now.y, "y": now.x} if now.swap else {"x": now.x, "y": now.y}
        other = "y" if role == "x" else "x"
        if chosen in self._opened.places:
            axes[other] = chosen
        elif axes[other] == chosen or axes[other] == axes[role]:
            axes[other] = axes[role] if axes[other] == chosen else None
        self._change(**axes | {role: chosen}, swap=False, doubt="")

    def _pick(self, _: int | None) -> None:
        picks = [each.chosen for each in self._picks]
        self._change(picked=tuple(self._opened.groups[pick] for pick in picks if pick is not None))

    def _flip(self, key: int) -> None:
        self._file = replace(self._file, flipped=self._file.flipped ^ {key})
        self._change()

    def _choose_map(self, projected: bool) -> None:
        self._file = replace(self._file, projected=projected)
        self._change()

    def _show(self, file: File, opened: Opened) -> None:
        self._file, self._opened, self._columns = file, opened, opened.columns
        self._show_choices(opened)
        if isinstance(loaded := opened.outcome, str):
            raise ValueError(loaded)
        self._state.show(replace(loaded.scene, origin=f"file {self._worker.number}"))
        notes = [f"Read {len(loaded.scene):,} points."]
        if len(self._state.problem.sets) > 1 and loaded.scene.split is None:
            notes.append("The two sets are their left and right halves, until you pick two groups.")
        self._state.notice = " ".join([*notes, loaded.account, *loaded.notes])

    def _show_choices(self, opened: Opened) -> None:
        columns, groups = opened.columns, opened.groups
        self._preview.show(opened)
        self._project.show(value=self._file.projected, visible=opened.may_be_degrees)
        self._swap.show(
            value=columns.swap, visible=columns.x is not None and columns.x == columns.y
        )
        names = [f"{i}. {printable(name, 30)}" for i, name in enumerate(opened.names, 1)]
        spare = len(names) > 2 - (columns.x == columns.y)
        for role, its_menu in self._menus.items():
            nothing = "Choose one" if role in "xy" else "None"
            its_menu.show(nothing, names, getattr(columns, role), visible=role in "xy" or spare)
        names = [printable(name, 60) or "(empty)" for name in groups]
        picks = [*(groups.index(name) for name in columns.picked if name in groups), None, None]
        for its_menu, nothing, pick in zip(
            self._picks, ("All rows", "No other"), picks, strict=False
        ):
            its_menu.show(nothing, names, pick, visible=bool(groups))


def _checkbox(label: str) -> Any:
    return material.Checkbox(label=label, size="small", visible=False, **styled(margin=0))
