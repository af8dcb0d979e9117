"""Making a large set of points in a background job, so that other visitors do not have to wait."""

from explorer.page.callback_queue import when_loaded
from explorer.page.views.job_runner import JobRunner
from explorer.state.state import State


def make_scenes_in_jobs(state: State) -> None:
    """Start a job whenever the state has a pending scene, and give the state the result."""
    runner = JobRunner()

    def start() -> None:
        runner.cancel()
        if state.pending:
            finish = state.finish_loading
            runner.start(state.pending.make, heavy=True, done=finish, failed=finish)

    state.param.watch(lambda _: when_loaded(start), "pending")
    when_loaded(start)
