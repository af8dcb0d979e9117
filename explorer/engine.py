"""The engine: from an address and the player's commands to the films that must be made.

The engine knows nothing of servers, widgets or processes, so it can run wherever Python does.
Whoever hosts it connects a `FilmMaker` for each player, passes on the player's commands, and sends
the player each finished film, wrapped by `Engine.delivery`.

A command that says where the reader is gets an excerpt instead, which the host sends as
`{"excerpt": …}`. The whole film is ordered when the player sends "finish".
"""

import json
from collections.abc import Mapping
from functools import partial
from typing import Any, Protocol

from algorithms.problems import PROBLEMS
from algorithms.stepping.registry import Method
from explorer.films.excerpt import Place, has_excerpts, read_place
from explorer.films.request import Request
from explorer.lessons.navigation import LessonNavigator
from explorer.scenes.scene import MAX_POINTS
from explorer.state.read_link import apply_address
from explorer.state.state import RUN_PARAMETERS, State

VIEWS = ["explore", "compare", "lessons", "code", "experiments"]
_CHANGES_THE_FILM = [*RUN_PARAMETERS, "pending", "cue", "why_pair"]


class FilmMaker(Protocol):
    """The host's side of one player. Each call but `export` replaces the film under way."""

    def make_film(self, request: Request) -> None:
        """Make the film of this request, and deliver it."""

    def make_excerpt(self, request: Request, place: Place, command: int) -> None:
        """Make and deliver an excerpt. If there is none, make the whole film instead."""

    def wait(self) -> None:
        """Deliver nothing for now, because new points are on their way."""

    def cancel(self, message: str) -> None:
        """Stop all work, and deliver a still of the points with this message."""

    def export(self, request: Request, command: Mapping[str, Any]) -> None:
        """Make the file that the player's command asks for."""


class OwnCode(Protocol):
    """What the engine needs to know about a user's plug-in, or about code under `debug`."""

    methods: list[Method]
    error: str
    initial_request: Request | None


class Engine:
    """One visitor's explorer: their state, their place in a lesson, and what each player shows.

    A player is named by its mode: "whole" or "embed", or "left" and "right" in a comparison.
    """

    def __init__(
        self,
        query: Mapping[str, str],
        code: OwnCode | None = None,
        *,
        has_jobs: bool = False,
        max_points: int = MAX_POINTS,
    ) -> None:
        """Open the address whose parameters are in `query`. The keywords are as for `State`."""
        self.view, self._code = view_of(query), code
        self.modes = {"compare": ["left", "right"], "embed": ["embed"]}.get(self.view, ["whole"])
        self.state = state = State(
            comparing=self.view == "compare", has_jobs=has_jobs, max_points=max_points
        )
        self._makers: dict[str, FilmMaker] = {}
        self._last_command = dict.fromkeys(self.modes, 0)
        self._changes = 0
        self._place: Place | None = None
        """Where the reader is, while a command that tells us is being carried out."""
        self.refresh_code()
        if code and (opening := code.initial_request) and self.view != "lessons":
            with state.user_action():  # the file may have lost that method since
                state.choose(PROBLEMS[opening.problem], opening.method)
            state.set_scene(opening.scene)
            state.user_options = opening.options
        asks_first = self.view == "compare" or (self.view == "explore" and not code)
        is_first_visit = asks_first and query.keys() <= {"view"}
        first_visit = {"question": "1", "detail": "key"}
        state.set_cue(apply_address(state, first_visit if is_first_visit else query))
        self.lesson = LessonNavigator(state, query) if self.view == "lessons" else None
        state.clear_history()
        state.param.watch(self._on_change, _CHANGES_THE_FILM, onlychanged=False)

    def connect(self, mode: str, maker: FilmMaker) -> None:
        """From now on, tell `maker` whenever this player needs another film."""
        self._makers[mode] = maker

    def request(self, mode: str) -> Request:
        """Return the run that this player should be showing."""
        return self.state.request(second=mode == "right")

    def order_film(self, mode: str) -> None:
        """Ask this player's film maker for the current film."""
        maker, request = self._makers[mode], self.request(mode)
        place = self._place if has_excerpts(request) and not self.state.comparing else None
        if self.state.pending:  # a film of the old points would put them back in the address
            maker.wait()
        elif place:
            maker.make_excerpt(request, place, self._last_command[mode])
        else:
            maker.make_film(request)
        self.state.point_is_moving = place is not None

    def receive(self, mode: str, command: Mapping[str, Any]) -> None:
        """Carry out a command from this player, as soon as no points are pending."""
        self.state.after_loading(partial(self._carry_out, mode, command))

    def delivery(self, mode: str, film: str) -> str:
        """Wrap an encoded film in the JSON message that this player expects."""
        head = json.dumps(self.envelope(mode))
        return f'{head[:-1]},"film":{film}}}'  # the film may be large, so it is not parsed again

    def envelope(self, mode: str) -> dict[str, Any]:
        """Return all that a delivery tells this player, besides the film."""
        live = {
            "commands": self._last_command[mode],
            "edits": self.state.last_edit_serial,
            "canUndo": self.state.can_undo,
            "canRedo": self.state.can_redo,
            "view": self.state.address_params(),
            "generated": bool(self.state.scene.recipe),
            "plugin": bool(self.state.method.file),
        }
        return {"live": live, "cue": self.state.cue}

    def refresh_code(self) -> None:
        """Switch to the latest version of the user's code, and show any error in loading it."""
        if self._code:
            with self.state.user_action():
                self.state.on_plugin_loaded(self._code.methods)
                if self._code.error:
                    raise ValueError(self._code.error)

    def _carry_out(self, mode: str, command: Mapping[str, Any]) -> None:
        if command["action"] == "export":
            return self._makers[mode].export(self.request(mode), command)
        if command["action"] == "finish":
            return self.order_film(mode)
        self._last_command[mode] = command["number"]
        if command["action"] == "cancel":
            self.state.point_is_moving = False
            return self._makers[mode].cancel("The run was cancelled. Any change starts it again.")
        self._place = read_place(command.get("place"))
        try:
            return self._edit(mode, command)
        finally:
            self._place = None

    def _edit(self, mode: str, command: Mapping[str, Any]) -> None:
        state, changes = self.state, self._changes
        with state.user_action():
            state.last_edit_serial = command.get("serial", state.last_edit_serial)
            replay_edits = partial(state.replay_edits, command.get("edits", []))
            if command["action"] != "restore":
                state.edit(command)
            elif "packed" in command:
                state.restore(command["packed"], command.get("key"), then=replay_edits)
            else:
                replay_edits()
        if self._changes == changes:  # nothing changed, but the player is waiting for an answer
            self.order_film(mode)

    def _on_change(self, *_: Any) -> None:
        self._changes += 1
        for mode in self._makers:
            self.order_film(mode)


def view_of(query: Mapping[str, str]) -> str:
    """Return the view that an address asks for: one of `VIEWS`, "embed" or "gallery"."""
    if query.get("embed") in ("1", "true"):
        return "embed"
    if query.get("view") == "lessons" and not query.keys() & {"lesson", "stop", "present"}:
        return "gallery"
    return query["view"] if query.get("view") in VIEWS else "explore"
