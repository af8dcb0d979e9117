"""Servers on loopback, each in a process of its own."""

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


class _Address(str):
    pid: int


@contextmanager
def serving(*command, cwd=ROOT):
    """The address of a server, which must log no traceback. `.pid` is its process."""
    with socket.socket() as probe:
        probe.bind(("localhost", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [*command, "--port", str(port)], cwd=cwd, stdout=log, stderr=log, start_new_session=True
        )
        try:
            assert _listens(process, port), "the server did not start"
            url = _Address(f"http://localhost:{port}")
            url.pid = process.pid
            yield url
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)  # with its jobs and its other processes
            process.wait()
            log.seek(0)
            printed = log.read()
            if "Traceback" in printed:
                print(printed, file=sys.stderr)
        assert "Traceback" not in printed


def _listens(process, port):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("localhost", port)) == 0:
                return True
        time.sleep(0.1)
    return False
