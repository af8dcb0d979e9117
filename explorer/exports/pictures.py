"""Stills and GIFs of a film, drawn by Matplotlib in the page's light theme."""

import io
import math
import textwrap
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image

from explorer.exports.matplotlib_stage import COLOURS, Reel, draw_stage
from explorer.films.film import Film

MOST_GIF_STEPS = 200
_INCHES = 12.8, 7.2
_INK, _SOFT_INK = "#1e293b", "#55657c"
_SIDE, _LINE = 0.685, 0.037
_STEP_MILLISECONDS, _TURN_MILLISECONDS, _TURN_FRAMES = 700, 50, 6
_SETTINGS: Any = {"text.parse_math": False, "svg.fonttype": "none", "pdf.fonttype": 42}
_SETTINGS["svg.hashsalt"] = "farpoint"  # with no date either, the same step gives the same file


def still(film: Film, step: int, kind: str) -> bytes:
    file, undated = io.BytesIO(), {"CreationDate" if kind == "pdf" else "Date": None}
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(action="ignore"):
        _picture(Reel(film), step).savefig(file, format=kind, dpi=150, metadata=undated)
    return file.getvalue()


def animation(film: Film, progress: Callable[[str], None]) -> bytes:
    images: list[Image.Image] = []
    reel, durations = Reel(film), []
    moments, palette = list(_moments(reel)), _palette()
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(action="ignore"):
        for step, share in moments:
            progress(f"Drawing picture {len(images) + 1} of {len(moments)}")
            canvas: Any = FigureCanvasAgg(_picture(reel, step, share))
            canvas.draw()
            image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
            images.append(image.quantize(palette=palette, dither=Image.Dither.NONE))
            durations.append(_STEP_MILLISECONDS if share == 1 else _TURN_MILLISECONDS)
    durations[-1] *= 4
    file = io.BytesIO()
    images[0].save(file, "gif", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return file.getvalue()


def _palette() -> Image.Image:
    """Tints of every colour in use. On one palette, a picture stores only what changed."""
    inks = np.array([to_rgb(colour) for colour in (*COLOURS.values(), _INK, _SOFT_INK)])
    tints = 1 - np.multiply.outer(np.linspace(0, 1, 15), 1 - inks)
    tints[tints.min(axis=2) > 0.965] = 1  # Pillow matches roughly, and would tint the paper
    palette = Image.new("P", (1, 1))
    palette.putpalette((255 * tints).round().astype(np.uint8).tobytes())
    return palette


def _moments(reel: Reel) -> Iterator[tuple[int, float]]:
    """Each step to draw, with how far its support lines have turned. A long run is sampled."""
    steps = len(reel.shown)
    for step in np.unique(np.linspace(0, steps - 1, MOST_GIF_STEPS).round()).astype(int).tolist():
        if steps <= MOST_GIF_STEPS // 2 and reel.turns_at(step):
            for time in range(1, _TURN_FRAMES):
                yield step, (1 - math.cos(math.pi * time / _TURN_FRAMES)) / 2
        yield step, 1


def _picture(reel: Reel, step: int, share: float = 1) -> Figure:
    film, frame = reel.film, reel.film["frames"][step]
    figure = Figure(_INCHES, dpi=80, facecolor=COLOURS["paper"])
    legend = draw_stage(figure.add_axes((0.01, 0.215, 0.655, 0.775)), reel, step, share)
    figure.legend(
        handles=legend[:10], loc="upper left", bbox_to_anchor=(0.012, 0.22), ncols=5, frameon=False,
        fontsize=10.5, labelcolor=_SOFT_INK, columnspacing=1.2,
    )  # fmt: skip
    last = step == len(film["frames"]) - 1
    role = "rejected" if frame.get("trouble") else "best" if last else "current"
    _box(figure, (0.02, 0.025, 0.004, 0.095), COLOURS[role], 1)
    sentence = textwrap.fill(frame["text"], 104, max_lines=2, placeholder=" …")
    figure.text(0.033, 0.072, sentence, size=15, color=_INK, va="center", linespacing=1.35)

    figure.text(_SIDE, 0.94, film["title"][:30], size=17, weight="bold", color=_INK)
    place = f"{frame['phase']} · step {step + 1:,} of {len(film['frames']):,}"
    figure.text(_SIDE, 0.9, place, size=11.5, color=_SOFT_INK)
    top = _pseudocode(figure, film["pseudocode"], frame["line"], 0.85)
    if last and (answer := film.get("answer")):
        figure.text(_SIDE, top - 0.04, answer["value"], size=22, weight="bold", color=_INK)
        detail = textwrap.fill(answer["detail"], 42, max_lines=3)
        figure.text(_SIDE, top - 0.06, detail, size=11.5, color=_SOFT_INK, va="top")
    elif table := next((card for card in reel.cards(step) if "rows" in card), None):
        _table(figure, table, top - 0.01)
    return figure


def _pseudocode(figure: Figure, lines: list[tuple[str, str]], current: str, top: float) -> float:
    for label, text in lines[:16]:
        if label == current:
            _box(figure, (_SIDE - 0.006, top - 0.011, 0.312, _LINE), COLOURS["current"], 0.25)
        indent = 0.007 * (len(text) - len(text.lstrip()))
        figure.text(_SIDE + indent, top, text.strip(), family="monospace", size=11, color=_INK)
        top -= _LINE
    return top


def _table(figure: Figure, table: Mapping[str, Any], top: float) -> None:
    figure.text(_SIDE, top, table["title"], size=11, weight="bold", color=_SOFT_INK)
    rows = [(None, table["columns"])] if table["columns"] else []
    for number, cells in [*rows, *enumerate(table["rows"])]:
        if (top := top - 0.032) < 0.15:
            break
        if number is not None and number == table["mark"]:
            _box(figure, (_SIDE - 0.006, top - 0.009, 0.312, 0.032), COLOURS[table["role"]], 0.16)
        for column, cell in enumerate(cells):
            across = _SIDE + 0.298 * column / max(len(cells) - 1, 1)
            figure.text(across, top, cell, size=11, color=_INK, ha="right" if column else "left")


def _box(figure: Figure, place: tuple[float, ...], colour: str, alpha: float) -> None:
    left, bottom, width, height = place
    figure.add_artist(Rectangle((left, bottom), width, height, color=colour, alpha=alpha, lw=0))
