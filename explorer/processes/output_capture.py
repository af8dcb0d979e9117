"""Capturing what a user's code prints, up to a limit, so that endless output does no harm."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

MAX_SHOWN = 100_000
"""The bytes of output that are shown to the user."""
MAX_ANSWER = 8 * 2**20
"""The bytes of output that are read as an answer."""
_CUT_OFF = f"\n[The rest is left out: the limit is {MAX_SHOWN:,} bytes.]\n".encode()


class UnclosableStream(io.TextIOWrapper):
    """A text stream that stays open, so that code which closes it can still be called again."""

    def close(self) -> None:
        pass


class OutputCapture(io.BytesIO):
    """A file that keeps the first `limit` bytes written to it, and drops the rest.

    With no `limit`, the output is meant for the user: it is cut at `MAX_SHOWN`, and ends with a
    note if it was. With `forward`, the text goes to that function at once, and is not kept.
    """

    def __init__(
        self, limit: int | None = None, forward: Callable[[str], None] | None = None
    ) -> None:
        super().__init__()
        self._forward, self._note = forward, b"" if limit else _CUT_OFF
        self.room = limit or MAX_SHOWN
        """The bytes that may still be written. It is negative once some have been dropped."""
        self.stream = UnclosableStream(self, "utf-8", "replace", write_through=bool(forward))
        """The same file, for text."""

    def write(self, data: Any) -> int:
        if self.room >= 0:
            kept = bytes(data[: self.room]) + (self._note if len(data) > self.room else b"")
            self.room -= len(data)
            super().write(kept)
            if self._forward:
                self._forward(self._take_written())
        return len(data)

    def take(self) -> str:
        """Return the text that has been written since the last call."""
        self.stream.flush()
        return self._take_written()

    @contextmanager
    def redirect(self) -> Iterator[None]:
        """Send standard output and standard error here, within a `with` block."""
        with redirect_stdout(self.stream), redirect_stderr(self.stream):
            yield

    def _take_written(self) -> str:
        data = self.getvalue()
        self.seek(0)
        self.truncate()
        return data.decode(errors="replace")


def print_to_terminal(text: str) -> None:
    """Write to the real standard error, with spaces in place of control characters."""
    if sys.__stderr__:
        print_lines(text, sys.__stderr__)


def print_lines(text: str, stream: TextIO) -> None:
    """Write text that may quote a user's code, with spaces in place of control characters."""
    stream.write("".join(c if c.isprintable() or c in "\n\t" else " " for c in text))
    stream.flush()
