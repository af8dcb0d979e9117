"""Temporary folders, so that nothing is ever written beside a user's file."""

import tempfile
from functools import cache
from pathlib import Path


def scratch_folder() -> Path:
    """Return a new, empty folder. It is deleted when this process exits, if not before."""
    return Path(tempfile.mkdtemp(dir=_root().name))


@cache
def _root() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="farpoint-", ignore_cleanup_errors=True)
