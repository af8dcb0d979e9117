"""Stills, slides and GIFs of a film, drawn by Matplotlib in the page's light theme."""

import io
import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

from explorer.exports.pictures.layouts import slide, still
from explorer.exports.pictures.paper import COLOURS
from explorer.exports.pictures.reel import Reel
from explorer.films.film import Film

MOST_PICTURES = 200
_STEP_MILLISECONDS, _TURN_MILLISECONDS, _TURN_FRAMES = 700, 50, 6
_MILLISECONDS_PER_WORD = 200
_SETTINGS: Any = {"text.parse_math": False, "svg.fonttype": "none", "pdf.fonttype": 42}
_SETTINGS["svg.hashsalt"] = "farpoint"  # with no date either, the same step gives the same file

_Progress = Callable[[str], None]
_Shot = tuple[Callable[[], Figure], int]
"""How to draw one picture of a GIF, and for how many milliseconds it stays."""


def picture(film: Film, step: int, kind: str, *, key_steps: bool) -> bytes:
    file, undated = io.BytesIO(), {"CreationDate" if kind == "pdf" else "Date": None}
    with _drawing():
        figure = slide(Reel(film), step, summed_up=True) if key_steps else still(Reel(film), step)
        figure.savefig(file, format=kind, dpi=150, metadata=undated)
    return file.getvalue()


def slides(film: Film, progress: _Progress, *, key_steps: bool) -> bytes:
    reel, file = Reel(film), io.BytesIO()
    steps = reel.key_steps if key_steps else range(reel.last + 1)
    if len(steps) > MOST_PICTURES:
        raise ValueError(
            f"Slides have at most {MOST_PICTURES} pages, and this run would take {len(steps):,}. "
            f"Use {'fewer points' if key_steps else 'the key steps'}, or export it as HTML."
        )
    with _drawing(), PdfPages(file, metadata={"Title": film["title"], "CreationDate": None}) as pdf:
        for page, step in enumerate(steps, 1):
            progress(f"Drawing slide {page} of {len(steps)}")
            slide(reel, step, summed_up=key_steps).savefig(pdf, format="pdf", dpi=150)
    return file.getvalue()


def animation(film: Film, progress: _Progress, *, key_steps: bool) -> bytes:
    images: list[Image.Image] = []
    shots = list((_key_shots if key_steps else _every_shot)(Reel(film)))
    palette, file = _palette(), io.BytesIO()
    with _drawing():
        for draw, _ in shots:
            progress(f"Drawing picture {len(images) + 1} of {len(shots)}")
            canvas: Any = FigureCanvasAgg(draw())
            canvas.draw()
            image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
            images.append(image.quantize(palette=palette, dither=Image.Dither.NONE))
    durations = [milliseconds for _, milliseconds in shots]
    durations[-1] += 3 * _STEP_MILLISECONDS
    images[0].save(file, "gif", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return file.getvalue()


@contextmanager
def _drawing() -> Iterator[None]:
    """In Matplotlib's own style, whatever the user's is, and silent about missing glyphs."""
    with matplotlib.rc_context(), warnings.catch_warnings(action="ignore"):
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS)
        yield


def _key_shots(reel: Reel) -> Iterator[_Shot]:
    """Each slide stays for as long as it takes to read."""
    for step in _sampled(reel.key_steps):
        frame = reel.film["frames"][step]
        sentences = [
            frame["summary"] or frame["text"],
            frame["proof"]["text"] if "proof" in frame else "",
        ]
        reading = _MILLISECONDS_PER_WORD * min(len(" ".join(sentences).split()), 80)
        yield partial(slide, reel, step, summed_up=True), _STEP_MILLISECONDS + reading


def _every_shot(reel: Reel) -> Iterator[_Shot]:
    for step in _sampled(range(reel.last + 1)):
        if reel.last < MOST_PICTURES // 2 and reel.turns_at(step):
            for time in range(1, _TURN_FRAMES):
                share = (1 - math.cos(math.pi * time / _TURN_FRAMES)) / 2
                yield partial(still, reel, step, share), _TURN_MILLISECONDS
        yield partial(still, reel, step), _STEP_MILLISECONDS


def _sampled(steps: Sequence[int]) -> list[int]:
    places = np.unique(np.linspace(0, len(steps) - 1, MOST_PICTURES).round())
    return [steps[int(place)] for place in places]


def _palette() -> Image.Image:
    """Tints of every colour in use. On one palette, a picture stores only what changed."""
    inks = np.array([to_rgb(colour) for colour in COLOURS.values()])
    tints = 1 - np.multiply.outer(np.linspace(0, 1, 15), 1 - inks)
    tints[tints.min(axis=2) > 0.965] = 1  # Pillow matches roughly, and would tint the paper
    palette = Image.new("P", (1, 1))
    palette.putpalette((255 * tints).round().astype(np.uint8).tobytes())
    return palette
