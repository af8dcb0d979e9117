"""A file button that enforces its size limit on the server, while the file arrives."""

from collections.abc import Callable
from typing import Any

import param
from panel.custom import JSComponent

from explorer.assets import read_asset
from explorer.films.request import MAX_UPLOAD
from explorer.page.dispatch import deferred


class Upload(JSComponent):
    """The browser sends a file in parts, each after the server has asked for more."""

    reply = param.Dict({"number": 0}, doc="Counts the parts, and says whether more are wanted.")

    _esm = read_asset("page/upload.js")

    def __init__(
        self, receive: Callable[[bytes, str], None], refuse: Callable[[str], None], **params: Any
    ) -> None:
        super().__init__(**params)
        self._receive, self._refuse = receive, refuse
        self._file = IncomingFile()
        self.on_msg(deferred(self._receive_part))

    def _receive_part(self, event: Any) -> None:
        wants_more = False
        try:
            data = self._file.add(event.data)
            if data is None:
                wants_more = True
            else:
                self._receive(data, str(event.data["name"]))
        except ValueError as error:
            self._refuse(str(error))
        self.reply = {"number": self.reply["number"] + 1, "more": wants_more}


class IncomingFile:
    """The parts of a file that have arrived so far."""

    def __init__(self) -> None:
        self.received = bytearray()

    def add(self, message: Any) -> bytes | None:
        """Return the whole file after its last part. A ValueError also drops the earlier parts."""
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
