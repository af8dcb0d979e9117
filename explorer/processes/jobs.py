"""Work in a process of its own, which can be stopped at once and takes its memory with it.

A thread would share the interpreter's lock with the event loop, and so slow every other visitor.
"""

import atexit
import importlib
import multiprocessing
import multiprocessing.util  # its exit handler, which ends the jobs, must run after ours
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import cache
from typing import Any

import psutil

from explorer.errors import FAILURES, explain
from explorer.processes import open_file_limit
from explorer.processes.output_capture import printing_to, show
from explorer.processes.time_limit import still_running

Progress = Callable[[Any], None]
Work = Callable[[Progress], Any]
"""It must pickle, as must its news and its result. It may call `Progress` as it goes."""

MAX_MEMORY = 2500 * 10**6
"""The bytes that a job may hold. A million JSON records, the costliest upload, need about 2 GB.

The server watches for it, since `setrlimit` does nothing on macOS and does not exist on Windows.
"""

_CHECK_MEMORY_EVERY = 0.05  # seconds
_HEAVY_AT_ONCE = threading.BoundedSemaphore(max(4, os.cpu_count() or 1))
_PRELOADED = ["explorer.page.background_work", "scipy.spatial", "numpy.ma"]
_PRELOADED_IF_IN_USE = [
    "explorer.user_code.check.function_worker",
    "explorer.user_code.debug.traced_method",
]
_READY: list["_Worker"] = []
_READY_LOCK = threading.Lock()
_MOST_READY = 2  # one for each edit in turn, and one for when that is stopped
_SPENT = threading.Event()

# A server that exits half-way through starting a job makes the fork server print a traceback.
_STARTING = threading.Lock()
atexit.register(_STARTING.acquire, timeout=10)


class Job:
    """Its callbacks come from another thread, and never after `drop`."""

    def __init__(
        self,
        work: Work,
        *,
        done: Callable[[Any], None],
        failed: Callable[[str], None],
        progress: Progress = lambda _: None,
        seconds: float,
        heavy: bool = False,
    ) -> None:
        """Heavy jobs take turns, and give way to the others."""
        self._listeners: dict[str, Progress] = {"done": done, "failed": failed, "news": progress}
        self._dropped, self._dropping = False, threading.Lock()
        self._process: Any = None
        threading.Thread(target=self._run, args=(work, seconds, heavy), daemon=True).start()

    def drop(self) -> None:
        with self._dropping:  # its process may be just about to go to another job
            self._dropped = True
            if self._process:
                self._process.kill()

    def _run(self, work: Work, seconds: float, heavy: bool) -> None:
        with _HEAVY_AT_ONCE if heavy else nullcontext():
            if self._dropped:
                return
            try:
                kind, message = self._follow(work, seconds, heavy)
            except (EOFError, OSError) as error:
                kind, message = "failed", "The work ended abruptly, perhaps for lack of memory."
                if open_file_limit.ran_out(error):
                    message = open_file_limit.shortage()
        if not self._dropped:
            self._listeners[kind](message)

    def _follow(self, work: Work, seconds: float, heavy: bool) -> tuple[str, Any]:
        worker, is_free = _hire(work, heavy), False
        self._process, deadline = worker.process, time.monotonic() + seconds
        try:
            while not self._dropped and time.monotonic() < deadline:
                if worker.memory() > MAX_MEMORY:
                    return "failed", (
                        f"It needed more than {MAX_MEMORY / 10**9:g} GB of memory, which is the "
                        "limit on the page, so it was stopped. Try a smaller input."
                    )
                if not worker.pipe.poll(_CHECK_MEMORY_EVERY):
                    continue
                kind, message, is_free = worker.pipe.recv()
                if kind != "news":
                    return kind, message
                if not self._dropped:
                    self._listeners[kind](message)
        finally:
            with self._dropping:
                self._process = None
            _release(worker, is_free and not self._dropped)
        return "failed", still_running(seconds)


class _Worker:
    def __init__(self, main: Callable[..., None], *arguments: Any) -> None:
        self.pipe, theirs = processes().Pipe(duplex=_is_slow_to_start())
        self.process = processes().Process(target=main, args=(theirs, *arguments), daemon=True)
        with theirs, _STARTING:
            self.process.start()

    def memory(self) -> int:
        """The bytes that the process holds now, or 0 once it has ended."""
        try:
            return psutil.Process(self.process.pid).memory_info().rss
        except psutil.Error:
            return 0


def _hire(work: Work, heavy: bool) -> _Worker:
    if not _is_slow_to_start():
        return _Worker(_work, work, heavy)
    with _READY_LOCK:
        _READY[:] = [worker for worker in _READY if worker.process.is_alive()]
        worker = _READY.pop(0) if _READY else _Worker(_stand_by)
        if not _READY:
            _READY.append(_Worker(_stand_by))
    worker.pipe.send((work, heavy))
    return worker


def _release(worker: _Worker, is_free: bool) -> None:
    """One that has worked is surely ready, so it goes before one that may still be importing."""
    with _READY_LOCK:
        if is_free and _is_slow_to_start():
            _READY.insert(0, worker)
            leaving, _READY[_MOST_READY:] = _READY[_MOST_READY:], []
        else:
            leaving = [worker]
    for worker in leaving:
        worker.process.kill()
        worker.pipe.close()


def _stand_by(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    for name in _PRELOADED:
        importlib.import_module(name)
    with suppress(EOFError, ConnectionError):
        while True:
            _work(pipe, *pipe.recv())


def _work(pipe: Any, work: Work, heavy: bool) -> None:
    """Each message says whether this process is now free for other work."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if heavy:
        _SPENT.set()
        if hasattr(os, "nice"):
            os.nice(15)
    with suppress(BrokenPipeError), printing_to(show):  # a plug-in must not flood the terminal
        try:
            result = work(lambda news: pipe.send(("news", news, False)))
            pipe.send(("done", result, not _SPENT.is_set()))
        except FAILURES as error:
            pipe.send(("failed", explain(error), False))


def take_no_more_work() -> None:
    """For a process that is about to run a user's code, which may leave anything behind."""
    _SPENT.set()


def _is_slow_to_start() -> bool:
    """Windows can only spawn a process, which then has all its imports to make."""
    return processes().get_start_method() == "spawn"


@cache
def processes() -> Any:
    """Copies of a small process that has made its imports start in milliseconds."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    # Each copy runs the imports of the main script again, unless they have been made.
    scripts = [name for name in ("panel.command", "explorer.cli") if name in sys.modules]
    in_use = [name for name in _PRELOADED_IF_IN_USE if name in sys.modules]
    context.set_forkserver_preload(_PRELOADED + scripts + in_use)
    return context


@cache
def warm_up() -> None:
    """So that the first edit does not wait for the imports."""
    Job(bool, done=lambda _: None, failed=lambda _: None, seconds=60)
