"""Running a view's background jobs, and delivering their results on the page's event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

import panel as pn

from explorer.films.request import MAX_SECONDS
from explorer.page.callback_queue import deferred
from explorer.processes.jobs import Job, Work


class JobRunner:
    """A runner of one job at a time. Starting a job, or leaving the page, cancels the last one."""

    def __init__(self) -> None:
        self._job: Job | None = None
        self.generation = 0
        """A counter that each `cancel` increases. Messages from earlier jobs are ignored."""
        pn.state.curdoc.on_session_destroyed(lambda _: self.cancel())

    def start(
        self,
        work: Work,
        *,
        seconds: float = MAX_SECONDS,
        heavy: bool = False,
        warm: bool = False,
        **callbacks: Any,
    ) -> None:
        """Cancel the current job, and start `work`. The arguments are as for `Job`."""
        self.cancel()
        call_soon = deferred(self._forward)
        wrapped = {name: partial(call_soon, self.generation, f) for name, f in callbacks.items()}
        self._job = Job(work, seconds=seconds, heavy=heavy, warm=warm, **wrapped)

    async def run_and_wait(self, work: Work, *, seconds: float) -> Any:
        """Run a short job, and return its result, or None if it fails.

        Use this in a callback that holds the document's lock, which `start`'s callbacks would have
        to wait for.
        """
        self.cancel()
        future = Future[Any]()
        Job(work, seconds=seconds, done=future.set_result, failed=lambda _: future.set_result(None))
        return await asyncio.wrap_future(future)

    def cancel(self) -> None:
        self.generation += 1
        if self._job:
            self._job.cancel()
            self._job = None

    def _forward(self, generation: int, callback: Callable[[Any], None], message: Any) -> None:
        if generation == self.generation:
            callback(message)
