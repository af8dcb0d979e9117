"""Starting servers for tests, on loopback, each in a process of its own."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress

from tests.inputs import ROOT

FARPOINT = [sys.executable, "-m", "explorer", "--no-browser"]
PANEL = [sys.executable, "-m", "panel", "serve"]
SERVERS = {"farpoint": (FARPOINT, "/"), "panel serve": ([*PANEL, "explorer/app.py"], "/app")}
"""The command for each way to serve the page, and the page's path."""


class _Address(str):
    """A server's URL, with its process and its log as attributes."""

    pid: int
    port: int
    process: subprocess.Popen

    def printed(self):
        return os.pread(self.log.fileno(), 10**7, 0).decode()


def limited(soft, hard="hard"):
    """Return a prefix for a command, which limits how many files the command may open."""
    script = f'ulimit -Sn {soft} && ulimit -Hn {hard} && exec "$@"'
    return ["bash", "-c", script, "bash"]


def static_host(folder):
    """Return the command for `python -m http.server`, which takes its port without a flag."""
    script = 'exec "$0" -m http.server --bind localhost --directory "$1" "$3" 2>/dev/null'
    return ["bash", "-c", script, sys.executable, str(folder)]


def patched(script):
    """Return a command that runs this Python code, and then `farpoint` in the same process."""
    return [sys.executable, "-c", f"{script}\nfrom explorer import cli; cli.main()", "--no-browser"]


@contextmanager
def serving(*command, cwd=ROOT, port=0, host="localhost", stdout=None, fails=False):
    """Run a server during the `with` block, and yield its URL as an `_Address`.

    At the end, assert that the server logged a traceback if and only if `fails` is true.
    """
    if not port:
        with socket.socket() as probe:
            probe.bind(("localhost", 0))
            port = probe.getsockname()[1]
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [*command, "--port", str(port)],
            cwd=cwd,
            stdout=stdout or log,
            stderr=log,
            start_new_session=True,
        )
        try:
            assert _wait_until_listening(process, host, port), "the server did not start"
            url = _Address(f"http://{host}:{port}")
            url.pid, url.port, url.process, url.log = process.pid, port, process, log
            yield url
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)  # with its jobs and its other processes
            process.wait()
            log.seek(0)
            printed = log.read()
            if "Traceback" in printed:
                print(printed, file=sys.stderr)
        assert ("Traceback" in printed) == fails


def _wait_until_listening(process, host, port):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection((host.strip("[]"), port)):
            return True
        time.sleep(0.1)
    return False
