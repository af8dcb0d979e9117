"""One job at a time for a view, heard on its visitor's event loop."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn

from explorer.page.dispatch import deferred
from explorer.processes.jobs import Job, Work


class OneJob:
    def __init__(self) -> None:
        self._job: Job | None = None
        self.number = 0
        """Rises whenever a job is dropped, which makes all that it still has to say stale."""
        pn.state.curdoc.on_session_destroyed(lambda _: self.cancel())

    def start(
        self, work: Work, *, seconds: float, heavy: bool, **listeners: Callable[[Any], None]
    ) -> None:
        """The listeners are those of `Job`."""
        self.cancel()
        relay = deferred(self._relay)
        relayed = {name: partial(relay, self.number, act) for name, act in listeners.items()}
        self._job = Job(work, seconds=seconds, heavy=heavy, **relayed)

    async def result(self, work: Work, *, seconds: float) -> Any:
        """Of light work, or None if it fails. For a callback that holds the document's lock."""
        self.cancel()
        loop = asyncio.get_running_loop()
        outcome = loop.create_future()

        def settle(result: Any) -> None:
            loop.call_soon_threadsafe(outcome.set_result, result)

        Job(work, seconds=seconds, done=settle, failed=lambda _: settle(None))
        return await outcome

    def cancel(self) -> None:
        self.number += 1
        if self._job:
            self._job.cancel()
            self._job = None

    def _relay(self, number: int, act: Callable[[Any], None], message: Any) -> None:
        if number == self.number:
            act(message)
