"""Standard input and output for a user's code: it never waits, and never fills the memory."""

import io
import re
import sys
from typing import Any

from explorer.processes.output_capture import MAX_ANSWER, OutputCapture, UnclosableStream


class ReadsInput(BaseException):
    """Not an Exception, so that a loop which waits for good input cannot swallow it."""


class _Supply(io.BytesIO):
    withheld = True

    def read(self, *size: Any) -> bytes:
        self._insist()
        return super().read(*size)

    def read1(self, *size: Any) -> bytes:
        self._insist()
        return super().read1(*size)

    def readline(self, *size: Any) -> bytes:
        self._insist()
        return super().readline(*size)

    def fileno(self) -> int:
        self._insist()
        return super().fileno()

    def _insist(self) -> None:
        if self.withheld:
            raise ReadsInput("It reads standard input.")


_SUPPLY = _Supply()
# One object serves every call, since contest code keeps `sys.stdin.readline` at import.
_INPUT = UnclosableStream(_SUPPLY, "utf-8")
OUTPUT = OutputCapture(MAX_ANSWER)


def feed(text: str | None) -> None:
    """Make this the whole of standard input. With None, reading raises ReadsInput."""
    sys.stdin = _INPUT
    _INPUT.seek(0)
    _SUPPLY.truncate(0)
    _SUPPLY.write((text or "").encode())
    _INPUT.seek(0)
    _SUPPLY.withheld = text is None


def take_printed() -> str:
    """Return what has gone to `OUTPUT` since the last call, and start its limit afresh."""
    text, OUTPUT.room = OUTPUT.take(), MAX_ANSWER
    return re.sub(r"\r\n?", "\n", text)
