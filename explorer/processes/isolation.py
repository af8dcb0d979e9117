"""Running a user's code in a copy of this process, and keeping whatever it sent before it ended.

An alarm cannot stop a loop in C or one that catches everything, and nothing survives `os._exit`.
Unlike a job's, this work need not pickle, and it may be started from within a job.
"""

import math
import os
import signal
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from multiprocessing import Pipe
from pathlib import Path
from typing import Any, NoReturn

from explorer.errors import Stopped
from explorer.processes.output_capture import printing_to, show
from explorer.processes.time_limit import clock_stopped, still_running, time_limit

MOST_MEMORY = 4 * 10**9
_GRACE = 1  # for its own alarm to ring first: that can name the line

Send = Callable[[Any], None]


def isolated(work: Callable[[Send], Any], file: Path, seconds: float) -> Generator[Any, None, Any]:
    """Yield what the work sends, and return its result. Its failure is raised as `Stopped`.

    What it prints goes to standard error. The time that the caller takes does not count.
    """
    for kind, message in (_forked if hasattr(os, "fork") else _here)(work, file, seconds):
        if kind == "news":
            yield message
        elif kind == "printed":
            show(message)
        elif kind == "failed":
            raise message
        else:
            return message
    raise Stopped("It ended its own process, or ran out of memory.")


def _attempt(work: Callable[[Send], Any], file: Path, seconds: float, post: Send) -> None:
    def send(kind: str, message: Any) -> None:
        with clock_stopped() as left:
            post((kind, message, left))

    try:
        with printing_to(lambda text: send("printed", text)), time_limit(seconds):
            result = work(lambda news: send("news", news))
        send("done", result)
    except BaseException as error:
        send("failed", Stopped.by(error, file))


def _here(work: Callable[[Send], Any], file: Path, seconds: float) -> Iterator[Any]:
    messages: list[Any] = []
    _attempt(work, file, seconds, messages.append)
    yield from ((kind, message) for kind, message, _ in messages)


def _forked(work: Callable[[Send], Any], file: Path, seconds: float) -> Iterator[Any]:
    ours, theirs = Pipe(duplex=False)
    if not (child := os.fork()):
        ours.close()
        _be_the_child(lambda: _attempt(work, file, seconds, theirs.send), seconds)
    theirs.close()
    patience = seconds + _GRACE
    try:
        while True:
            started = time.monotonic()
            if patience <= 0 or not ours.poll(patience):
                yield "failed", Stopped(still_running(seconds))
                return
            kind, message, left = ours.recv()
            # Its own clock counts for as long as that runs.
            patience = left + _GRACE if left else patience - (time.monotonic() - started)
            yield kind, message
    except EOFError:
        return
    finally:
        ours.close()
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def _be_the_child(attempt: Callable[[], None], seconds: float) -> NoReturn:
    import resource  # Windows has neither this nor fork

    try:
        nowhere = os.open(os.devnull, os.O_RDWR)
        for stream in 0, 1, 2:
            os.dup2(nowhere, stream)
        with suppress(OSError, ValueError):
            # It must end even if its parent is killed first.
            resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(4 * seconds) + 5,) * 2)
            pages = int(Path("/proc/self/statm").read_text().split()[0])
            most = pages * resource.getpagesize() + MOST_MEMORY
            resource.setrlimit(resource.RLIMIT_AS, (most, most))
        attempt()
    finally:
        os._exit(0)
