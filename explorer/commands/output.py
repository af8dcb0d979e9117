"""Printing for the commands: results on standard output, notes and progress on standard error."""

import json
import math
import os
import sys
import threading
import time
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from algorithms.stepping.freezing import Vertices
from explorer.scenes.scene import printable

_QUIET_SECONDS = 0.5
"""How long work must run before its progress is shown."""
_CLEAR_LINE = "\r\x1b[K"


def note(text: str) -> None:
    """Print a message on standard error, in place of any progress line."""
    print((_CLEAR_LINE if sys.stderr.isatty() else "") + printable(text, 2000), file=sys.stderr)


def print_table(rows: Iterable[list[Any]]) -> None:
    """Print rows in columns, with the first row as the header.

    Numbers are not rounded, and are aligned to the right.
    """
    header, *body = rows
    texts = [[printable(str(cell), 60) for cell in row] for row in (header, *body)]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    is_text = (
        all(isinstance(c, str) for c in column) for column in zip(header, *body, strict=True)
    )
    aligners = [str.ljust if each else str.rjust for each in is_text]
    lines = []
    for row in texts:
        cells = zip(aligners, row, widths, strict=True)
        lines.append("  ".join(align(cell, width) for align, cell, width in cells).rstrip())
    print("\n".join(lines))


def result_fields(result: Any) -> Any:
    """Return a result as a dict of its JSON fields. A plug-in's bare answer is left as it is."""
    if isinstance(result, np.ndarray):
        return {"diameters": result}
    return dict(vars(result)) if is_dataclass(result) else result


def as_json(value: Any) -> str:
    """Return a value as JSON. A shape becomes an object that names its type.

    JSON has no infinity or NaN, so those become "inf" and null.
    """
    return json.dumps(_to_data(value))


def _to_data(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic | Vertices):
        array = np.asarray(value)
        return array.tolist() if np.isfinite(array).all() else _to_data(array.tolist())
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if isinstance(value, list | tuple):
        return [_to_data(item) for item in value]
    if is_dataclass(value):
        parts = {field.name: getattr(value, field.name) for field in fields(value)}
        value = {"shape": type(value).__name__, **parts}
    return {k: _to_data(item) for k, item in value.items()} if isinstance(value, dict) else value


class Status:
    """A context manager that shows a progress message and the elapsed time on standard error.

    Call the object to change the message. Nothing is shown if the work is quick, or if standard
    error is not a terminal.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self._stopped = threading.Event()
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
        self._stopped.clear()
        self._ticker = threading.Thread(target=self._tick, daemon=True)
        self._ticker.start()

    def pause(self) -> None:
        self._stopped.set()
        self._ticker.join()

    def _tick(self) -> None:
        delay = self._started + _QUIET_SECONDS - time.monotonic()
        if not sys.stderr.isatty() or self._stopped.wait(delay):
            return
        while not self._stopped.is_set():
            line = f"{printable(self.text, 65)} · {time.monotonic() - self._started:.0f} s"
            print(_CLEAR_LINE + line, end="", file=sys.stderr, flush=True)
            self._stopped.wait(0.2)
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)


_SHOWN: list[Status] = []


def _pause_all() -> None:
    """Stop the progress threads before a fork.

    A child that is forked while another thread prints would inherit a lock that is never released.
    """
    for status in _SHOWN:
        status.pause()


def _resume_all() -> None:
    for status in _SHOWN:
        status.resume()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_pause_all, after_in_parent=_resume_all, after_in_child=_SHOWN.clear)
