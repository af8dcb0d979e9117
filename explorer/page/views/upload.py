"""A file button that enforces its size limit on the server, while the file arrives."""

from collections.abc import Callable
from typing import Any

import panel_material_ui as pmui

from explorer.runs.request import MAX_UPLOAD


class Upload(pmui.FileInput):
    def __init__(self, receive: Callable[[bytes, str], None], **params: Any) -> None:
        super().__init__(max_file_size=MAX_UPLOAD, chunk_size=4 * 10**6, **params)
        self._receive = receive
        self._received = 0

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
            raise ValueError(f"An upload may be at most {MAX_UPLOAD // 10**6} MB.")
        for file in files:
            self._receive(file["value"], file["filename"])
