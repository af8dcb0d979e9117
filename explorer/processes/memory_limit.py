"""How much memory a worker may use, and how that is measured."""

import sys
from contextlib import suppress

import psutil

MAX_JOB_MEMORY = 2500 * 10**6
"""The bytes that a job may hold. A million JSON records, the costliest upload, need about 2 GB."""

MAX_USER_CODE_MEMORY = 4 * 10**9
"""The bytes that a user's Python code may allocate, beyond what its process started with."""


def memory_held(pid: int | None = None) -> int:
    """Return the resident bytes of a process (by default, this one), or 0 if it has ended."""
    try:
        return psutil.Process(pid).memory_info().rss
    except psutil.Error:
        return 0


def limit_allocations(extra: int) -> None:
    """Make this process raise MemoryError once it has allocated `extra` more bytes.

    Only Linux can do this. Elsewhere, the process runs on until its parent kills it.
    """
    if sys.platform == "linux":
        with suppress(OSError, ValueError, psutil.Error):
            process = psutil.Process()
            process.rlimit(psutil.RLIMIT_AS, (process.memory_info().vms + extra,) * 2)
