"""Running a user's code in a copy of this process, and keeping what it sent before it ended.

A time limit inside this process would not do. An alarm cannot stop a loop in C, or a loop that
catches every exception, and nothing survives `os._exit`. Windows cannot fork, so there the code
runs in this process after all.
"""

import os
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from explorer.errors import RunStopped, still_running
from explorer.processes.output_capture import OutputCapture, print_to_terminal
from explorer.processes.time_limit import GRACE_SECONDS, clock_stopped, time_limit
from explorer.processes.worker import Worker

Send = Callable[[Any], None]


def run_isolated(work: Callable[[Send], Any], file: Path, seconds: float) -> Iterator[Any]:
    """Call `work(send)` in a forked process, and yield each item that it passes to `send`.

    If it fails or runs for more than `seconds`, raise `RunStopped`, which names the line of the
    user's `file`. The time that the caller spends on an item does not count. Whatever the work
    prints goes to standard error.
    """
    run = _run_forked if hasattr(os, "fork") else _run_here
    with closing(run(work, file, seconds)) as messages:
        for kind, message in messages:
            if kind == "item":
                yield message
            elif kind == "printed":
                print_to_terminal(message)
            elif kind == "failed":
                raise message
            else:
                return


def _run_and_report(work: Callable[[Send], Any], file: Path, seconds: float, post: Send) -> None:
    """Run the work, and post each message as (kind, message, seconds left on the time limit)."""

    def send(kind: str, message: Any) -> None:
        with clock_stopped() as seconds_left:
            post((kind, message, seconds_left))

    output = OutputCapture(forward=lambda text: send("printed", text))
    try:
        with output.redirect(), time_limit(seconds):
            work(lambda item: send("item", item))
        send("done", None)
    except BaseException as error:
        send("failed", RunStopped.by(error, file))


def _run_here(work: Callable[[Send], Any], file: Path, seconds: float) -> Generator[Any]:
    messages: list[Any] = []
    _run_and_report(work, file, seconds, messages.append)
    yield from ((kind, message) for kind, message, _ in messages)


def _run_forked(work: Callable[[Send], Any], file: Path, seconds: float) -> Generator[Any]:
    def main(pipe: Any) -> None:
        _run_and_report(work, file, seconds, pipe.send)

    timeout = seconds + GRACE_SECONDS
    with closing(Worker(main, user_code=True, fork=True)) as worker:
        try:
            while True:
                started = time.monotonic()
                kind, message, left = worker.receive(timeout)
                # The worker's own clock is used for as long as it runs.
                timeout = left + GRACE_SECONDS if left else timeout - (time.monotonic() - started)
                yield kind, message
        except TimeoutError:
            raise RunStopped(still_running(seconds)) from None
        except EOFError:
            raise RunStopped("It ended its own process, or ran out of memory.") from None
