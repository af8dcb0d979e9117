"""The site's `FilmMaker`: a film was made in advance, or is made here, or is made in a job."""

import base64
import hashlib
import json
import time
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from explorer.engine import Engine
from explorer.errors import TookTooLong, still_running
from explorer.films.excerpt import Place, make_excerpt
from explorer.films.film import Film, encode
from explorer.films.make_film import make_film_in_steps, make_still
from explorer.films.request import MAX_SECONDS, Request
from explorer.page.background_work import progress_reporter
from explorer.site.in_browser.jobs import Job, Jobs
from explorer.site.in_browser.messages import Post
from explorer.state.write_link import link_query

_SECONDS_PER_TURN = 0.1  # a run then pauses, because the engine hears no message meanwhile
_SECONDS_WITHOUT_STILL = 1  # after this, a page with no picture yet shows the points alone
_GRACE_SECONDS = 15  # lets a run stop itself at its time limit, so that its steps are kept
_MAX_POINTS_WITHOUT_STILL = 2000
_NEEDS_SERVER = "This export needs the farpoint program. Save a scene file, and open it there."

InAdvance = Mapping[str, list[str]]
"""The files of each film that was made in advance, by its `film_key`."""


def film_key(engine: Engine, mode: str) -> str:
    """Return a name for the film that this player needs, which is the same on every machine."""
    request, view = engine.request(mode), engine.state.view_params
    scene = request.scene
    points = [scene.origin, scene.recipe or scene.fingerprint()]
    text = json.dumps([request.settings, points, request.why, view], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def linked_json(film: Film, request: Request) -> str:
    """Return a film as JSON, with the link that the player puts in the address."""
    return encode(film | {"link": link_query(request)})


class SiteFilmMaker:
    """One player's film maker. Orders wait for `catch_up`, so only the newest is carried out."""

    def __init__(
        self, engine: Engine, mode: str, post: Post, jobs: Jobs, in_advance: InAdvance
    ) -> None:
        self._engine, self._mode, self._post, self._jobs = engine, mode, post, jobs
        self._in_advance = in_advance
        self._due: Callable[[], None] | None = None
        self._has_delivered = False
        engine.connect(mode, self)

    def make_film(self, request: Request) -> None:
        self._order(partial(self._make_film, request))

    def make_excerpt(self, request: Request, place: Place, command: int) -> None:
        self._order(partial(self._make_excerpt, request, place, command))

    def wait(self) -> None:
        self._order(None)

    def cancel(self, message: str) -> None:
        self._order(partial(self._deliver_still, message))

    def export(self, request: Request, command: Mapping[str, Any]) -> None:
        def send(**fields: Any) -> None:
            self._tell_player(download=json.dumps(fields | {"ticket": command["ticket"]}))

        kind = command["kind"]
        if kind == "answer" and not request.traced:  # this runs the algorithm again
            job = Job(
                "make_answer_file",
                (request,),
                MAX_SECONDS,
                progress=lambda text: send(progress=text),
                done=lambda file: send(**json.loads(file)),
                failed=lambda message: send(trouble=message),
            )
            self._jobs.start("export", job)
        elif kind in ("scene", "points"):
            from explorer.exports import export

            file = export(request, kind, command["step"], detail=command["detail"])
            send(name=file.name, base64=base64.b64encode(file.data).decode())
        else:
            send(trouble=_NEEDS_SERVER)

    def catch_up(self) -> bool:
        """Work on the newest order for one turn, and return whether there is more to do."""
        due, self._due = self._due, None
        if due:
            due()
        return self._due is not None

    def _order(self, work: Callable[[], None] | None) -> None:
        self._jobs.cancel(self._mode)
        self._due = work

    def _make_film(self, request: Request) -> None:
        if files := self._in_advance.get(film_key(self._engine, self._mode)):
            self._has_delivered = True
            envelope = self._engine.envelope(self._mode)
            self._post({"type": "advance", "mode": self._mode, "film": files, **envelope})
        elif request.is_heavy:
            self._start_job(request, "make_film", (request,), self._deliver)
        else:
            self._take_turn(self._make_film_in_turns(request))

    def _take_turn(self, turns: Iterator[bool]) -> None:
        if next(turns, False):
            self._due = partial(self._take_turn, turns)

    def _make_film_in_turns(self, request: Request) -> Iterator[bool]:
        """Make and deliver a film here, and yield True at each pause. A new order drops it."""
        steps, spent = make_film_in_steps(request), 0.0
        report = progress_reporter(lambda text: self._tell_player(progress=text))
        try:
            while spent < request.seconds:
                started = time.monotonic()
                while time.monotonic() - started < _SECONDS_PER_TURN:
                    report(next(steps))
                spent += time.monotonic() - started
                if spent > _SECONDS_WITHOUT_STILL and not self._has_delivered:
                    self._deliver_still("")
                yield True
            steps.throw(TookTooLong(still_running(request.seconds)))
        except StopIteration as end:
            self._deliver(linked_json(end.value, request))

    def _make_excerpt(self, request: Request, place: Place, command: int) -> None:
        if excerpt := make_excerpt(request, place, command):
            self._tell_player(encode({"excerpt": excerpt}), progress="")
        else:
            self._engine.order_film(self._mode)

    def _start_job(
        self,
        request: Request,
        function: str,
        arguments: tuple[object, ...],
        done: Callable[[str], None],
    ) -> None:
        if len(request.scene) > _MAX_POINTS_WITHOUT_STILL or not self._has_delivered:
            self._deliver_still("")
        self._tell_player(progress="Working")
        job = Job(
            function,
            arguments,
            MAX_SECONDS + _GRACE_SECONDS,
            progress=lambda text: self._tell_player(progress=text),
            done=done,
            failed=self._deliver_still,
        )
        self._jobs.start(self._mode, job)

    def _deliver_still(self, message: str) -> None:
        request = self._engine.request(self._mode)
        self._deliver(linked_json(make_still(request, message), request))

    def _deliver(self, film: str) -> None:
        self._has_delivered = True
        self._tell_player(self._engine.delivery(self._mode, film), progress="")

    def _tell_player(self, delivery: str | None = None, **fields: str) -> None:
        self._post({"type": "channel", "mode": self._mode, "fields": fields}, delivery)
