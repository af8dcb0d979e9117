"""A file button that enforces its size limit on the server, while the file arrives."""

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.films.request import MAX_UPLOAD
from explorer.page.callback_queue import deferred


class Upload(JSComponent):
    """A file button that calls `on_data(bytes, name)` with the whole file, or else `on_error`.

    The browser sends the file in parts, and waits for the server's reply before each next part.
    """

    reply = param.Dict({"number": 0})
    """The reply to the last part: how many parts have arrived, and whether to send another."""

    _esm = read_asset("page/upload.js")

    def __init__(
        self, on_data: Callable[[bytes, str], None], on_error: Callable[[str], None], **params: Any
    ) -> None:
        super().__init__(**params)
        self._on_data, self._on_error = on_data, on_error
        self._file = IncomingFile()
        self.on_msg(deferred(self._receive_part))

    def _receive_part(self, event: Any) -> None:
        wants_more = False
        try:
            data = self._file.add(event.data)
            if data is None:
                wants_more = True
            else:
                self._on_data(data, str(event.data["name"]))
        except ValueError as error:
            self._on_error(str(error))
        self.reply = {"number": self.reply["number"] + 1, "more": wants_more}


class IncomingFile:
    """The parts of a file that have arrived so far."""

    def __init__(self) -> None:
        self.received = bytearray()

    def add(self, message: Any) -> bytes | None:
        """Add a part. Return the whole file if this was the last part, or else None.

        Raise ValueError, and discard the earlier parts, if the file is empty or too large or the
        message is invalid.
        """
        received, self.received = self.received, bytearray()
        match message:
            case {"size": int(size)} if size > MAX_UPLOAD:
                raise ValueError(
                    f"An upload may be at most {MAX_UPLOAD // 10**6} MB, and this file is larger. "
                    "None of it was read. Take a sample; the command `farpoint solve` takes more."
                )
            case {"size": 0}:
                raise ValueError("That file is empty: it has no row with two numbers in it.")
            case {"size": int(size), "offset": int(offset), "part": bytes(part)} if (
                offset in (0, len(received)) and offset + len(part) <= size
            ):
                received[offset:] = part
            case _:
                raise ValueError("The browser could not read that file. Choose it again.")
        if len(received) == size:
            return bytes(received)
        self.received = received
        return None
