"""Killing a user's process together with its children, even if our own process is killed first.

A user's code runs in a process group of its own, so that one signal ends all that it started. But
then no signal to our group reaches it, and our process may be killed with no chance to clean up, as
a job is at the next edit. So a small shell, the guard, waits on a pipe from our process. When the
pipe closes, the guard kills the groups that it was last told about. Windows has no guard.
"""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache

import psutil

_GUARD_SCRIPT = 'while read line; do targets=$line; done; [ -z "$targets" ] || kill -9 $targets'
_GUARDED: set[int] = set()
_LOCK = threading.Lock()


def guard_group(pid: int) -> None:
    """Have the group that `pid` leads killed if our process ends before `kill_group` is called."""
    with _LOCK:
        _GUARDED.add(pid)
        _update_guard()


def kill_group(pid: int) -> None:
    """Kill the process `pid` and all that it has started. It must lead a group of its own."""
    with suppress(ProcessLookupError, PermissionError, psutil.Error):
        if sys.platform == "win32":
            for process in *psutil.Process(pid).children(recursive=True), psutil.Process(pid):
                process.kill()
        else:
            os.killpg(pid, signal.SIGKILL)
    with _LOCK:
        _GUARDED.discard(pid)  # the system may soon give this number to another process
        _update_guard()


def _update_guard() -> None:
    # A worker that has only just started has no group yet, so the process is named too.
    line = " ".join(f"-{pid} {pid}" for pid in _GUARDED) + "\n"
    with suppress(OSError):
        if sys.platform != "win32" and (pipe := _guard().stdin):
            pipe.write(line.encode())


@cache
def _guard() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        _GUARD_SCRIPT,
        shell=True,
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )


def _forget_parents_guard() -> None:
    """Close a forked child's copy of the pipe, which would hide the parent's end from the guard."""
    if _guard.cache_info().currsize and (pipe := _guard().stdin):
        pipe.close()
    _guard.cache_clear()
    _GUARDED.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_parents_guard)
