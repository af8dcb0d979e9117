"""Making a visitor's points in a job, when there are so many that others would have to wait."""

from functools import partial
from typing import Any

from explorer.films.request import MAX_SECONDS
from explorer.page import background_work
from explorer.page.dispatch import when_loaded
from explorer.page.views.one_job import OneJob
from explorer.state.state import State


def make_scenes_in_jobs(state: State) -> None:
    """Start a job whenever the state has pending points, and hand it the result."""
    job = OneJob()

    def start() -> None:
        job.cancel()
        if state.pending:
            job.start(
                partial(background_work.scene_of, state.pending.make),
                seconds=MAX_SECONDS,
                heavy=True,
                done=state.finish_loading,
                failed=state.finish_loading,
            )

    def on_change(*_: Any) -> None:
        when_loaded(start)

    state.param.watch(on_change, "pending")
    on_change()
