"""Export of a film as a picture, a PDF of slides or an animated GIF.

Matplotlib does the drawing, in the colours of the page's light theme. Files hold no date, so the
same step always gives the same file.
"""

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

from explorer.exports.pictures.canvas import COLOURS
from explorer.exports.pictures.layouts import draw_picture, draw_slide
from explorer.films.film import Film
from explorer.films.film_reader import FilmReader

MAX_PICTURES = 200
_STEP_MILLISECONDS, _TURN_MILLISECONDS, _TURN_FRAMES = 700, 50, 6
_MILLISECONDS_PER_WORD = 200
_RC_PARAMS: Any = {"text.parse_math": False, "svg.fonttype": "none", "pdf.fonttype": 42}
_RC_PARAMS["svg.hashsalt"] = "farpoint"  # makes the ids in an SVG file reproducible

_Progress = Callable[[str], None]
_GifFrame = tuple[Callable[[], Figure], int]
"""A function that draws one frame of a GIF, and the frame's duration in milliseconds."""


def render_picture(film: Film, step: int, kind: str, *, key_steps: bool) -> bytes:
    """Return one step, counted from 0, as a file of the format `kind`: "svg", "pdf" or "png".

    With `key_steps`, the step is laid out as a slide, with its summary and its proof.
    """
    file, no_date = io.BytesIO(), {"CreationDate" if kind == "pdf" else "Date": None}
    with _default_style():
        draw = partial(draw_slide, use_summary=True) if key_steps else draw_picture
        draw(FilmReader(film), step).savefig(file, format=kind, dpi=150, metadata=no_date)
    return file.getvalue()


def render_slides(film: Film, progress: _Progress, *, key_steps: bool) -> bytes:
    """Return a PDF with a slide for each key step, or for every step if `key_steps` is false.

    Call `progress` with a message before each slide. Raise ValueError if there are too many slides.
    """
    reader, file = FilmReader(film), io.BytesIO()
    steps = reader.key_steps if key_steps else range(reader.last + 1)
    if len(steps) > MAX_PICTURES:
        raise ValueError(
            f"Slides have at most {MAX_PICTURES} pages, and this run would take {len(steps):,}. "
            f"Use {'fewer points' if key_steps else 'the key steps'}, or export it as HTML."
        )
    metadata = {"Title": film["title"], "CreationDate": None}
    with _default_style(), PdfPages(file, metadata=metadata) as pdf:
        for page, step in enumerate(steps, 1):
            progress(f"Drawing slide {page} of {len(steps)}")
            draw_slide(reader, step, use_summary=key_steps).savefig(pdf, format="pdf", dpi=150)
    return file.getvalue()


def render_gif(film: Film, progress: _Progress, *, key_steps: bool) -> bytes:
    """Return an animated GIF of the key steps, or of every step if `key_steps` is false.

    A long run is sampled evenly. Call `progress` with a message before each frame of the GIF.
    """
    images: list[Image.Image] = []
    gif_frames = list((_key_step_frames if key_steps else _every_step_frames)(FilmReader(film)))
    palette, file = _palette(), io.BytesIO()
    with _default_style():
        for draw, _ in gif_frames:
            progress(f"Drawing picture {len(images) + 1} of {len(gif_frames)}")
            canvas: Any = FigureCanvasAgg(draw())
            canvas.draw()
            image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
            images.append(image.quantize(palette=palette, dither=Image.Dither.NONE))
    durations = [milliseconds for _, milliseconds in gif_frames]
    durations[-1] += 3 * _STEP_MILLISECONDS
    images[0].save(file, "gif", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return file.getvalue()


@contextmanager
def _default_style() -> Iterator[None]:
    """Use Matplotlib's default style in place of the user's, and hide warnings.

    Matplotlib would otherwise warn about each character that is missing from the font.
    """
    with matplotlib.rc_context(), warnings.catch_warnings(action="ignore"):
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_RC_PARAMS)
        yield


def _key_step_frames(reader: FilmReader) -> Iterator[_GifFrame]:
    """Yield a slide for each key step, lasting long enough to read its text."""
    for step in _sample_evenly(reader.key_steps):
        frame = reader.film["frames"][step]
        sentences = [
            frame["summary"] or frame["text"],
            frame["proof"]["text"] if "proof" in frame else "",
        ]
        reading = _MILLISECONDS_PER_WORD * min(len(" ".join(sentences).split()), 80)
        yield partial(draw_slide, reader, step, use_summary=True), _STEP_MILLISECONDS + reading


def _every_step_frames(reader: FilmReader) -> Iterator[_GifFrame]:
    """Yield a picture for each step. In a short run, add frames that show support lines turning."""
    for step in _sample_evenly(range(reader.last + 1)):
        if reader.last < MAX_PICTURES // 2 and reader.turns_at(step):
            for time in range(1, _TURN_FRAMES):
                turned = (1 - math.cos(math.pi * time / _TURN_FRAMES)) / 2
                yield partial(draw_picture, reader, step, turned), _TURN_MILLISECONDS
        yield partial(draw_picture, reader, step), _STEP_MILLISECONDS


def _sample_evenly(steps: Sequence[int]) -> list[int]:
    """Return at most MAX_PICTURES evenly spaced steps, including the first and the last."""
    indices = np.unique(np.linspace(0, len(steps) - 1, MAX_PICTURES).round())
    return [steps[int(index)] for index in indices]


def _palette() -> Image.Image:
    """Return the palette for a GIF, which has tints of every colour in use.

    When all frames share a palette, each frame needs to store only the pixels that changed.
    """
    colours = np.array([to_rgb(colour) for colour in COLOURS.values()])
    tints = 1 - np.multiply.outer(np.linspace(0, 1, 15), 1 - colours)
    tints[tints.min(axis=2) > 0.965] = 1  # or Pillow's rough match would tint the background
    palette = Image.new("P", (1, 1))
    palette.putpalette((255 * tints).round().astype(np.uint8).tobytes())
    return palette
