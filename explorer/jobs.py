"""Making films off the event loop, so that one visitor's long run holds up nobody else."""

import logging
import threading
import time
from collections.abc import Callable

from algorithms import Snapshot
from explorer.frames.film import encode, make_film, make_still
from explorer.request import MAX_SECONDS, MAX_STEPS, Request

_PROGRESS_EVERY = 0.25


class _Dropped(Exception):
    pass


class Job:
    """One film in the making. Its callbacks come from another thread, and never after `drop`."""

    def __init__(
        self, request: Request, progress: Callable[[str], None], done: Callable[[str], None]
    ) -> None:
        self._request, self._progress, self._done = request, progress, done
        self._dropped = False
        self._started = self._reported = time.monotonic()
        threading.Thread(target=self._run, daemon=True).start()

    def drop(self) -> None:
        self._dropped = True

    def _run(self) -> None:
        try:
            film = make_film(self._request, self._watch)
        except _Dropped:
            return
        except Exception as error:
            logging.getLogger(__name__).exception("A run failed")
            film = make_still(self._request, f"The run failed: {error!r}. Your points are safe.")
        if not self._dropped:
            self._done(encode(film))

    def _watch(self, snapshot: Snapshot) -> None:
        now = time.monotonic()
        if self._dropped:
            raise _Dropped
        if snapshot.index >= MAX_STEPS or now - self._started > MAX_SECONDS:
            raise ValueError(
                f"The page stops a run after {MAX_STEPS:,} steps or {MAX_SECONDS} seconds, and "
                "this one got there. Try fewer points."
            )
        if now - self._reported > _PROGRESS_EVERY:
            self._reported = now
            self._progress(f"{snapshot.phase}: {snapshot.index + 1:,} steps so far")
