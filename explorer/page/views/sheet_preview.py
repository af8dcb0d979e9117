"""A file's first rows, with the columns that are used and the rows that are left out."""

import re
from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.page.dispatch import deferred
from explorer.reading.preview import Opened
from explorer.scenes.scene import printable

_MOST_COLUMNS = 40
_LONGEST_CELL = 16


class SheetPreview(JSComponent):
    sheet = param.Dict({}, doc="What the script draws, all of it as text.")

    _esm = read_asset("page/sheet_preview.js")

    def __init__(
        self, choose: Callable[[str, int], None], flip: Callable[[int], None], **params: Any
    ) -> None:
        super().__init__(**params)
        self._choose, self._flip = choose, flip
        self.on_msg(deferred(self._receive_click))

    def show(self, opened: Opened) -> None:
        columns = opened.columns
        x, y = (columns.y, columns.x) if columns.swap else (columns.x, columns.y)
        self.sheet = {
            "names": [printable(name, _LONGEST_CELL) for name in opened.names[:_MOST_COLUMNS]],
            "roles": {"x": x, "y": y, "label": columns.label},
            "rows": [
                row._asdict() | {"cells": list(map(_shortened, row.cells[:_MOST_COLUMNS]))}
                for row in opened.preview
            ],
        }

    def _receive_click(self, event: Any) -> None:
        names, rows = self.sheet.get("names", []), self.sheet.get("rows", [])
        match event.data:
            case {"role": "x" | "y" as role, "column": int(column)} if 0 <= column < len(names):
                self._choose(role, column)
            case {"row": int(key)} if key in [row["key"] for row in rows]:
                self._flip(key)


def _shortened(cell: str) -> str:
    """The sidebar is narrow, and x and y should fit in it side by side."""
    return printable(re.sub(r"(\.\d{3})\d{2,}", r"\1…", cell), _LONGEST_CELL)
