"""The functions that the page runs as jobs, in other processes.

Every worker process imports this module, so it must not import the server.
"""

import base64
import time
from collections.abc import Callable
from dataclasses import replace

from algorithms import Snapshot
from algorithms.experiments import EXPERIMENTS
from algorithms.problems import PROBLEMS
from explorer.exports import export
from explorer.films.excerpt import Place, make_excerpt
from explorer.films.film import encode
from explorer.films.make_film import make_film, make_still
from explorer.films.request import MAX_SECONDS, Request
from explorer.processes.jobs import Progress
from explorer.processes.time_limit import time_limit
from explorer.scenes.scene import Scene
from explorer.state.write_link import link_query
from explorer.user_code import plugins

_PROGRESS_INTERVAL = 0.25  # seconds
_MAX_POINTS_WITHOUT_STILL = 2000  # more points are shown at once, before their film is ready


def seconds_allowed(request: Request) -> int:
    """Return the time limit for making this request's film.

    A plug-in gets the plug-in limit. Traced code gets the general limit, because it has a limit of
    its own for running, and its steps are built only afterwards.
    """
    return plugins.SECONDS if request.plugin and not request.traced else MAX_SECONDS


def make_film_json(request: Request, progress: Progress = lambda _: None) -> bytes:
    """Run the request, and return its film as JSON.

    Each progress report is either a message (str) or a still to show in the meantime (bytes).
    """
    link = link_query(request)
    if len(request.scene) > _MAX_POINTS_WITHOUT_STILL:
        progress(encode(make_still(request, "") | {"link": link}).encode())
    try:
        _load_plugin(request)
    except ValueError as error:
        return make_still_json(request, str(error))
    request = replace(request, seconds=seconds_allowed(request))
    film = make_film(request, progress_reporter(progress), time_limit)
    return encode(film | {"link": link}).encode()


def make_excerpt_json(request: Request, place: Place, command: int) -> str | None:
    """Return the message that gives the player an excerpt, or None if there is no excerpt."""
    excerpt = make_excerpt(request, place, command)
    return encode({"excerpt": excerpt}) if excerpt else None


def rehearse_excerpt() -> None:
    """Make a small excerpt, because a new worker's first takes twice as long as its later ones."""
    problem = PROBLEMS["diameter"]
    request = Request(problem.name, next(iter(problem.methods)), Scene.generated("ellipse", 30, 1))
    make_excerpt_json(request, Place(phase=None, among="every", nth=0), command=0)


def make_still_json(request: Request, message: str) -> bytes:
    """Return a still as JSON: a film with no steps, which shows the points and a message."""
    return encode(make_still(request, message) | {"link": link_query(request)}).encode()


def make_download(
    request: Request, kind: str, step: int | None, detail: str, predict: bool, progress: Progress
) -> dict[str, str]:
    """Export the run as a file of this `kind`, in the form that the player downloads."""
    if kind not in ("scene", "points"):
        _load_plugin(request)
    file = export(
        request, kind, step, progress, detail=detail, question_first=step is None, predict=predict
    )
    return {"name": file.name, "base64": base64.b64encode(file.data).decode()}


def run_experiment(experiment: str, progress: Progress) -> None:
    """Run the named experiment, and report each measurement to `progress`."""
    for reading in EXPERIMENTS[experiment].measure():
        progress(reading)


def _load_plugin(request: Request) -> None:
    if request.traced:
        plugins.install(request.traced)
    elif request.plugin:
        plugins.load_plugin(request.plugin)


def progress_reporter(progress: Callable[[str], None]) -> Callable[[Snapshot], None]:
    """Return a function to call at each step, which now and then says how far the run is."""
    last_report = time.monotonic()

    def report(snapshot: Snapshot) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > _PROGRESS_INTERVAL:
            last_report = time.monotonic()
            progress(f"{snapshot.phase}: {snapshot.index + 1:,} steps so far")

    return report
