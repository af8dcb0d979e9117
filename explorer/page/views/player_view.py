"""The player on the live page. It passes commands to the engine, and makes films in jobs."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import panel as pn

from explorer.engine import Engine
from explorer.films.excerpt import Place
from explorer.films.film import encode
from explorer.films.make_film import make_still
from explorer.films.request import MAX_SECONDS, Request
from explorer.page import background_work
from explorer.page.callback_queue import deferred, when_loaded
from explorer.page.views.job_runner import JobRunner
from explorer.player.models import Channel, make_player
from explorer.processes.jobs import Work
from explorer.scenes.scene import Scene

_MAX_SMALL_RUN = 100  # up to this many points and this k, the first film comes with the page
_GRACE_SECONDS = 3  # lets a run stop itself at its time limit, so that its steps are kept
_EXCERPT_SECONDS = 2  # after this, the whole film is made instead


class PlayerView:
    """One player on the page, and the engine's `FilmMaker` for it."""

    def __init__(self, engine: Engine, mode: str) -> None:
        """Create the player with an empty stage, and arrange for its first film to be made."""
        self._engine, self._mode = engine, mode
        self._films, self._exports = JobRunner(), JobRunner()
        self._excerpts_due: list[Work] = []
        """The excerpt that is being made, if any, and then the newest that is waiting."""
        self._channel = Channel()
        self.model = make_player(self._channel, mode, in_lesson=bool(engine.lesson))
        receive = deferred(lambda command: engine.receive(mode, json.loads(command)))
        self._channel.on_change("command", lambda attr, old, new: receive(new))
        engine.connect(mode, self)

        request, order_film = engine.request(mode), partial(engine.order_film, mode)
        self._deliver(encode(make_still(replace(request, scene=Scene()), "")).encode(), "Working")
        is_small = max(len(request.scene), request.options.get("k", 0)) <= _MAX_SMALL_RUN
        if is_small and not request.plugin and not engine.state.pending:
            self._order_later = deferred(partial(when_loaded, order_film))
            pn.state.curdoc.add_next_tick_callback(self._make_first_film)
        else:
            when_loaded(order_film)  # a film that is sent before the page has loaded may be lost

    def make_film(self, request: Request) -> None:
        self._excerpts_due.clear()
        self._channel.progress = "Working"
        self._films.start(
            partial(background_work.make_film_json, request),
            seconds=background_work.seconds_allowed(request) + _GRACE_SECONDS,
            heavy=request.is_heavy,
            progress=self._on_progress,
            done=self._deliver,
            failed=self._make_still,
        )

    def make_excerpt(self, request: Request, place: Place, command: int) -> None:
        # An excerpt under way is left to finish, because cancelling it would kill a warm worker.
        self._excerpts_due[1:] = [
            partial(background_work.make_excerpt_json, request, place, command)
        ]
        if len(self._excerpts_due) == 1:
            self._start_excerpt()

    def wait(self) -> None:
        self._excerpts_due.clear()
        self._channel.progress = "Working"
        self._films.cancel()

    def cancel(self, message: str) -> None:
        self._excerpts_due.clear()
        self._exports.cancel()
        self._make_still(message)

    def export(self, request: Request, command: Mapping[str, Any]) -> None:
        def send(**fields: Any) -> None:
            self._channel.download = json.dumps(fields | {"ticket": command["ticket"]})

        step = command["step"] and int(command["step"])
        kind, predict = str(command["kind"]), bool(command.get("predict"))
        detail = "key" if kind == "slides" else str(command["detail"])
        self._exports.start(
            partial(background_work.make_download, request, kind, step, detail, predict),
            seconds=3 * MAX_SECONDS,
            heavy=request.is_heavy or kind in ("gif", "slides"),
            progress=lambda text: send(progress=text),
            done=lambda file: send(**file),
            failed=lambda message: send(trouble=message),
        )

    async def _make_first_film(self) -> None:
        """Make the first film with the document locked, so that it is sent with the page.

        Only this visitor waits meanwhile.
        """
        work = partial(background_work.make_film_json, self._engine.request(self._mode))
        if film := await self._films.run_and_wait(work, seconds=MAX_SECONDS + _GRACE_SECONDS):
            self._deliver(film)
        else:
            self._order_later()

    def _start_excerpt(self) -> None:
        self._films.start(
            self._excerpts_due[0],
            seconds=_EXCERPT_SECONDS,
            warm=True,
            done=self._on_excerpt,
            failed=lambda _: self._on_excerpt(None),
        )

    def _on_excerpt(self, message: str | None) -> None:
        del self._excerpts_due[0]
        if self._excerpts_due:
            self._start_excerpt()
        elif not message:
            self._engine.order_film(self._mode)
        if message:
            self._channel.update(delivery=message, progress="")

    def _make_still(self, message: str) -> None:
        """Replace the film with a still, which shows only the points and this message."""
        work = partial(background_work.make_still_json, self._engine.request(self._mode), message)
        self._films.start(work, done=self._deliver, failed=self._on_progress)

    def _on_progress(self, report: str | bytes) -> None:
        if isinstance(report, str):
            self._channel.progress = report
        else:  # a still of the points, to look at while the film is made
            self._deliver(report, "Working")

    def _deliver(self, film: bytes, progress: str = "") -> None:
        delivery = self._engine.delivery(self._mode, film.decode())
        self._channel.update(delivery=delivery, progress=progress)
