"""A field for pasted rows. Material's own would cut a long paste short, in mid-number."""

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.page.dispatch import deferred

MAX_PASTE = 3 * 10**6
"""Characters. At six bytes each, they still fit in one message of the websocket."""


class PasteBox(JSComponent):
    most = param.Integer(MAX_PASTE, constant=True)

    _esm = read_asset("page/paste_box.js")

    def __init__(
        self, receive: Callable[[bytes, str], None], refuse: Callable[[str], None], **params: Any
    ) -> None:
        super().__init__(**params)
        self._receive, self._refuse = receive, refuse
        self.on_msg(deferred(self._receive_text))

    def _receive_text(self, event: Any) -> None:
        match event.data:
            case {"text": str(text)} if len(text) <= MAX_PASTE:
                self._receive(text.encode(errors="replace"), "The pasted text")
            case _:
                self._refuse(
                    f"A paste may have at most {MAX_PASTE:,} characters, and this one has more. "
                    "None of it was read: save it as a file, and open that."
                )
