"""Stopping all the server's processes when the parent process is stopped.

With several processes, Tornado's parent only waits for its children, and does not forward signals
to them.
"""

import os
import signal
import sys
from collections.abc import Callable
from multiprocessing import Pipe

from tornado.platform.asyncio import BaseAsyncIOLoop

_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class ShutdownPipe:
    """A pipe whose closing tells the child processes to stop. Create it before forking.

    Only the parent holds the write end open, so the pipe closes even if the parent is killed.
    """

    def __init__(self) -> None:
        self._parent_pid = os.getpid()
        self._read_end, self._write_end = Pipe(duplex=False)

    def close_on_signal(self) -> None:
        """Make SIGTERM and SIGHUP close the pipe, instead of ending the parent at once.

        The parent then exits after its children, when the port is free again.
        """
        _on_signal(self._write_end.close)

    def stop_loop_on_shutdown(self, loop: BaseAsyncIOLoop) -> None:
        """Stop `loop` on SIGTERM or SIGHUP, or when the parent closes the pipe.

        Call this in each process that serves. Stopping the loop also ends that process's jobs.
        """
        _on_signal(lambda: loop.asyncio_loop.call_soon_threadsafe(loop.stop))
        if os.getpid() != self._parent_pid and sys.platform != "win32":
            self._write_end.close()
            loop.add_handler(self._read_end.fileno(), lambda *_: loop.stop(), loop.READ)


def _on_signal(handler: Callable[[], object]) -> None:
    for number in _SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # nohup, for one, ignores SIGHUP
            signal.signal(number, lambda *_: handler())
