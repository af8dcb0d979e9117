"""Running a Python function in another process, and exchanging messages with it."""

import atexit
import importlib
import multiprocessing
import multiprocessing.util  # its exit handler, which ends the workers, must run after ours
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from functools import cache
from typing import Any

from explorer.processes import memory_limit
from explorer.processes.process_groups import guard_group, kill_group

_CHECK_MEMORY_EVERY = 0.05  # seconds
_MEMORY_GRACE = 10**9  # bytes, so that a MemoryError in the worker comes first and names the line
_PRELOADED = ["explorer.page.background_work", "scipy.spatial", "numpy.ma"]
# Each worker runs the imports of the main script again, unless the fork server has made them.
_PRELOADED_IF_IN_USE = [
    "panel.command",
    "explorer.cli",
    "explorer.user_code.check.function_worker",
    "explorer.user_code.debug.traced_method",
]

# A server that exits half-way through starting a worker makes the fork server print a traceback.
_STARTING = threading.Lock()
atexit.register(_STARTING.acquire, timeout=10)


class OutOfMemory(EOFError):
    """Raised by `Worker.receive` when the worker holds more memory than it may."""


class Worker:
    """A process that runs `main(pipe, *arguments)`, where `pipe` leads back to this object.

    With `user_code`, the process is cut off from the terminal, gets the memory limit for a user's
    code, and is killed with all that it has started, even if our own process is killed first.

    With `fork`, the process is a copy of this one, so `main` and its arguments need not pickle.
    That is safe only while this process has one thread, and Windows cannot do it.
    """

    def __init__(
        self,
        main: Callable[..., None],
        *arguments: Any,
        user_code: bool = False,
        fork: bool = False,
    ) -> None:
        context: Any = multiprocessing.get_context("fork") if fork else start_context()
        self._is_user_code, self._next_check = user_code, 0.0
        self.max_memory = memory_limit.MAX_JOB_MEMORY
        if user_code:
            extra = memory_limit.MAX_USER_CODE_MEMORY + _MEMORY_GRACE
            self.max_memory = memory_limit.memory_held() + extra
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(
            target=_run, args=(user_code, main, far_end, *arguments), daemon=True
        )
        with far_end, _STARTING:
            self.process.start()
        if user_code:
            guard_group(self.process.pid)

    def receive(self, seconds: float) -> Any:
        """Return the worker's next message.

        Raise TimeoutError if none comes within `seconds`, which is how a hang is detected. Raise
        EOFError if the process has ended, and OutOfMemory if it holds too much memory.
        """
        deadline = time.monotonic() + seconds
        while (now := time.monotonic()) < deadline:
            if now >= self._next_check:
                self._next_check = now + _CHECK_MEMORY_EVERY
                if memory_limit.memory_held(self.process.pid) > self.max_memory:
                    raise OutOfMemory
            if self.pipe.poll(_CHECK_MEMORY_EVERY):
                try:
                    return self.pipe.recv()
                except OSError as error:  # it ended in the middle of a message
                    raise EOFError from error
        raise TimeoutError

    def close(self) -> None:
        """Kill the process, and close the pipe."""
        if self._is_user_code:
            kill_group(self.process.pid)
        self.process.kill()
        self.pipe.close()


@cache
def start_context() -> Any:
    """Return the multiprocessing context that starts workers.

    It forks them from a small server that has made its imports, which takes milliseconds.
    """
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    in_use = [name for name in _PRELOADED_IF_IN_USE if name in sys.modules]
    context.set_forkserver_preload(_PRELOADED + in_use)
    return context


def starts_slowly() -> bool:
    """Return whether each new worker has all its imports to make, as on Windows."""
    return start_context().get_start_method() == "spawn"


def preload() -> None:
    """Import the modules that most jobs need, in a worker that was not forked with them."""
    for name in _PRELOADED:
        importlib.import_module(name)


def _run(user_code: bool, main: Callable[..., None], *arguments: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # A daemon may have no children, and a job starts a worker to trace a user's function.
    multiprocessing.current_process().daemon = False
    if user_code:
        _confine()
    main(*arguments)


def _confine() -> None:
    if sys.platform == "win32":
        threading.Thread(target=_end_with_parent, daemon=True).start()
    else:
        os.setsid()
    null = os.open(os.devnull, os.O_RDWR)
    for standard_stream in 0, 1, 2:
        os.dup2(null, standard_stream)
    memory_limit.limit_allocations(memory_limit.MAX_USER_CODE_MEMORY)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        kill_group(os.getpid())
