"""A text field for pasted rows. Material's own field would truncate a long paste."""

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.page.callback_queue import deferred

MAX_PASTE = 3 * 10**6
"""The most characters in a paste. Even at six bytes each, they fit in one websocket message."""


class PasteBox(JSComponent):
    """A text field that calls `on_data(bytes, name)`, or `on_error` if the text is too long."""

    most = param.Integer(MAX_PASTE, constant=True)

    _esm = read_asset("page/paste_box.js")

    def __init__(
        self, on_data: Callable[[bytes, str], None], on_error: Callable[[str], None], **params: Any
    ) -> None:
        super().__init__(**params)
        self._on_data, self._on_error = on_data, on_error
        self.on_msg(deferred(self._receive_text))

    def _receive_text(self, event: Any) -> None:
        match event.data:
            case {"text": str(text)} if len(text) <= MAX_PASTE:
                self._on_data(text.encode(errors="replace"), "The pasted text")
            case _:
                self._on_error(
                    f"A paste may have at most {MAX_PASTE:,} characters, and this one has more. "
                    "None of it was read: save it as a file, and open that."
                )
