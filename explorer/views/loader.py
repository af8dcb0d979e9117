"""Points from an uploaded file or from pasted text, and the choice of their columns."""

import html
from dataclasses import replace
from functools import partial
from typing import Any

import panel as pn
import panel_material_ui as pmui
from bokeh.document import Document

from explorer import tasks
from explorer.address import apply_address
from explorer.files.sheet import Columns, Sheet
from explorer.request import MAX_SECONDS
from explorer.scene import printable
from explorer.state import State
from explorer.views.controls import Control, menu, styled
from explorer.views.upload import Upload
from explorer.views.worker import Worker

_ROLES = {"x": "x column", "y": "y column", "label": "Label column", "group": "Group column"}
_PREVIEW_ROWS = 3
_NONE = -1  # a menu whose value is None shows no text


class Loader(pn.viewable.Viewer):
    def __init__(self, state: State, document: Document) -> None:
        super().__init__()
        self._state, self._worker = state, Worker(document)
        self._columns = Columns()
        self._loads = 0
        self._group_names: list[str] = []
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
            role: Control(state, menu(title, {}, visible=False), partial(self._set, role))
            for role, title in _ROLES.items()
        }
        self._groups = [
            Control(state, menu(title, {}, visible=False), self._pick)
            for title in ("Group to keep", "Second set")
        ]
        menus = [control.widget for control in [*self._menus.values(), *self._groups]]
        self._layout = pn.Column(
            upload, pasted, use, self._preview, *menus, sizing_mode="stretch_width", margin=0
        )

    def __panel__(self) -> pn.Column:
        return self._layout

    def open(self, sheet: Sheet) -> None:
        self._sheet, columns = sheet, sheet.guess()
        names = {f"{i + 1}. {printable(name, 30)}": i for i, name in enumerate(sheet.names)}
        for role, control in self._menus.items():
            axis = role in "xy"
            options = {"Choose one" if axis else "None": _NONE} | names
            value = _NONE if getattr(columns, role) is None else getattr(columns, role)
            control.show(options=options, value=value, visible=axis or len(names) > 2)
        for control in self._groups:
            control.show(visible=False)
        self._preview.object = _preview(sheet)
        self._use(columns)
        if sheet.settings:
            self._state.cue_step(apply_address(self._state, sheet.settings))

    def _read(self, data: bytes, name: str) -> None:
        def attempt(sheet: Sheet) -> None:
            with self._state.attempt():
                self.open(sheet)

        self._state.param.update(notice="Reading…", trouble=False)
        self._worker.start(
            partial(tasks.sheet_of, data, printable(name, 60)),
            seconds=MAX_SECONDS,
            heavy=len(data) > 10**6,
            done=attempt,
            failed=lambda message: self._state.param.update(notice=message, trouble=True),
        )

    def _set(self, role: str, column: Any) -> None:
        chosen: Any = None if column == _NONE else column
        columns = replace(self._columns, **{role: chosen})
        if role == "group":
            groups = self._group_names = [] if chosen is None else self._sheet.groups(chosen)
            choices = {printable(group, 60) or "(empty)": i for i, group in enumerate(groups)}
            for control, nothing in zip(self._groups, ("All rows", "None"), strict=True):
                control.show(options={nothing: _NONE} | choices, value=_NONE, visible=bool(groups))
            columns = replace(columns, picked=())
        self._use(columns)

    def _pick(self, _: Any) -> None:
        values = (control.widget.value for control in self._groups)
        picked = tuple(self._group_names[value] for value in values if value != _NONE)
        self._use(replace(self._columns, picked=picked))

    def _use(self, columns: Columns) -> None:
        self._columns, self._loads = columns, self._loads + 1
        loaded = self._sheet.extract(columns)
        self._state.show(replace(loaded.scene, origin=f"file {self._loads}"))
        self._state.notice = " ".join([f"Read {len(loaded.scene):,} points.", *loaded.notes])


def _preview(sheet: Sheet) -> str:
    def row(cells: Any, tag: str) -> str:
        texts = (html.escape(printable(cell, 14)) for cell in cells)
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

    columns = [sheet.texts(i, _PREVIEW_ROWS) for i in range(min(len(sheet.names), 40))]
    rows = row(sheet.names[:40], "th") + "".join(row(r, "td") for r in zip(*columns, strict=True))
    frame = 'class="preview" tabindex="0" role="region" aria-label="The first rows"'
    return f"<div {frame}><table>{rows}</table></div>"
