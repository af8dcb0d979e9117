"""Ending every process of a server along with the one that was started.

With several, Tornado's first process only waits for the others, and passes no signal on to them.
"""

import os
import signal
import sys
from collections.abc import Callable
from multiprocessing import Pipe

from tornado.platform.asyncio import BaseAsyncIOLoop

_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Lifeline:
    """A pipe that only the first process holds open. It closes even if that is killed."""

    def __init__(self) -> None:
        """Before the others are forked."""
        self._first = os.getpid()
        self._far_end, self._near_end = Pipe(duplex=False)

    def cut_on_signal(self) -> None:
        """The first process then ends after the others, when the port is free again."""
        _on_signal(self._near_end.close)

    def hold(self, loop: BaseAsyncIOLoop) -> None:
        """In each that serves. A loop that is stopped ends its process's jobs too."""
        _on_signal(lambda: loop.asyncio_loop.call_soon_threadsafe(loop.stop))
        if os.getpid() != self._first and sys.platform != "win32":
            self._near_end.close()
            loop.add_handler(self._far_end.fileno(), lambda *_: loop.stop(), loop.READ)


def _on_signal(act: Callable[[], object]) -> None:
    for number in _SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, lambda *_: act())
