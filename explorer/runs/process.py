"""Work in a process of its own, which can be stopped at once and takes its memory with it.

A thread would share the interpreter's lock with the event loop, and so slow every other visitor.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import cache
from typing import Any

from explorer.runs.failures import FAILURES, explain
from explorer.runs.printing import printing_to, show
from explorer.runs.time_limit import still_running

Progress = Callable[[Any], None]
Work = Callable[[Progress], Any]
"""It must pickle, as must its news and its result. It may call `Progress` as it goes."""

_HEAVY_AT_ONCE = threading.BoundedSemaphore(max(4, os.cpu_count() or 1))
_PRELOADED = ["explorer.page.background_work", "scipy.spatial", "numpy.ma"]
_PRELOADED_IF_IN_USE = ["explorer.stress.worker", "explorer.tracing.tracer"]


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
        self._dropped = False
        self._process: Any = None
        threading.Thread(target=self._run, args=(work, seconds, heavy), daemon=True).start()

    def drop(self) -> None:
        self._dropped = True
        with suppress(AttributeError, ValueError):  # not begun, or over
            self._process.kill()

    def _run(self, work: Work, seconds: float, heavy: bool) -> None:
        with _HEAVY_AT_ONCE if heavy else nullcontext():
            if self._dropped:
                return
            try:
                kind, message = self._follow(work, seconds, heavy)
            except (EOFError, OSError):
                kind, message = "failed", "The work ended abruptly, perhaps for lack of memory."
        if not self._dropped:
            self._listeners[kind](message)

    def _follow(self, work: Work, seconds: float, heavy: bool) -> tuple[str, Any]:
        ours, theirs = processes().Pipe(duplex=False)
        process = processes().Process(target=_work, args=(work, theirs, heavy), daemon=True)
        with ours:
            with theirs:
                process.start()
            self._process, deadline = process, time.monotonic() + seconds
            try:
                while not self._dropped and ours.poll(max(0, deadline - time.monotonic())):
                    kind, message = ours.recv()
                    if kind != "news":
                        return kind, message
                    if not self._dropped:
                        self._listeners[kind](message)
                    if time.monotonic() > deadline:
                        break
            finally:
                process.kill()
        return "failed", still_running(seconds)


def _work(work: Work, pipe: Any, heavy: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if heavy and hasattr(os, "nice"):
        os.nice(15)
    with suppress(BrokenPipeError), printing_to(show):  # a plug-in must not flood the terminal
        try:
            pipe.send(("done", work(lambda news: pipe.send(("news", news)))))
        except FAILURES as error:
            pipe.send(("failed", explain(error)))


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
