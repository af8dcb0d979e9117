"""Saving a run as a file: a page that plays offline, a picture, slides, a table or a scene."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib.util import find_spec

from explorer.exports.tables import answer_table, as_csv, points_table
from explorer.films.film import Film, require_step
from explorer.films.make_film import make_film
from explorer.films.request import Request
from explorer.processes.time_limit import time_limit
from explorer.scenes.scene_file import write_scene

KINDS = {
    "html": ".html",
    "svg": ".svg",
    "pdf": ".pdf",
    "png": ".png",
    "gif": ".gif",
    "slides": "-slides.pdf",
    "answer": "-answer.csv",
    "points": "-points.csv",
    "scene": "-scene.json",
}
DETAILS = "key", "every"


@dataclass(frozen=True)
class Export:
    """The name and the contents of an exported file."""

    name: str
    data: bytes


def export(
    request: Request,
    kind: str,
    step: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
    *,
    detail: str | None = None,
    question_first: bool = False,
    predict: bool = False,
) -> Export:
    """Return the run as a file of one of the `KINDS`, or raise ValueError.

    `step` counts from 1, and None means the last. `detail` chooses the key steps or every step. By
    default, only slides and a page with `question_first` are limited to the key steps.
    `question_first` opens a page on the problem's question, and `predict` turns Predict on.
    """
    if kind not in KINDS:
        raise ValueError(f"There is no export {kind!r:.40}. Choose from {', '.join(KINDS)}.")
    if detail not in (None, *DETAILS):
        raise ValueError(f"The detail must be {' or '.join(DETAILS)}, not {detail!r:.40}.")
    question_first &= kind == "html" and not request.plugin  # a debugger opens on the run
    key_steps = detail == "key" if detail else kind == "slides" or question_first
    if kind == "scene":
        settings = request.settings | ({"step": str(step)} if step else {})
        data = write_scene(
            request.scene, settings | ({"detail": "key"} if key_steps else {})
        ).encode()
    elif kind == "points":
        data = as_csv(points_table(request.shown_scene()))
    elif kind == "answer":
        data = as_csv(answer_table(request, request.prepare().answer()))
    elif kind == "html":
        from explorer.exports.html_page import standalone_page  # it is slow to import

        film = _whole_film(request, step, every_pair=True)
        data = standalone_page(film, step, key_steps, question_first, predict).encode()
    else:
        data = _draw(request, kind, step, progress, key_steps)
    return Export(request.method + KINDS[kind], data)


def _draw(
    request: Request, kind: str, step: int | None, progress: Callable[[str], None], key_steps: bool
) -> bytes:
    if not find_spec("matplotlib"):
        raise ValueError("Pictures need Matplotlib. Install it with: pip install matplotlib.")
    from explorer.exports.pictures import render_gif, render_picture, render_slides

    film = _whole_film(request, step)
    if kind == "slides":
        return render_slides(film, progress, key_steps=key_steps)
    if kind == "gif":
        return render_gif(film, progress, key_steps=key_steps)
    return render_picture(film, (step or len(film["frames"])) - 1, kind, key_steps=key_steps)


def _whole_film(request: Request, step: int | None, every_pair: bool = False) -> Film:
    # A run that is exported from a lesson has no other stops to go on to.
    request = replace(request, assignment=None)
    film = make_film(request, time_limit=time_limit, every_pair=every_pair)
    require_step(film, step)
    return film
