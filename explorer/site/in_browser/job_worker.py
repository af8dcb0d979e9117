"""The sandboxed worker: it runs one job at a time, and reports each job's progress and result."""

import json
import pickle
import time
from collections.abc import Callable, Mapping
from typing import Any

from explorer.errors import FAILURES, explain
from explorer.films.request import Request
from explorer.page.background_work import make_download, make_film_json
from explorer.processes.jobs import Progress
from explorer.site.in_browser import code_jobs
from explorer.site.in_browser.messages import Message, Post

_PROGRESS_INTERVAL = 0.1  # seconds


def make_film(request: Request, progress: Progress) -> str:
    return make_film_json(request, progress).decode()


def make_answer_file(request: Request, progress: Progress) -> str:
    return json.dumps(make_download(request, "answer", None, "every", False, progress))


JOBS: Mapping[str, Callable[..., str]] = {
    function.__name__: function
    for function in (make_film, make_answer_file, code_jobs.check, code_jobs.trace)
}
"""The functions that a job can name. Each takes the job's arguments, and then a `Progress`."""


def start(post: Post, contents: Mapping[str, Any]) -> "JobWorker":
    return JobWorker(post)


class JobWorker:
    def __init__(self, post: Post) -> None:
        self._post, self._last_progress = post, 0.0

    def receive(self, message: Message, payload: Any) -> None:
        name, arguments = pickle.loads(payload)
        try:
            self._post({"type": "done"}, JOBS[name](*arguments, self._report_progress))
        except FAILURES as error:
            self._post({"type": "failed"}, explain(error))

    def catch_up(self) -> bool:
        return False

    def _report_progress(self, report: str | bytes) -> None:
        # A report in bytes is a still, which the engine's worker has made already.
        if isinstance(report, str) and time.monotonic() > self._last_progress + _PROGRESS_INTERVAL:
            self._last_progress = time.monotonic()
            self._post({"type": "progress"}, report)
