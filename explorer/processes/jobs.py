"""Jobs: the page's slow work, done in other processes while the server carries on.

A thread would share the interpreter's lock with the event loop, and so slow every other visitor.
A process can also be killed at once, and gives back all its memory when it ends.
"""

import gc
import os
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import cache
from typing import Any

from explorer.errors import FAILURES, explain, still_running
from explorer.processes import open_file_limit
from explorer.processes.output_capture import OutputCapture, print_to_terminal
from explorer.processes.worker import OutOfMemory, Worker, preload, starts_slowly

Progress = Callable[[Any], None]
Work = Callable[..., Any]
"""A job's function. It must pickle, as must its progress reports and its result."""

_HEAVY_SLOTS = threading.BoundedSemaphore(max(4, os.cpu_count() or 1))
# A few idle workers are kept for warm jobs, and for all jobs where workers start slowly.
_IDLE: list[Worker] = []
_IDLE_LOCK = threading.Lock()
_MAX_IDLE = 2  # one for each edit in turn, and a spare for when that one is killed
_RETIRING = threading.Event()


class Job:
    """A function that runs in a separate process and can be cancelled.

    `done` gets the function's result, and `failed` a sentence on what went wrong. If `progress` is
    given, the function is called with one argument, through which it sends reports to `progress`.
    These callbacks are called on another thread, and never after `cancel()`.

    The job is killed after `seconds`. Only a few `heavy` jobs run at once, and at a low priority.
    A `warm` job is one too short to start a process for. It gets an idle worker if there is one.
    """

    def __init__(
        self,
        work: Work,
        *,
        done: Callable[[Any], None],
        failed: Callable[[str], None],
        progress: Progress | None = None,
        seconds: float,
        heavy: bool = False,
        warm: bool = False,
    ) -> None:
        self._shares_workers = warm or starts_slowly()
        self._callbacks: dict[str, Any] = {"done": done, "failed": failed, "news": progress}
        self._is_cancelled, self._cancelling = False, threading.Lock()
        self._worker: Worker | None = None
        threading.Thread(target=self._run, args=(work, seconds, heavy), daemon=True).start()

    def cancel(self) -> None:
        with self._cancelling:  # its worker may be just about to go to another job
            self._is_cancelled = True
            if self._worker:
                self._worker.process.kill()

    def _run(self, work: Work, seconds: float, heavy: bool) -> None:
        with _HEAVY_SLOTS if heavy else nullcontext():
            if self._is_cancelled:
                return
            try:
                job = work, heavy, bool(self._callbacks["news"])
                worker = _reuse_worker(*job) if self._shares_workers else Worker(_do_job, *job)
                kind, message = self._wait_for_result(worker, seconds)
            except (EOFError, OSError) as error:
                kind, message = "failed", "The work ended abruptly, perhaps for lack of memory."
                if open_file_limit.ran_out(error):
                    message = open_file_limit.shortage()
        if not self._is_cancelled:
            self._callbacks[kind](message)

    def _wait_for_result(self, worker: Worker, seconds: float) -> tuple[str, Any]:
        self._worker, deadline, is_reusable = worker, time.monotonic() + seconds, False
        try:
            while not self._is_cancelled:
                kind, message, is_reusable = worker.receive(deadline - time.monotonic())
                if kind != "news":
                    return kind, message
                if not self._is_cancelled:
                    self._callbacks[kind](message)
        except OutOfMemory:
            return "failed", (
                f"It needed more than {worker.max_memory / 10**9:g} GB of memory, which is the "
                "limit on the page, so it was stopped. Try a smaller input."
            )
        except TimeoutError:
            pass
        finally:
            with self._cancelling:
                self._worker = None
            _release_worker(worker, is_reusable and self._shares_workers and not self._is_cancelled)
        return "failed", still_running(seconds)


def retire_this_worker() -> None:
    """Keep this process from being used for another job. A user's code may leave anything in it."""
    _RETIRING.set()


@cache
def warm_up(work: Work) -> None:
    """Start the warm workers, once. One of them runs `work`, and its result is dropped."""
    Job(work, done=lambda _: None, failed=lambda _: None, seconds=60, warm=True)


def _reuse_worker(*job: Any) -> Worker:
    with _IDLE_LOCK:
        _IDLE[:] = [worker for worker in _IDLE if worker.process.is_alive()]
        worker = _IDLE.pop(0) if _IDLE else Worker(_do_jobs)
        if not _IDLE:
            _IDLE.append(Worker(_do_jobs))
    worker.pipe.send(job)
    return worker


def _release_worker(worker: Worker, is_reusable: bool) -> None:
    with _IDLE_LOCK:
        if is_reusable:
            _IDLE.insert(0, worker)  # first, since the others may still be importing
            surplus, _IDLE[_MAX_IDLE:] = _IDLE[_MAX_IDLE:], []
        else:
            surplus = [worker]
    for worker in surplus:
        worker.close()


def _do_jobs(pipe: Any) -> None:
    preload()
    gc.freeze()  # a scan of all the modules' objects would take longer than a warm job
    gc.set_threshold(50_000)  # new objects between collections: more than a warm job keeps
    with suppress(EOFError, ConnectionError):
        while True:
            _do_job(pipe, *pipe.recv())


def _do_job(pipe: Any, work: Work, heavy: bool, reports: bool) -> None:
    """Run `work`, and send each message as (kind, message, whether this worker is reusable)."""
    if heavy:
        retire_this_worker()  # its priority cannot be raised again
        if hasattr(os, "nice"):
            os.nice(15)
    # A plug-in must not flood the terminal.
    with suppress(ConnectionError), OutputCapture(forward=print_to_terminal).redirect():
        try:
            result = work(lambda news: pipe.send(("news", news, False))) if reports else work()
            pipe.send(("done", result, not _RETIRING.is_set()))
        except FAILURES as error:
            pipe.send(("failed", explain(error), False))
