"""The list of a loaded file's groups, with the answer for each."""

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.page.callback_queue import deferred


class GroupList(JSComponent):
    """A table of groups. A click on one calls `on_click` with its key."""

    groups = param.Dict({})
    """The headings and rows for the script to draw, always as plain text."""

    _esm = read_asset("page/group_list.js")

    def __init__(self, on_click: Callable[[int], None], **params: Any) -> None:
        super().__init__(**params)
        self._on_click = on_click
        self.on_msg(deferred(self._receive_click))

    def _receive_click(self, event: Any) -> None:
        match event.data:
            case {"group": int(key)}:
                self._on_click(key)
