"""The player on the live page: films go out to it, and edits come back."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

import panel as pn
from bokeh.document import Document

from explorer.frames.film import encode, make_film, make_still
from explorer.jobs import Job
from explorer.stage.player import Channel, make_player
from explorer.state import State

_AT_ONCE = 100  # up to this many points and this k, the first film comes with the page
_STILL_FIRST = 2000  # beyond this many, the points are shown while their run is being made


class Screen(pn.viewable.Viewer):
    def __init__(self, state: State, document: Document, step: int | None = None) -> None:
        super().__init__()
        self._state, self._document, self._step = state, document, step
        self._job: Job | None = None
        self._runs = 0
        self._commands = 0
        self._channel = Channel()
        self._player = make_player(self._channel)
        self._channel.on_change("command", self._obey)
        state.param.watch(self._run, ["problem", "method", "chosen", "scene"], onlychanged=False)
        document.on_session_destroyed(lambda _: self._drop_job())

        request = state.request()
        if max(len(request.scene), request.options.get("k", 0)) <= _AT_ONCE:
            self._deliver(encode(make_film(request)))
        else:
            self._deliver(encode(make_still(request, "")))
            self._channel.progress = "Working"
            pn.state.onload(self._start_job)  # a film sent any sooner could miss the browser

    def __panel__(self) -> pn.pane.Bokeh:
        return pn.pane.Bokeh(self._player, margin=0, sizing_mode="stretch_both")

    def _obey(self, attr: str, old: str, new: str) -> None:
        command = json.loads(new)
        self._commands = command["number"]
        if command["action"] == "cancel":
            self._drop_job()
            message = "The run was cancelled. Any change starts it again."
            self._deliver(encode(make_still(self._state.request(), message)))
            return
        runs = self._runs
        with self._state.attempt():
            self._state.edit(command)
        if self._runs == runs:  # nothing changed, but the player is waiting for an answer
            self._run()

    def _run(self, *_: Any) -> None:
        self._drop_job()
        if len(self._state.scene) > _STILL_FIRST:
            self._deliver(encode(make_still(self._state.request(), "")))
        self._start_job()

    def _start_job(self) -> None:
        self._channel.progress = "Working"
        self._job = Job(
            self._state.request(),
            partial(self._soon, self._runs, partial(setattr, self._channel, "progress")),
            partial(self._soon, self._runs, self._deliver),
        )

    def _drop_job(self) -> None:
        self._runs += 1
        if self._job:
            self._job.drop()

    def _soon(self, run: int, action: Callable[[str], None], text: str) -> None:
        """From a job's thread: act on the event loop, unless a newer run has begun by then."""
        self._document.add_next_tick_callback(lambda: action(text) if run == self._runs else None)

    def _deliver(self, film: str) -> None:
        live = {
            "run": self._runs,
            "commands": self._commands,
            "canUndo": self._state.can_undo,
            "canRedo": self._state.can_redo,
        }
        delivery = f'{{"live":{json.dumps(live)},"step":{json.dumps(self._step)},"film":{film}}}'
        self._channel.update(delivery=delivery, progress="")
