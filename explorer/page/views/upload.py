"""A file button that enforces its size limit on the server, while the file arrives."""

from collections.abc import Callable
from typing import Any

import panel_material_ui as pmui

from explorer.runs.request import MAX_UPLOAD

_UNREADABLE = "The browser could not read that file. Choose it again."


class Upload(pmui.FileInput):
    def __init__(
        self,
        receive: Callable[[bytes, str], None],
        refuse: Callable[[str], None] = lambda _: None,
        **params: Any,
    ) -> None:
        super().__init__(max_file_size=MAX_UPLOAD, chunk_size=4 * 10**6, **params)
        self._receive, self._refuse = receive, refuse
        self._received = 0

    def _handle_msg(self, msg: dict[str, Any]) -> None:
        """Left to itself, the button would show a refusal only as an icon, for a moment."""
        try:
            if msg["status"] == "error":  # in the browser
                raise ValueError(_too_large() if "exceeds" in str(msg["error"]) else _UNREADABLE)
            if msg["status"] == "finished":
                self._flush_buffer()
                self._send_msg({"status": "finished"})
            else:
                super()._handle_msg(msg)
        except ValueError as error:
            self._send_msg({"status": "error", "error": str(error)})
            self._refuse(str(error))

    def _process_chunk(self, msg: dict[str, Any]) -> None:
        self._received += len(msg["data"])
        if self._received > MAX_UPLOAD:
            self._file_buffer.clear()
            self._buffer.clear()
        else:
            super()._process_chunk(msg)

    def _flush_buffer(self) -> None:
        files, received, self._received = self._buffer[-1:], self._received, 0
        self._buffer.clear()
        if received > MAX_UPLOAD:
            raise ValueError(_too_large())
        if not files:  # an empty file is sent as no chunks at all
            raise ValueError("That file is empty: it has no row with two numbers in it.")
        self._receive(files[0]["value"], files[0]["filename"])


def _too_large() -> str:
    return (
        f"An upload may be at most {MAX_UPLOAD // 10**6} MB, and this file is larger. None of it "
        "was read. Take a sample; the command `farpoint solve` takes more."
    )
