"""A preview of a file's rows, which shows the columns in use and the rows that are left out."""

import re
from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.page.callback_queue import deferred
from explorer.reading.open_file import OpenedFile
from explorer.scenes.scene import printable

_MAX_COLUMNS = 40
_MAX_CELL_LENGTH = 16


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

    def show(self, opened: OpenedFile) -> None:
        columns = opened.columns
        x, y = (columns.y, columns.x) if columns.swap else (columns.x, columns.y)
        self.sheet = {
            "names": [printable(name, _MAX_CELL_LENGTH) for name in opened.names[:_MAX_COLUMNS]],
            "roles": {"x": x, "y": y, "label": columns.label},
            "rows": [
                row._asdict() | {"cells": list(map(_shorten, row.cells[:_MAX_COLUMNS]))}
                for row in opened.preview
            ],
        }

    def _receive_click(self, event: Any) -> None:
        names, rows = self.sheet.get("names", []), self.sheet.get("rows", [])
        match event.data:
            case {"role": "x" | "y" as role, "column": int(column)} if 0 <= column < len(names):
                self._on_column(role, column)
            case {"row": int(key)} if key in [row["key"] for row in rows]:
                self._on_row(key)


def _shorten(cell: str) -> str:
    """Shorten a cell and its long decimals, so that x and y both fit in the narrow sidebar."""
    return printable(re.sub(r"(\.\d{3})\d{2,}", r"\1…", cell), _MAX_CELL_LENGTH)
