"""One job at a time for a view, heard on its visitor's event loop."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any

from bokeh.document import Document

from explorer.runs.process import Job, Work


class OneJob:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._job: Job | None = None
        self.number = 0
        """Rises whenever a job is dropped, which makes all that it still has to say stale."""
        document.on_session_destroyed(lambda _: self.drop())

    def start(
        self, work: Work, *, seconds: float, heavy: bool, **listeners: Callable[[Any], None]
    ) -> None:
        """The listeners are those of `Job`."""
        self.drop()
        relayed = {name: partial(self._soon, self.number, act) for name, act in listeners.items()}
        self._job = Job(work, seconds=seconds, heavy=heavy, **relayed)

    async def result(self, work: Work, *, seconds: float) -> Any:
        """Of light work, or None if it fails. For a callback that holds the document's lock."""
        self.drop()
        loop = asyncio.get_running_loop()
        outcome = loop.create_future()

        def settle(result: Any) -> None:
            loop.call_soon_threadsafe(outcome.set_result, result)

        Job(work, seconds=seconds, done=settle, failed=lambda _: settle(None))
        return await outcome

    def drop(self) -> None:
        self.number += 1
        if self._job:
            self._job.drop()
            self._job = None

    def _soon(self, number: int, act: Callable[[Any], None], message: Any) -> None:
        self._document.add_next_tick_callback(
            lambda: act(message) if number == self.number else None
        )
