"""Interrupting Python code that runs for too long, with an alarm signal."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from explorer.errors import TookTooLong, still_running

GRACE_SECONDS = 1
"""How long a parent waits past a worker's time limit, so that the worker's alarm comes first."""

_AT_ONCE = 1e-3  # seconds; 0 would turn the alarm off


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise TookTooLong inside the `with` block, once it has run for `seconds`.

    An outer limit that runs out meanwhile takes effect when this block ends. There is no limit on
    Windows, or in any thread but the main one.
    """
    if not _has_alarm():
        yield
        return

    def on_alarm(*_: object) -> NoReturn:
        raise TookTooLong(still_running(seconds))

    before, started = signal.signal(signal.SIGALRM, on_alarm), time.monotonic()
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
    """Pause the current time limit within a `with` block, and give the seconds that it has left.

    Use this for work that must not be interrupted, or that is not the fault of the user's code.
    """
    left = signal.setitimer(signal.ITIMER_REAL, 0)[0] if _has_alarm() else 0
    try:
        yield left
    finally:
        if left:
            signal.setitimer(signal.ITIMER_REAL, left)


def _has_alarm() -> bool:
    return hasattr(signal, "setitimer") and threading.current_thread() == threading.main_thread()
