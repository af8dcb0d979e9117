"""Points from an uploaded file or from pasted text, and the choice of their columns."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import panel as pn
import panel_material_ui as pmui
from bokeh.document import Document

from explorer.page import background_work
from explorer.page.address import apply_address
from explorer.page.state import State
from explorer.page.views.controls import Control, html_table, menu, styled
from explorer.page.views.one_job import OneJob
from explorer.page.views.upload import Upload
from explorer.reading.columns import Columns
from explorer.reading.preview import File, Opened
from explorer.runs.request import MAX_SECONDS
from explorer.scenes.scene import printable

_ROLES = {"x": "x column", "y": "y column", "label": "Label column", "group": "Group column"}
_NONE = -1  # a menu whose value is None shows no text


class Loader(pn.viewable.Viewer):
    def __init__(self, state: State, document: Document) -> None:
        super().__init__()
        self._state, self._worker = state, OneJob(document)
        self._groups: list[str] = []
        upload = Upload(self._read, label="Open a file", variant="outlined", **styled())
        pasted = pmui.TextAreaInput(
            label="Or paste rows", placeholder="x, y", rows=2, max_length=10**6, **styled()
        )
        use = pmui.Button(label="Use these rows", variant="outlined", **styled(margin=(0, 0, 7, 0)))
        use.on_click(
            lambda _: self._read(pasted.value_input.encode(errors="replace"), "The pasted text")
        )
        self._preview = pn.pane.HTML(disable_math=True, **styled(margin=0))
        self._menus = {
            role: Control(state, menu(title, {}, visible=False), partial(self._choose, role))
            for role, title in _ROLES.items()
        }
        self._picks = [
            Control(
                state, menu(title, {"None": _NONE}, visible=False), partial(self._choose, "pick")
            )
            for title in ("Group to keep", "Second set")
        ]
        menus = [control.widget for control in [*self._menus.values(), *self._picks]]
        self._layout = pn.Column(
            upload, self._preview, *menus, pasted, use, sizing_mode="stretch_width", margin=0
        )

    def __panel__(self) -> pn.Column:
        return self._layout

    def start(self, file: File, opened: Opened) -> None:
        """Show a file that has just been opened."""
        self._file = file
        self._preview.object = _preview(opened)
        self._show(opened)
        if opened.settings:
            self._state.cue_step(apply_address(self._state, opened.settings))

    def _read(self, data: bytes, name: str) -> None:
        file = File(printable(name, 60), data)
        self._open(file, None, partial(self.start, file))

    def _open(self, file: File, columns: Columns | None, then: Callable[[Opened], None]) -> None:
        """Each choice reads the file anew, in a job: a million untidy rows take seconds."""

        def done(opened: Opened) -> None:
            with self._state.attempt():
                then(opened)

        self._state.param.update(notice="Reading…", trouble=False)
        self._worker.start(
            partial(background_work.opened, file, columns),
            seconds=MAX_SECONDS,
            heavy=len(file.data) > 10**6,
            done=done,
            failed=lambda message: self._state.param.update(notice=message, trouble=True),
        )

    def _choose(self, role: str, _: Any) -> None:
        chosen: dict[str, Any] = {
            role: None if control.widget.value == _NONE else control.widget.value
            for role, control in self._menus.items()
        }
        picks = [] if role == "group" else [control.widget.value for control in self._picks]
        picked = tuple(self._groups[pick] for pick in picks if pick != _NONE)
        self._open(self._file, Columns(**chosen, picked=picked), self._show)

    def _show(self, opened: Opened) -> None:
        names = {f"{i + 1}. {printable(name, 30)}": i for i, name in enumerate(opened.names)}
        for role, control in self._menus.items():
            axis, column = role in "xy", getattr(opened.columns, role)
            control.show(
                options={"Choose one" if axis else "None": _NONE} | names,
                value=_NONE if column is None else column,
                visible=axis or len(names) > 2,
            )
        groups = self._groups = opened.groups
        choices = {printable(name, 60) or "(empty)": i for i, name in enumerate(groups)}
        picks = [*map(groups.index, opened.columns.picked), _NONE, _NONE]
        for control, nothing, pick in zip(self._picks, ("All rows", "None"), picks, strict=False):
            control.show(options={nothing: _NONE} | choices, value=pick, visible=bool(groups))
        if isinstance(loaded := opened.outcome, str):
            raise ValueError(loaded)
        self._state.show(replace(loaded.scene, origin=f"file {self._worker.number}"))
        notes = [f"Read {len(loaded.scene):,} points.", *loaded.notes]
        if len(self._state.problem.sets) > 1 and loaded.scene.split is None:
            notes.append("The two sets are their left and right halves, until you pick two groups.")
        self._state.notice = " ".join(notes)


def _preview(opened: Opened) -> str:
    columns = [[name, *cells] for name, cells in zip(opened.names, opened.preview, strict=True)]
    rows = ([printable(cell, 14) for cell in row] for row in zip(*columns[:40], strict=True))
    frame = 'class="preview" tabindex="0" role="region" aria-label="The first rows"'
    return f"<div {frame}>{html_table(rows)}</div>"
