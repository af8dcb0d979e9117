"""Tables on standard output; notes and progress on standard error."""

import json
import math
import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from explorer.errors import explain
from explorer.scenes.scene import printable

_QUIET_SECONDS = 0.5
_WIPE = "\r\x1b[K"


def note(text: str) -> None:
    print(_WIPE * sys.stderr.isatty() + printable(text, 2000), file=sys.stderr)


def say(text: str) -> None:
    """Print, even where the terminal's encoding lacks a character."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


def print_table(rows: Iterable[list[Any]]) -> None:
    """The first row is the header. Numbers keep every digit, and stand to the right."""
    header, *body = rows
    texts = [[printable(str(cell), 60) for cell in row] for row in (header, *body)]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    sides = [str.ljust if isinstance(cell, str) else str.rjust for cell in (body or [header])[0]]
    lines = (
        "  ".join(
            side(cell, width) for side, cell, width in zip(sides, row, widths, strict=True)
        ).rstrip()
        for row in texts
    )
    say("\n".join(lines))


def result_fields(result: Any) -> Any:
    """A result under the names that JSON gives it. A plug-in's briefer answer stays as it is."""
    if isinstance(result, np.ndarray):
        return {"diameters": result}
    return dict(vars(result)) if is_dataclass(result) else result


def as_json(value: Any) -> str:
    """JSON has no infinity and no NaN: they become the string "inf" and null."""

    def plain(value: Any) -> Any:
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist() if np.isfinite(value).all() else plain(value.tolist())
        if isinstance(value, dict):
            return {name: plain(item) for name, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        if isinstance(value, float) and not math.isfinite(value):
            return None if math.isnan(value) else str(value)
        return value

    return json.dumps(plain(value))


class Status:
    """What is going on and for how long, on one line. Quick work and pipes see nothing."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._over = threading.Event()
        self._started = time.monotonic()

    def __call__(self, text: str) -> None:
        self.text = text

    def __enter__(self) -> "Status":
        _SHOWN.append(self)
        self.resume()
        return self

    def __exit__(self, *_: object) -> None:
        _SHOWN.remove(self)
        self.pause()

    def resume(self) -> None:
        self._over.clear()
        self._ticker = threading.Thread(target=self._tick, daemon=True)
        self._ticker.start()

    def pause(self) -> None:
        self._over.set()
        self._ticker.join()

    def _tick(self) -> None:
        started = self._started
        if not sys.stderr.isatty() or self._over.wait(started + _QUIET_SECONDS - time.monotonic()):
            return
        while not self._over.is_set():
            line = f"{printable(self.text, 65)} · {time.monotonic() - started:.0f} s"
            print(_WIPE + line, end="", file=sys.stderr, flush=True)
            self._over.wait(0.2)
        print(_WIPE, end="", file=sys.stderr, flush=True)


_SHOWN: list[Status] = []


def _pause_all() -> None:
    """A child that is forked while another thread prints inherits a lock that nobody releases."""
    for status in _SHOWN:
        status.pause()


def _resume_all() -> None:
    for status in _SHOWN:
        status.resume()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_pause_all, after_in_parent=_resume_all, after_in_child=_SHOWN.clear)


@contextmanager
def blaming(plugin: Path | None) -> Iterator[None]:
    """What a plug-in raises is the user's mistake, and gets one line like any other."""
    try:
        yield
    except BrokenPipeError:
        raise
    except Exception as error:
        if not plugin:
            raise
        raise ValueError(explain(error, plugin)) from None
