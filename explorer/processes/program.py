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
from functools import partial
from pathlib import Path
from typing import IO

import psutil

from explorer.errors import still_running
from explorer.processes.output_capture import MAX_ANSWER, OutputCapture
from explorer.processes.process_groups import guard_group, kill_group

TOO_MUCH_OUTPUT = f"It printed more than {MAX_ANSWER >> 20} MB, so it was stopped."
_MAX_STDERR = 2**20
_LIMITS = "ulimit -c 0; ulimit -S -s 262144 2>/dev/null"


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
    process = subprocess.Popen(
        command,
        bufsize=0,
        stdin=subprocess.PIPE,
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
            lambda: _write(process.stdin, text.encode(), finished if keep_open else None),
            lambda: _read(process.stdout, out, finished),
            lambda: _read(process.stderr, err, threading.Event()),
            lambda: _wait(process, finished),
        ]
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


def run_as_on_a_judge(
    words: Sequence[str],
    text: str,
    seconds: float,
    *,
    folder: Path,
    environment: Mapping[str, str],
    keep_open: bool = False,
) -> ProgramResult:
    """Do as `run_program` does, but with a stack of 256 MB and a real file as standard input.

    A contest's judge gives both, and a fast reader may ask how large its input is.
    """
    run = partial(run_program, seconds=seconds, folder=folder, environment=environment)
    if sys.platform == "win32":
        return run([*words], text, keep_open=keep_open)
    if keep_open:
        return run(["/bin/sh", "-c", f'{_LIMITS}; exec "$@"', "sh", *words], text, keep_open=True)
    with tempfile.NamedTemporaryFile(dir=folder) as file:
        file.write(text.encode())
        file.flush()
        # The shell waits for a line from us, which comes only once the program is guarded.
        script = f'{_LIMITS}; read guarded && exec "$@" <"$0"'
        return run(["/bin/sh", "-c", script, file.name, *words], "\n")


def _limit_processor_time(pid: int, seconds: float) -> None:
    """Make an endless loop end even if it leaves its process group."""
    if sys.platform == "linux":
        limit = math.ceil(seconds + 1) * (os.cpu_count() or 1)
        with suppress(OSError, OverflowError, psutil.Error):
            psutil.Process(pid).rlimit(psutil.RLIMIT_CPU, (limit, limit))


def _write(stream: IO[bytes] | None, data: bytes, open_until: threading.Event | None) -> None:
    assert stream
    with suppress(OSError), stream:  # the program need not read to the end
        while data:
            data = data[stream.write(data) :]
        if open_until:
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
