"""A 16:9 Matplotlib figure that is addressed like a screen: in pixels, from the top left."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from numpy.typing import ArrayLike

from explorer.films.styles import PALETTES

WIDTH, HEIGHT = 1280, 720
COLOURS = PALETTES["light"] | {
    "ink": "#1e293b",
    "soft": "#55657c",
    "edge": "#dfe5ee",
}
POINTS_PER_PIXEL = 0.72
_LEADING = 1.32
_SMALLEST_TEXT = 11
_WORD = re.compile(r"(?:≈ )?\S+(?: = \S+)?")  # a line does not break within "δ = 1" or "≈ 50"


class Area(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def below(self, top: float) -> "Area":
        return Area(self.left, top, self.width, self.bottom - top)


class Paper:
    """Colours are names in COLOURS. Text is placed by the middle of its height."""

    def __init__(self) -> None:
        self.figure = Figure((WIDTH / 100, HEIGHT / 100), dpi=80, facecolor=COLOURS["paper"])
        to_shares = Affine2D().scale(1 / WIDTH, -1 / HEIGHT).translate(0, 1)
        self._pixels = to_shares + self.figure.transFigure

    def line(self, xs: ArrayLike, ys: ArrayLike, clip: Area | None = None, **look: Any) -> None:
        self._add(Line2D(xs, ys, **look), clip)

    def shape(self, path: Path, clip: Area | None = None, **look: Any) -> None:
        self._add(PathPatch(path, **look), clip)

    def box(self, area: Area, colour: str, alpha: float = 1) -> None:
        look: Any = {"color": COLOURS[colour], "alpha": alpha, "linewidth": 0}
        self._add(Rectangle(area[:2], area.width, area.height, **look))

    def outline(self, area: Area) -> None:
        look: Any = {"edgecolor": COLOURS["edge"], "fill": False, "zorder": 9}
        self._add(Rectangle(area[:2], area.width, area.height, **look))

    def text(
        self, x: float, y: float, words: str, size: float, colour: str = "ink", **look: Any
    ) -> None:
        look = {"color": COLOURS[colour], "size": size * POINTS_PER_PIXEL, "zorder": 10, **look}
        self._add(Text(x, y + 0.36 * size, words, **look))

    def paragraph(
        self, area: Area, words: str, size: float, colour: str = "ink", **look: Any
    ) -> float:
        """Wrapped, and made smaller or at last cut off until it fits. Returns its bottom."""
        bold = look.get("weight") == "bold"
        while True:
            lines = _wrapped(words, area.width / size, bold)
            room = max(1, int(area.height / (size * _LEADING)))
            if len(lines) <= room or size <= _SMALLEST_TEXT:
                break
            size -= 0.5
        if len(lines) > room:
            lines[room - 1 :] = [" ".join(lines[room - 1 :])]
        for row, line in enumerate(lines):
            middle = area.top + (row + 0.5) * size * _LEADING
            self.text(area.left, middle, shortened(line, area.width, size), size, colour, **look)
        return area.top + len(lines) * size * _LEADING

    def _add(self, artist: Artist, clip: Area | None = None) -> None:
        artist.set_transform(self._pixels)
        self.figure.add_artist(artist)
        if clip:
            corners = Bbox.from_bounds(*clip)
            artist.set_clip_box(TransformedBbox(corners, self._pixels))


def width_of(words: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(letter, bold) for letter in words)


def shortened(words: str, width: float, size: float, bold: bool = False) -> str:
    if width_of(words, size, bold) <= width + 0.5:
        return words
    used = width_of("…", size, bold)
    for count, letter in enumerate(words):
        if (used := used + width_of(letter, size, bold)) > width:
            return words[:count].rstrip() + "…"
    return words


def _wrapped(words: str, ems: float, bold: bool) -> list[str]:
    lines: list[str] = []
    for word in _WORD.findall(words):
        if lines and width_of(f"{lines[-1]} {word}", 1, bold) <= ems:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=4096)
def _advance(letter: str, bold: bool) -> float:
    """In ems. It is measured between two bars, as a space has no outline of its own."""
    font = FontProperties(size=1, weight="bold" if bold else "normal")
    around, bars = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in (f"|{letter}|", "||")
    )
    return around - bars
