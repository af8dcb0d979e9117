"""Stopping code that runs too long."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn


class TookTooLong(BaseException):
    """Not an Exception, so that a plug-in's own `except Exception` cannot swallow it."""


def still_running(seconds: float) -> str:
    return f"It was still running after {seconds:g} seconds, so it was stopped."


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise TookTooLong wherever the code then is. Windows and other threads have no such alarm."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def ring(*_: object) -> NoReturn:
        raise TookTooLong(still_running(seconds))

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
