"""Replacements for standard input and output while a user's code runs.

Reading never blocks, and output is limited in size so that it cannot fill the memory.
"""

import io
import re
import sys
from typing import Any

from explorer.processes.output_capture import MAX_ANSWER, OutputCapture, UnclosableStream


class UnexpectedRead(BaseException):
    """Raised when a user's code reads standard input although it was given none.

    It is not an Exception, so that a loop that retries on bad input cannot swallow it.
    """


class _InputBuffer(io.BytesIO):
    """The bytes behind standard input. Reading raises `UnexpectedRead` unless there is input."""

    no_input = True

    def read(self, *size: Any) -> bytes:
        self._require_input()
        return super().read(*size)

    def read1(self, *size: Any) -> bytes:
        self._require_input()
        return super().read1(*size)

    def readline(self, *size: Any) -> bytes:
        self._require_input()
        return super().readline(*size)

    def fileno(self) -> int:
        self._require_input()
        return super().fileno()

    def _require_input(self) -> None:
        if self.no_input:
            raise UnexpectedRead("It reads standard input.")


_BUFFER = _InputBuffer()
# Every call uses the same object, because contest code often saves `sys.stdin.readline` on import.
_INPUT = UnclosableStream(_BUFFER, "utf-8")
OUTPUT = OutputCapture(MAX_ANSWER)


def set_stdin(text: str | None) -> None:
    """Replace standard input with `text`. If `text` is None, any read raises `UnexpectedRead`."""
    sys.stdin = _INPUT
    _INPUT.seek(0)
    _BUFFER.truncate(0)
    _BUFFER.write((text or "").encode())
    _INPUT.seek(0)
    _BUFFER.no_input = text is None


def take_printed() -> str:
    """Return the text written to `OUTPUT` since the last call, and reset its size limit."""
    text, OUTPUT.room = OUTPUT.take(), MAX_ANSWER
    return re.sub(r"\r\n?", "\n", text)
