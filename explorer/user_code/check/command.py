"""Running a command on one input, and ending whatever it has started."""

import math
import os
import re
import shlex
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

from explorer.processes.orphans import end_if_orphaned, spare
from explorer.processes.time_limit import still_running
from explorer.scenes.scene import printable
from explorer.user_code.check.verdicts import Verdict
from explorer.user_code.standard_streams import MOST_PRINTED

_MOST_STDERR = 2**20
_QUOTED = re.compile(r"\"[^\"]*\"" if os.name == "nt" else r"\\.|\"(?:\\.|[^\"\\])*\"|'[^']*'")
_FOR_A_SHELL = re.compile(r"[|&;<>`\n]|\$\(|^\s*\w+=")
_NOT_STARTED = 126, 127, 9009
_CANNOT_READ = re.compile(
    r"ValueError|EOFError|JSON|InputMismatch|NoSuchElement|NumberFormat|ParseIntError|usage:"
    r"|No such file|SyntaxError|ModuleNotFound|Cannot find module|find or load main",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Finished:
    stdout: str
    stderr: str
    trouble: Verdict | None
    """Why there is no answer to judge."""


@dataclass(frozen=True)
class Command:
    """A shell runs it only if it has a pipe, a redirection or the like."""

    text: str

    def __post_init__(self) -> None:
        bare = _QUOTED.sub("_", self.text)
        if not bare.strip() or '"' in bare or (os.name != "nt" and "'" in bare):
            raise ValueError(f"--command is empty, or has a quote that is not closed: {self.text}")
        if "<" in bare:
            raise ValueError("--command cannot have <, since each input comes on standard input.")
        last = re.split(r"[;|]|&&", bare)[-1]
        if re.search(r"(?<![2>])>", last):
            raise ValueError(
                "--command cannot end with >, since the answer is its standard output."
            )

    def run(self, text: str, seconds: float) -> Finished:
        shell = bool(_FOR_A_SHELL.search(_QUOTED.sub("_", self.text)))
        # Windows splits a command line itself, and its backslashes are no escapes.
        words = self.text if shell or os.name == "nt" else shlex.split(self.text)
        pipe = subprocess.PIPE
        process = subprocess.Popen(
            words,
            bufsize=0,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            shell=shell,
            start_new_session=True,
        )
        out, err, over = bytearray(), bytearray(), threading.Event()
        try:
            end_if_orphaned(process.pid)
            _limit_processor_time(process.pid, seconds)
            threads = [
                threading.Thread(target=work, args=arguments, daemon=True)
                for work, *arguments in (
                    (_write, process.stdin, text.encode()),
                    (_read, process.stdout, out, MOST_PRINTED, over),
                    (_read, process.stderr, err, _MOST_STDERR, threading.Event()),
                    (_wait, process, over),
                )
            ]
            for thread in threads:
                thread.start()
            in_time = over.wait(seconds)
        finally:
            if os.name != "nt" or process.returncode is None:
                end_with_children(process.pid)
            spare(process.pid)
        for thread in threads:
            thread.join(1)
        stdout, stderr = out.decode(errors="replace"), err.decode(errors="replace")
        if len(out) >= MOST_PRINTED:
            flood = f"It printed more than {MOST_PRINTED >> 20} MB, so it was stopped."
            return Finished(stdout, stderr, Verdict("hang", flood))
        if not in_time:
            return Finished(stdout, stderr, Verdict("hang", still_running(seconds)))
        return Finished(stdout, stderr, _bad_end(process.returncode, stderr))


def end_with_children(pid: int) -> None:
    """`pid` must lead a process group of its own."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


def last_lines(stderr: str) -> str:
    return "\n".join(printable(line, 200) for line in stderr.rstrip().splitlines()[-12:])


def _limit_processor_time(pid: int, seconds: float) -> None:
    """So that an endless loop ends even if it leaves its process group."""
    if sys.platform == "linux":
        import resource

        most = math.ceil(seconds + 1) * (os.cpu_count() or 1)
        with suppress(OSError, OverflowError):
            resource.prlimit(pid, resource.RLIMIT_CPU, (most, most))


def _write(stream: IO[bytes], data: bytes) -> None:
    with suppress(OSError), stream:  # it need not read to the end
        while data:
            data = data[stream.write(data) :]


def _read(stream: IO[bytes], kept: bytearray, most: int, full: threading.Event) -> None:
    with stream:
        while data := stream.read(2**16):
            kept += data[: most - len(kept)]
            if len(kept) >= most:
                full.set()


def _wait(process: "subprocess.Popen[bytes]", over: threading.Event) -> None:
    process.wait()
    over.set()


def _bad_end(status: int, stderr: str) -> Verdict | None:
    if not status:
        return None
    how = f"It ended with status {status}."
    if status < 0:
        how = f"It was ended by a signal: {signal.strsignal(-status)}."
    details = last_lines(stderr)
    misfit = status in _NOT_STARTED or bool(_CANNOT_READ.search(details))
    return Verdict("error", how, details=details, misfit=misfit)
