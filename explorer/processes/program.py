"""Running an executable on one input, within limits on time and output."""

import math
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import psutil

from explorer.errors import still_running
from explorer.processes.output_capture import MAX_ANSWER, OutputCapture
from explorer.processes.process_groups import guard_group, kill_group

TOO_MUCH_OUTPUT = f"It printed more than {MAX_ANSWER >> 20} MB, so it was stopped."
_MAX_STDERR = 2**20
_WITH_LARGE_STACK = 'ulimit -c 0; ulimit -S -s 262144 2>/dev/null; exec "$@"'


@dataclass(frozen=True)
class ProgramResult:
    """What a program printed, and how it ended."""

    stdout: str
    stderr: str
    status: int
    """The exit status, or minus the number of the signal that ended the program."""
    why_killed: str
    """A sentence on the limit that the program broke, or "" if it ended by itself."""


def run_program(
    command: str | list[str],
    text: str,
    seconds: float,
    *,
    shell: bool = False,
    folder: Path | None = None,
    environment: Mapping[str, str] | None = None,
    keep_open: bool = False,
) -> ProgramResult:
    """Run a command with `text` as its standard input, and then kill all that it has started.

    `environment` is added to our own. With `keep_open`, the input never ends, so a program that
    wants more of it waits until its time is up.
    """
    # Like a judge, we give a real file. A fast reader may ask how large its input is.
    with tempfile.TemporaryFile() as file:
        file.write(text.encode())
        file.seek(0)
        process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE if keep_open else file,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            shell=shell,
            cwd=folder,
            env={**os.environ, **(environment or {})},
            start_new_session=True,
        )
    out, err, finished = OutputCapture(MAX_ANSWER), OutputCapture(_MAX_STDERR), threading.Event()
    try:
        guard_group(process.pid)
        _limit_processor_time(process.pid, seconds)
        tasks: list[Callable[[], None]] = [
            lambda: _read(process.stdout, out, finished),
            lambda: _read(process.stderr, err, threading.Event()),
            lambda: _wait(process, finished),
        ]
        if keep_open:
            tasks.append(lambda: _write(process.stdin, text.encode(), finished))
        threads = [threading.Thread(target=task, daemon=True) for task in tasks]
        for thread in threads:
            thread.start()
        why_killed = "" if finished.wait(seconds) else still_running(seconds)
    finally:
        kill_group(process.pid)
    for thread in threads:
        thread.join(1)
    if out.room <= 0:
        why_killed = TOO_MUCH_OUTPUT
    return ProgramResult(out.take(), err.take(), process.returncode, why_killed)


def with_large_stack(words: Sequence[str]) -> list[str]:
    """Return a command that gets a stack of 256 MB, as on a contest's judge, and dumps no core."""
    return (
        [*words] if sys.platform == "win32" else ["/bin/sh", "-c", _WITH_LARGE_STACK, "sh", *words]
    )


def _limit_processor_time(pid: int, seconds: float) -> None:
    """Make an endless loop end even if it leaves its process group."""
    if sys.platform == "linux":
        limit = math.ceil(seconds + 1) * (os.cpu_count() or 1)
        with suppress(OSError, OverflowError, psutil.Error):
            psutil.Process(pid).rlimit(psutil.RLIMIT_CPU, (limit, limit))


def _write(stream: IO[bytes] | None, data: bytes, open_until: threading.Event) -> None:
    assert stream
    with suppress(OSError), stream:  # the program need not read to the end
        while data:
            data = data[stream.write(data) :]
        open_until.wait()


def _read(stream: IO[bytes] | None, capture: OutputCapture, full: threading.Event) -> None:
    assert stream
    with stream:
        while data := stream.read(2**16):
            capture.write(data)
            if capture.room <= 0:
                full.set()


def _wait(process: "subprocess.Popen[bytes]", finished: threading.Event) -> None:
    process.wait()
    finished.set()
