"""Asking the page to run a job in the sandboxed worker, and passing on what the job reports."""

import pickle
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

from explorer.site.in_browser.messages import Message, Post

_TICKETS = count(1)


@dataclass(frozen=True)
class Job:
    """A call of one of `job_worker.JOBS`, and what to do with each text that comes back.

    A visitor's code may have run in that worker, so nothing from there is ever unpickled here.
    """

    function: str
    arguments: tuple[object, ...]
    seconds: float
    progress: Callable[[str], None]
    done: Callable[[str], None]
    failed: Callable[[str], None]
    fresh: bool = False
    """Whether the job needs a worker in which no other such job has run."""


class Jobs:
    """The jobs under way. Each has an owner, such as a player, which has one job at a time."""

    def __init__(self, post: Post) -> None:
        self._post = post
        self._running: dict[str, tuple[int, Job]] = {}

    def start(self, owner: str, job: Job) -> None:
        """Start a job in place of the owner's last."""
        self.cancel(owner)
        ticket = next(_TICKETS)
        self._running[owner] = ticket, job
        message = {"type": "job", "ticket": ticket, "seconds": job.seconds, "fresh": job.fresh}
        self._post(message, pickle.dumps((job.function, job.arguments)))

    def cancel(self, owner: str) -> None:
        if owner in self._running:
            self._post({"type": "cancel", "ticket": self._running.pop(owner)[0]})

    def receive(self, report: Message, text: str) -> None:
        """Act on a job's report, unless that job has been cancelled."""
        for owner, (ticket, job) in list(self._running.items()):
            if ticket != report["ticket"]:
                continue
            if report["state"] == "progress":
                job.progress(text)
            else:
                del self._running[owner]
                (job.done if report["state"] == "done" else job.failed)(text)
