"""Loading a file again whenever it is saved.

The files are polled. A library that waits for the system's events, such as watchfiles, loses sight
of a folder that is deleted and made again, as a build folder often is. It would also miss a save
between the first load and the first visitor.
"""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from explorer.processes.jobs import Job

_POLL_EVERY = 0.3  # seconds


class FileWatcher:
    """Something that is made from files, and is made again when one of them changes.

    A subclass says how to `reload`, and calls `notify` when that is done.
    """

    def __init__(self, file: Path, *, is_loaded: bool) -> None:
        """If `is_loaded` is false, `reload` is called at the start, as well as after each save."""
        self.file = file
        self.error = ""
        """A sentence on what went wrong in the last load, or ""."""
        self.listeners: set[Callable[[], None]] = set()
        """The functions to call after each load. They are called on another thread."""
        self._stamps = self._read_stamps() if is_loaded else None
        self._thread: threading.Thread | None = None

    def watch(self) -> None:
        """Start watching. Call this in the process that serves: threads do not survive a fork."""
        if not self._thread:
            self._thread = threading.Thread(target=self._poll, daemon=True)
            self._thread.start()

    def watched_files(self) -> list[Path]:
        return [self.file]

    def reload(self) -> Job | None:
        """Load the files again. A job that is returned is cancelled by the next save."""
        raise NotImplementedError

    def notify(self, error: str) -> None:
        """Record how the load went, and call the listeners."""
        self.error = error
        for listener in list(self.listeners):
            listener()

    def _poll(self) -> None:
        job = None
        while True:
            stamps = self._read_stamps()
            # A file that has gone is no change, since some editors save by removing it first.
            if self._stamps is None or stamps.items() - self._stamps.items():
                if job:
                    job.cancel()
                self._stamps, job = stamps, self.reload()
            time.sleep(_POLL_EVERY)

    def _read_stamps(self) -> dict[Path, tuple[int, int]]:
        stamps = {}
        for file in self.watched_files():
            with suppress(OSError):
                if file.is_file():
                    stamps[file] = (status := file.stat()).st_mtime_ns, status.st_size
        return stamps
