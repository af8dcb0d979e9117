"""A preview of a file's rows, which shows the columns in use and the rows that are left out."""

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.page.callback_queue import deferred


class SheetPreview(JSComponent):
    """A clickable table of some of a file's rows.

    Choosing a column calls `on_column("x" or "y", index)`. Including or excluding a row calls
    `on_row(key)`.
    """

    sheet = param.Dict({})
    """The column names, column roles and rows for the script to draw, always as plain text."""

    _esm = read_asset("page/sheet_preview.js")

    def __init__(
        self, on_column: Callable[[str, int], None], on_row: Callable[[int], None], **params: Any
    ) -> None:
        super().__init__(**params)
        self._on_column, self._on_row = on_column, on_row
        self.on_msg(deferred(self._receive_click))

    def _receive_click(self, event: Any) -> None:
        names, rows = self.sheet.get("names", []), self.sheet.get("rows", [])
        match event.data:
            case {"role": "x" | "y" as role, "column": int(column)} if 0 <= column < len(names):
                self._on_column(role, column)
            case {"row": int(key)} if key in [row["key"] for row in rows]:
                self._on_row(key)
