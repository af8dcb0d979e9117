"""Stopping code that runs too long, and saying where a user's code went wrong."""

import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn


class TookTooLong(BaseException):
    """Not an Exception, so that a plug-in's own `except Exception` cannot swallow it."""


FAILURES = (Exception, SystemExit, TookTooLong)


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise TookTooLong wherever the code then is. Windows and other threads have no such alarm."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def ring(*_: object) -> NoReturn:
        raise TookTooLong(f"It was still running after {seconds:g} seconds, so it was stopped.")

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def users_line(error: BaseException, file: Path | None) -> int | None:
    """The last line of the user's file that the error passed through."""
    if isinstance(error, SyntaxError) and error.filename == str(file):
        return error.lineno
    frames = traceback.extract_tb(error.__traceback__)
    return next((frame.lineno for frame in frames[::-1] if frame.filename == str(file)), None)


def explain(error: BaseException, file: Path | None = None) -> str:
    """One line. Our own refusals are sentences already."""
    words = " ".join((error.msg if isinstance(error, SyntaxError) else str(error)).split())[:400]
    if not (type(error) in (ValueError, TookTooLong) and words.endswith(".")):
        words = f"{type(error).__name__}: {words}".removesuffix(": ").removesuffix(".") + "."
    line = users_line(error, file)
    return f"{file.name}, line {line}: {words}" if file and line else words
