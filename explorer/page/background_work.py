"""What the page asks of a job. Nothing here needs the server."""

import time
from collections.abc import Callable
from functools import partial

from algorithms import Snapshot
from algorithms.experiments import EXPERIMENTS
from explorer.exports import export
from explorer.films.film import encode
from explorer.films.make_film import make_film, make_still
from explorer.films.request import MAX_SECONDS, Request
from explorer.processes.jobs import Progress
from explorer.processes.time_limit import time_limit
from explorer.reading.columns import Columns
from explorer.reading.preview import File, Opened
from explorer.scenes.scene import Scene
from explorer.state.write_link import link_query
from explorer.user_code import plugins

_PROGRESS_EVERY = 0.25
_STILL_FIRST = 2000  # beyond this many points, they are shown while their run is being made


def seconds_allowed(request: Request) -> int:
    """Traced code has a limit of its own, and its steps are told only after that."""
    return plugins.SECONDS if request.plugin and not request.traced else MAX_SECONDS


def film_of(request: Request, progress: Progress) -> bytes:
    """Its news is a sentence, or the bytes of a still."""
    link = link_query(request)
    if len(request.scene) > _STILL_FIRST:
        progress(encode(make_still(request, "") | {"link": link}).encode())
    try:
        _load_plugin(request)
    except ValueError as error:
        return still_of(request, str(error), progress)
    film = make_film(request, _reporter(progress), partial(time_limit, seconds_allowed(request)))
    return encode(film | {"link": link}).encode()


def still_of(request: Request, message: str, _: Progress) -> bytes:
    return encode(make_still(request, message) | {"link": link_query(request)}).encode()


def download_of(
    request: Request,
    kind: str,
    step: int | None,
    detail: str,
    progress: Progress,
    *,
    predict: bool = False,
) -> dict[str, str]:
    if kind not in ("scene", "points"):
        _load_plugin(request)
    file = export(
        request, kind, step, progress, detail=detail, question_first=step is None, predict=predict
    )
    return file.as_download()


def scene_of(make: Callable[[], Scene], _: Progress) -> Scene:
    return make()


def opened(file: File, columns: Columns | None, _: Progress) -> Opened:
    return file.open(columns)


def readings_of(experiment: str, progress: Progress) -> None:
    for reading in EXPERIMENTS[experiment].measure():
        progress(reading)


def _load_plugin(request: Request) -> None:
    if request.traced:
        plugins.install(request.traced)
    elif request.plugin:
        plugins.load_plugin(request.plugin)


def _reporter(progress: Progress) -> Callable[[Snapshot], None]:
    reported = time.monotonic()

    def report(snapshot: Snapshot) -> None:
        nonlocal reported
        if time.monotonic() - reported > _PROGRESS_EVERY:
            reported = time.monotonic()
            progress(f"{snapshot.phase}: {snapshot.index + 1:,} steps so far")

    return report
