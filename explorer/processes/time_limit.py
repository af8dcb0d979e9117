"""Stopping code that runs too long."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

_AT_ONCE = 1e-3


class TookTooLong(BaseException):
    """Not an Exception, so that a plug-in's own `except Exception` cannot swallow it."""


def still_running(seconds: float) -> str:
    return f"It was still running after {seconds:g} seconds, so it was stopped."


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise TookTooLong wherever the code then is. An outer limit waits until this one is over."""
    if not _has_alarm():
        yield
        return

    def ring(*_: object) -> NoReturn:
        raise TookTooLong(still_running(seconds))

    before, started = signal.signal(signal.SIGALRM, ring), time.monotonic()
    outer, _ = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
        if outer:
            signal.setitimer(signal.ITIMER_REAL, max(started + outer - time.monotonic(), _AT_ONCE))


@contextmanager
def clock_stopped() -> Iterator[float]:
    """For what must not be cut in two, or is not the code's fault. It gives the seconds left."""
    left = signal.setitimer(signal.ITIMER_REAL, 0)[0] if _has_alarm() else 0
    try:
        yield left
    finally:
        if left:
            signal.setitimer(signal.ITIMER_REAL, left)


def _has_alarm() -> bool:
    """Windows and other threads have none."""
    return hasattr(signal, "setitimer") and threading.current_thread() == threading.main_thread()
