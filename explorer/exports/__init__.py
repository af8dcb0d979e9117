"""A run as a file: a page that plays offline, a picture, a table or a scene."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec

from explorer.exports.tables import answer_table, as_csv, points_table
from explorer.films.film import Film
from explorer.films.recording import make_film
from explorer.runs.request import Request
from explorer.scenes.scene_file import write_scene

KINDS = {
    "html": ".html",
    "svg": ".svg",
    "pdf": ".pdf",
    "png": ".png",
    "gif": ".gif",
    "answer": "-answer.csv",
    "points": "-points.csv",
    "scene": "-scene.json",
}


@dataclass(frozen=True)
class Export:
    name: str
    data: bytes

    def as_download(self) -> dict[str, str]:
        return {"name": self.name, "base64": base64.b64encode(self.data).decode()}


def export(
    request: Request,
    kind: str,
    step: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Export:
    """Steps count from 1, and None is the last."""
    if kind not in KINDS:
        raise ValueError(f"There is no export {kind!r:.40}. Choose from {', '.join(KINDS)}.")
    return Export(request.method + KINDS[kind], _contents(request, kind, step, progress))


def _contents(
    request: Request, kind: str, step: int | None, progress: Callable[[str], None]
) -> bytes:
    if kind == "scene":
        settings = request.settings | ({"step": str(step)} if step else {})
        return write_scene(request.scene, settings).encode()
    if kind == "points":
        return as_csv(points_table(request.shown_scene()))
    if kind == "answer":
        run = request.prepare()
        return as_csv(answer_table(request.claim(run.answer(), run.plane), run.plane, request))
    if kind != "html" and not find_spec("matplotlib"):
        raise ValueError("Pictures need Matplotlib. Install it with: pip install matplotlib.")

    film = whole_film(request, step)
    # Both of these are slow to import.
    if kind == "html":
        from explorer.exports.html_page import standalone_page

        return standalone_page(film, step).encode()
    from explorer.exports.pictures import animation, still

    if kind == "gif":
        return animation(film, progress)
    return still(film, (step or len(film["frames"])) - 1, kind)


def whole_film(request: Request, step: int | None) -> Film:
    film = make_film(request)
    if not film["frames"]:
        raise ValueError(film["message"])
    if step is not None and not 1 <= step <= len(film["frames"]):
        raise ValueError(f"The step must be from 1 to {len(film['frames']):,}, not {step}.")
    return film
