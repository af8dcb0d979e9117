"""A 16:9 Matplotlib figure with screen coordinates: pixels, measured from the top left corner."""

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
COLOURS = PALETTES["light"] | {"ink": "#1e293b", "soft": "#55657c", "edge": "#dfe5ee"}
PT_PER_PX = 0.72
"""The size of a pixel in typographic points, which Matplotlib uses for fonts and line widths."""
_LINE_HEIGHT = 1.32
_MIN_FONT_SIZE = 11
_WORD = re.compile(r"(?:≈ )?\S+(?: = \S+)?")  # a line does not break within "δ = 1" or "≈ 50"


class Area(NamedTuple):
    """A rectangle on the canvas, in pixels."""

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
        """Return the part of this area from the y coordinate `top` down to its bottom."""
        return Area(self.left, top, self.width, self.bottom - top)


class Canvas:
    """A figure of WIDTH × HEIGHT pixels, with methods that draw lines, shapes and text.

    A `colour` is a key of COLOURS, and a font `size` is in pixels. `props` are passed to
    Matplotlib. `clip` is an area outside which nothing is drawn.
    """

    def __init__(self) -> None:
        self.figure = Figure((WIDTH / 100, HEIGHT / 100), dpi=80, facecolor=COLOURS["paper"])
        to_fractions = Affine2D().scale(1 / WIDTH, -1 / HEIGHT).translate(0, 1)
        self._pixels = to_fractions + self.figure.transFigure

    def line(self, xs: ArrayLike, ys: ArrayLike, clip: Area | None = None, **props: Any) -> None:
        self._add(Line2D(xs, ys, **props), clip)

    def shape(self, path: Path, clip: Area | None = None, **props: Any) -> None:
        self._add(PathPatch(path, **props), clip)

    def box(self, area: Area, colour: str, alpha: float = 1) -> None:
        """Fill an area with a colour."""
        props: Any = {"color": COLOURS[colour], "alpha": alpha, "linewidth": 0}
        self._add(Rectangle(area[:2], area.width, area.height, **props))

    def outline(self, area: Area) -> None:
        """Draw a light border round an area."""
        props: Any = {"edgecolor": COLOURS["edge"], "fill": False, "zorder": 9}
        self._add(Rectangle(area[:2], area.width, area.height, **props))

    def text(
        self, x: float, y: float, words: str, size: float, colour: str = "ink", **props: Any
    ) -> None:
        """Draw one line of text, with `y` at the middle of its height."""
        props = {"color": COLOURS[colour], "size": size * PT_PER_PX, "zorder": 10, **props}
        self._add(Text(x, y + 0.36 * size, words, **props))

    def paragraph(
        self, area: Area, words: str, size: float, colour: str = "ink", **props: Any
    ) -> float:
        """Draw wrapped text in an area, and return the y coordinate of the text's bottom.

        Text that does not fit is made smaller. If it still does not fit, its end is cut off.
        """
        bold = props.get("weight") == "bold"
        while True:
            lines = _wrap(words, area.width / size, bold)
            max_lines = max(1, int(area.height / (size * _LINE_HEIGHT)))
            if len(lines) <= max_lines or size <= _MIN_FONT_SIZE:
                break
            size -= 0.5
        if len(lines) > max_lines:
            lines[max_lines - 1 :] = [" ".join(lines[max_lines - 1 :])]
        for row, line in enumerate(lines):
            middle = area.top + (row + 0.5) * size * _LINE_HEIGHT
            self.text(area.left, middle, truncate(line, area.width, size), size, colour, **props)
        return area.top + len(lines) * size * _LINE_HEIGHT

    def _add(self, artist: Artist, clip: Area | None = None) -> None:
        artist.set_transform(self._pixels)
        self.figure.add_artist(artist)
        if clip:
            corners = Bbox.from_bounds(*clip)
            artist.set_clip_box(TransformedBbox(corners, self._pixels))


def text_width(words: str, size: float, bold: bool = False) -> float:
    """Return the width in pixels of a line of text at the font size `size`."""
    return size * sum(_char_width(char, bold) for char in words)


def truncate(words: str, width: float, size: float, bold: bool = False) -> str:
    """Return the text, cut short with "…" if it is wider than `width` at the font size `size`."""
    if text_width(words, size, bold) <= width + 0.5:
        return words
    used = text_width("…", size, bold)
    for count, char in enumerate(words):
        if (used := used + text_width(char, size, bold)) > width:
            return words[:count].rstrip() + "…"
    return words


def _wrap(words: str, ems: float, bold: bool) -> list[str]:
    """Split text into lines that are at most `ems` times the font size wide, where possible."""
    lines: list[str] = []
    for word in _WORD.findall(words):
        if lines and text_width(f"{lines[-1]} {word}", 1, bold) <= ems:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=4096)
def _char_width(char: str, bold: bool) -> float:
    """Return the width of a character, as a multiple of the font size.

    The character is measured between two bars, because a space alone has no outline to measure.
    """
    font = FontProperties(size=1, weight="bold" if bold else "normal")
    around, bars = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in (f"|{char}|", "||")
    )
    return around - bars
