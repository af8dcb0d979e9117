"""Ending a user's program when the process that ran it is killed, and so cannot.

That is the fate of a page's job at the next edit. The program has a process group of its own, which
no signal to ours reaches. So a shell waits on a pipe from here, and ends the group when it closes.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache

_WAIT_AND_END = 'while read line; do groups=$line; done; [ -z "$groups" ] || kill -9 $groups'
_GROUPS: set[int] = set()
_LOCK = threading.Lock()


def end_if_orphaned(group: int) -> None:
    with _LOCK:
        _GROUPS.add(group)
        _tell_the_guardian()


def spare(group: int) -> None:
    """It is over, and its number may soon be somebody else's."""
    with _LOCK:
        _GROUPS.discard(group)
        _tell_the_guardian()


def _tell_the_guardian() -> None:
    if sys.platform != "win32":
        line = " ".join(f"-{group}" for group in _GROUPS) + "\n"
        with suppress(OSError):
            if pipe := _guardian(os.getpid()).stdin:
                pipe.write(line.encode())


@cache
def _guardian(_: int) -> "subprocess.Popen[bytes]":
    """One for each process."""
    return subprocess.Popen(
        _WAIT_AND_END,
        shell=True,
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
