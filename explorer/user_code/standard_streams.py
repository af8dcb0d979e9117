"""Standard input and output for a user's code: it never waits, and never fills the memory."""

import io
import sys
from typing import Any

MOST_PRINTED = 8 * 2**20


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


class _Sink(io.BytesIO):
    def write(self, data: Any) -> int:
        return super().write(data) if self.tell() < MOST_PRINTED else len(data)


class _Stream(io.TextIOWrapper):
    """One object serves every call, since contest code keeps `sys.stdin.readline` at import."""

    def close(self) -> None:
        pass


_SUPPLY = _Supply()
_INPUT = _Stream(_SUPPLY, "utf-8")
OUTPUT = _Stream(_Sink(), "utf-8", "replace")


def feed(text: str | None) -> None:
    """Make this the whole of standard input. With None, reading raises ReadsInput."""
    sys.stdin = _INPUT
    _INPUT.seek(0)
    _SUPPLY.truncate(0)
    _SUPPLY.write((text or "").encode())
    _INPUT.seek(0)
    _SUPPLY.withheld = text is None


def take_printed() -> str:
    """What has gone to `OUTPUT` since the last time."""
    OUTPUT.seek(0)
    text = OUTPUT.read()
    OUTPUT.seek(0)
    OUTPUT.truncate()
    return text
