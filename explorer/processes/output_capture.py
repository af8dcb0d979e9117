"""What a user's code prints, up to a limit."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

MOST_PRINTED = 100_000
CUT_OFF = f"\n[The rest is left out: the limit is {MOST_PRINTED:,} bytes.]\n"


class Printed(io.BytesIO):
    """Stands in for standard output. It keeps the text, unless it is told where to pass it on."""

    def __init__(self, pass_on: Callable[[str], None] | None = None) -> None:
        super().__init__()
        self._parts: list[str] = []
        self._pass_on = pass_on or self._parts.append
        self._room, self._taken = MOST_PRINTED, 0
        self.stream = io.TextIOWrapper(self, "utf-8", "replace", write_through=True)

    def write(self, data: Any) -> int:
        if self._room >= 0:
            text = bytes(data[: self._room]).decode(errors="replace")
            self._room -= len(data)
            self._pass_on(text + CUT_OFF * (self._room < 0))
        return len(data)

    def take(self) -> str:
        """What is new since the last time."""
        new, self._taken = self._parts[self._taken :], len(self._parts)
        return "".join(new)


@contextmanager
def printing_to(pass_on: Callable[[str], None]) -> Iterator[None]:
    stream = Printed(pass_on).stream
    with redirect_stdout(stream), redirect_stderr(stream):
        yield


def show(text: str) -> None:
    """On the real standard error, with nothing that a terminal would take for a command."""
    if sys.__stderr__:
        sys.__stderr__.write("".join(c if c.isprintable() or c in "\n\t" else " " for c in text))
        sys.__stderr__.flush()
