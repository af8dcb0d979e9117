"""The player on the live page: films go out to it, and edits come back."""

import json
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import panel as pn

from explorer.films.film import encode
from explorer.films.make_film import make_still
from explorer.films.request import MAX_SECONDS, Request
from explorer.page import background_work
from explorer.page.dispatch import deferred, when_loaded
from explorer.page.views.one_job import OneJob
from explorer.player.models import Channel, make_player
from explorer.scenes.scene import Scene
from explorer.state.state import State

_AT_ONCE = 100  # up to this many points and this k, the first film comes with the page
_GRACE = 3  # a run stops itself at its time limit, and keeps its steps; this is for one that cannot


class Screen:
    def __init__(self, state: State, mode: str = "whole") -> None:
        self._state = state
        self._request: Callable[[], Request] = partial(state.request, rival=mode == "right")
        self._films, self._exports = OneJob(), OneJob()
        self._commands = 0
        self._channel = Channel()
        self.model = make_player(self._channel, mode)
        receive = deferred(self._receive)
        self._channel.on_change("command", lambda attr, old, new: receive(new))
        changes = ["problem", "method", "rival", "chosen", "scene", "pending", "cue", "why"]
        state.param.watch(self._run, changes, onlychanged=False)

        request = self._request()
        self._deliver(encode(make_still(replace(request, scene=Scene()), "")).encode(), "Working")
        is_small = max(len(request.scene), request.options.get("k", 0)) <= _AT_ONCE
        if is_small and not request.plugin and not state.pending:
            self._run_later = deferred(partial(when_loaded, self._run))
            pn.state.curdoc.add_next_tick_callback(self._run_first)
        else:
            when_loaded(self._run)  # a film sent any sooner could miss the browser

    async def _run_first(self) -> None:
        """The document is locked meanwhile, so this visitor's copy of it waits, and nobody else."""
        work = partial(background_work.film_of, self._request())
        if film := await self._films.result(work, seconds=MAX_SECONDS + _GRACE):
            self._deliver(film)
        else:
            self._run_later()

    def _receive(self, command: str) -> None:
        self._state.after_loading(partial(self._obey, json.loads(command)))

    def _obey(self, command: Mapping[str, Any]) -> None:
        if command["action"] == "export":
            return self._export(command)
        self._commands = command["number"]
        if command["action"] == "cancel":
            self._exports.drop()
            return self._give_up("The run was cancelled. Any change starts it again.")
        runs = self._films.number
        with self._state.attempt():
            self._state.last_edit = command.get("serial", self._state.last_edit)
            if command["action"] == "restore":
                catch_up = partial(self._state.catch_up, command.get("edits", []))
                if "packed" in command:
                    self._state.restore(command["packed"], command.get("key"), then=catch_up)
                else:
                    catch_up()
            else:
                self._state.edit(command)
        if self._films.number == runs:  # nothing changed, but the player is waiting for an answer
            self._run()
        return None

    def _run(self, *_: Any) -> None:
        self._channel.progress = "Working"
        if self._state.pending:  # a film of the old points would put them back in the address
            self._films.drop()
            return
        request = self._request()
        self._films.start(
            partial(background_work.film_of, request),
            seconds=background_work.seconds_allowed(request) + _GRACE,
            heavy=request.is_heavy,
            progress=self._hear,
            done=self._deliver,
            failed=self._give_up,
        )

    def _hear(self, news: str | bytes) -> None:
        if isinstance(news, str):
            self._channel.progress = news
        else:
            self._deliver(news, "Working")

    def _give_up(self, message: str) -> None:
        self._films.start(
            partial(background_work.still_of, self._request(), message),
            seconds=MAX_SECONDS,
            heavy=False,
            done=self._deliver,
            failed=self._hear,
        )

    def _deliver(self, film: bytes, progress: str = "") -> None:
        live = {
            "run": self._films.number,
            "commands": self._commands,
            "edits": self._state.last_edit,
            "canUndo": self._state.can_undo,
            "canRedo": self._state.can_redo,
            "view": self._state.view(),
            "generated": bool(self._state.scene.recipe),
            "plugin": bool(self._state.method.file),
        }
        head = json.dumps({"live": live, "cue": self._state.cue})
        self._channel.update(delivery=f'{head[:-1]},"film":{film.decode()}}}', progress=progress)

    def _export(self, command: Mapping[str, Any]) -> None:
        def hand_over(**news: Any) -> None:
            self._channel.download = json.dumps(news | {"ticket": command["ticket"]})

        request, step = self._request(), command["step"] and int(command["step"])
        kind, predict = str(command["kind"]), bool(command.get("predict"))
        detail = "key" if kind == "slides" else str(command["detail"])
        self._exports.start(
            partial(background_work.download_of, request, kind, step, detail, predict=predict),
            seconds=3 * MAX_SECONDS,
            heavy=request.is_heavy or kind in ("gif", "slides"),
            progress=lambda text: hand_over(progress=text),
            done=lambda file: hand_over(**file),
            failed=lambda message: hand_over(trouble=message),
        )
