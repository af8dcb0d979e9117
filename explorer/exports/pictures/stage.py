"""The stage and its legend on paper, as assets/player/painter.js puts them on the page."""

import math
from typing import Any

import numpy as np
from matplotlib.path import Path

from algorithms.geometry.arrays import Floats
from algorithms.stepping.narration import format_number
from explorer.exports.pictures.names import Names
from explorer.exports.pictures.paper import (
    COLOURS,
    POINTS_PER_PIXEL,
    Area,
    Paper,
    shortened,
    width_of,
)
from explorer.exports.pictures.reel import Stroke, View
from explorer.films.film import Film, Style, point_name

_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "x": "x"}
_ROLE_ORDER = ["structure", "second", "candidate", "rejected", "best", "current"]
_MOST_VECTOR_MARKS = 5000
_MARGIN = np.array([52, 28])  # round the points, for their names
_TOO_SHORT = 8  # a pair of fewer pixels gets a ring
_HAIRLINE = 1  # a name may lie on a line this thin
_SWATCH = 22


class Stage:
    """`weight` scales the lines, marks and names."""

    def __init__(self, paper: Paper, area: Area, film: Film, weight: float) -> None:
        self._paper, self._area, self._film, self._weight = paper, area, film, weight
        reach = abs(film["points"]).max(axis=0) if film["points"].any() else np.ones(2)
        self._scale = 1 / float((reach / (np.array(area[2:]) / 2 - _MARGIN * weight)).max())
        self._points = self._place(film["points"].astype(float))

    def draw(self, view: View) -> None:
        self._paper.outline(self._area)
        self._draw_cloud(view)
        names = Names(self._paper, self._area, self._points, self._weight)
        for stroke in view.strokes:
            path = self._draw_stroke(stroke)
            if stroke.style["width"] > _HAIRLINE:
                names.avoid_line(path)
        names.avoid_box(self._draw_scale())
        for stroke in view.strokes:
            if stroke.text and len(stroke.path):
                names.note(self._place(stroke.path)[0], stroke.text)
        for point, words in view.tags:
            names.tag(self._points[point], words)
        if self._film["named"]:
            for point in sorted(set(np.flatnonzero(~view.gone).tolist()) - dict(view.tags).keys()):
                names.name(self._points[point], point_name(self._film, point))

    def _place(self, path: Floats) -> Floats:
        left, top, width, height = self._area
        return path * (self._scale, -self._scale) + (left + width / 2, top + height / 2)

    def _draw_cloud(self, view: View) -> None:
        cloud, split, n = self._film["cloud"], self._film["split"], len(self._points)
        second = np.arange(n) >= (n if split is None else split)
        for style, members, depth in (
            (cloud["gone"], view.gone, 2),
            (cloud["live"], ~view.gone & ~second, 3),
            (cloud["second"], ~view.gone & second, 3),
        ):
            crowded = bool(members.sum() > _MOST_VECTOR_MARKS)
            look = _marks(style | {"dot": 1.5} if crowded else style, self._weight)
            self._line(self._points[members], **look, zorder=depth, rasterized=crowded)

    def _draw_stroke(self, stroke: Stroke) -> Floats:
        style = stroke.style
        path = dots = self._place(stroke.path)
        if stroke.angle is not None:
            along = math.cos(stroke.angle), -math.sin(stroke.angle)
            path = dots + np.outer([-1, 1], along) * math.hypot(*self._area[2:])
        depth = (4 if style["front"] else 1) + _ROLE_ORDER.index(style["colour"]) / 10
        if style["fill"] and len(path):
            real = ~np.isnan(path[:, 0])
            codes = np.where(np.append(False, real[:-1]), Path.LINETO, Path.MOVETO)
            look = {"facecolor": COLOURS[style["colour"]], "alpha": style["fill"], "linewidth": 0}
            self._paper.shape(Path(path[real], codes[real]), self._area, **look, zorder=depth - 0.9)
        if style["width"]:
            self._line(path, **_pen(style, self._weight), zorder=depth)
        if style["dot"]:
            self._line(dots, **_marks(style, self._weight), zorder=depth + 4)
        if stroke.ringed:
            ends = path[~np.isnan(path[:, 0])].reshape(-1, 2, 2)
            unseen = ends[np.hypot(*(ends[:, 0] - ends[:, 1]).T) < _TOO_SHORT].mean(axis=1)
            self._line(unseen, **_ring(style, self._weight), zorder=depth + 4)
        return path

    def _draw_scale(self) -> Area:
        """A bar of a round length, in the points' own unit."""
        area, unit = self._area, self._film["radius"] / self._scale
        if not (self._film["points"].any() and 1e-300 < unit < 1e300):
            return Area(area.right, area.bottom, 0, 0)
        power = 10.0 ** math.floor(math.log10(70 * unit))
        length = max(first * power for first in (1, 2, 5) if first * power <= 70.001 * unit)
        right, y, words = area.right - 10, area.bottom - 9, format_number(length)
        left = right - length / unit
        bar = np.array([(left, y - 3), (left, y), (right, y), (right, y - 3)])
        self._line(bar, color=COLOURS["name"], linewidth=0.9, zorder=9)
        self._paper.text(right - 4, y - 9, words, 11, "name", ha="right")
        return Area(left, y - 16, right - left, 18)

    def _line(self, path: Floats, **look: Any) -> None:
        if len(path):
            self._paper.line(path[:, 0], path[:, 1], self._area, **look)


def draw_legend(paper: Paper, area: Area, entries: list[tuple[str, Style]], size: float) -> None:
    """In rows, and smaller if they would not all fit."""
    while (places := _flowed(area, entries, size)) and places[-1][1] > area.bottom and size > 9:
        size -= 0.5
    for (words, style), (x, bottom) in zip(entries, places, strict=True):
        if bottom > area.bottom:
            break
        y = bottom - 0.7 * size
        if style["fill"]:
            paper.box(Area(x, y - 5, _SWATCH, 10), style["colour"], min(1, 1.5 * style["fill"]))
        if style["width"] and style["fill"]:
            xs, ys = np.array([(0, _SWATCH, _SWATCH, 0, 0), (-5, -5, 5, 5, -5)])
            paper.line(x + xs, y + ys, **_pen(style, 0.6))
        elif style["width"]:
            paper.line([x, x + _SWATCH], [y, y], **_pen(style, 0.9))
        elif style["dot"]:
            paper.line([x + _SWATCH / 2], [y], **_marks(style | {"dot": min(style["dot"], 9)}, 1))
        paper.text(x + _SWATCH + 6, y, shortened(words, area.width - 40, size), size, "soft")


def _flowed(area: Area, entries: list[tuple[str, Style]], size: float) -> list[tuple[float, float]]:
    """The left and the bottom of each entry."""
    places, x, bottom = [], area.left, area.top + 1.45 * size
    for words, _ in entries:
        width = _SWATCH + 6 + width_of(words, size)
        if x > area.left and x + width > area.right:
            x, bottom = area.left, bottom + 1.45 * size
        places.append((x, bottom))
        x += width + 1.2 * size
    return places


def _pen(style: Style, weight: float) -> dict[str, Any]:
    dashes = tuple(length / style["width"] for length in style["dash"])
    return {
        "color": COLOURS[style["colour"]],
        "alpha": style["alpha"],
        "linewidth": style["width"] * weight * POINTS_PER_PIXEL,
        "linestyle": (0, dashes) if dashes else "solid",
        "solid_capstyle": "round",
    }


def _marks(style: Style, weight: float) -> dict[str, Any]:
    colour, stroked = COLOURS[style["colour"]], style["marker"] == "x"
    across = style["dot"] * (0.8 if style["marker"] in ("diamond", "x") else 1)
    return {
        "linestyle": "none",
        "marker": _MARKERS[style["marker"]],
        "markersize": across * weight * POINTS_PER_PIXEL,
        "markerfacecolor": colour,
        "markeredgecolor": colour if stroked else COLOURS["paper"],
        "markeredgewidth": weight * (1.9 if stroked else 0.7 if style["dot"] > 6 else 0),
    }


def _ring(style: Style, weight: float) -> dict[str, Any]:
    return _marks(style | {"marker": "circle", "dot": 24}, weight) | {
        "markerfacecolor": "none",
        "markeredgecolor": COLOURS[style["colour"]],
        "markeredgewidth": 1.4 * weight,
    }
