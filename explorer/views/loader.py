"""Points from an uploaded file or from pasted text, and the choice of their columns."""

from dataclasses import replace
from typing import Any

import panel as pn
import panel_material_ui as pmui

from explorer.files.reader import read_sheet
from explorer.files.sheet import Columns, Sheet
from explorer.scene import Scene
from explorer.state import State
from explorer.views.controls import Control, menu, styled
from explorer.views.upload import Upload


class Loader(pn.viewable.Viewer):
    def __init__(self, state: State) -> None:
        super().__init__()
        self._state = state
        self._sheet: Sheet | None = None
        self._columns = Columns()
        upload = Upload(self._read, label="Open a file", variant="outlined", **styled())
        self._pasted = pmui.TextAreaInput(
            label="Or paste rows", placeholder="x, y", rows=3, max_length=10**6, **styled()
        )
        use = pmui.Button(label="Use these rows", variant="outlined", **styled(margin=(0, 0, 7, 0)))
        use.on_click(lambda _: self._read(self._pasted.value_input.encode(), "The pasted text"))
        self._menus = {
            axis: Control(
                state,
                menu(f"{axis} column", {}, visible=False),
                lambda index, axis=axis: self._use(replace(self._columns, **{axis: index})),  # type: ignore[misc]
            )
            for axis in "xy"
        }
        menus = [control.widget for control in self._menus.values()]
        self._layout = pn.Column(
            upload, self._pasted, use, *menus, sizing_mode="stretch_width", margin=0
        )

    def __panel__(self) -> pn.Column:
        return self._layout

    def open(self, sheet: Sheet) -> None:
        self._sheet, columns = sheet, sheet.guess()
        choices: dict[str, Any] = {"Choose one": None}
        choices |= {f"{i + 1}. {name:.30}": i for i, name in enumerate(sheet.names)}
        for axis, control in self._menus.items():
            control.show(options=choices, value=getattr(columns, axis), visible=True)
        self._use(columns)

    def _read(self, data: bytes, name: str) -> None:
        with self._state.attempt():
            self.open(read_sheet(data, name))

    def _use(self, columns: Columns) -> None:
        assert self._sheet is not None
        self._columns = columns
        loaded = self._sheet.extract(columns)
        self._state.show(Scene(loaded.points, origin=f"{self._sheet.source} {id(loaded)}"))
        self._state.notice = " ".join([f"Read {len(loaded.points):,} points.", *loaded.notes])
