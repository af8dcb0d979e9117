"""Drawing of the stage and its legend with Matplotlib, to match `assets/player/painter.js`."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.path import Path

from algorithms.geometry.arrays import Floats
from algorithms.stepping.formatting import format_number
from explorer.exports.pictures.canvas import COLOURS, PT_PER_PX, Area, Canvas, text_width, truncate
from explorer.exports.pictures.label_placer import LabelPlacer
from explorer.films.film import Film, Style, point_name
from explorer.films.film_reader import FullDrawing, StageContent
from explorer.films.styles import ROLE_ORDER

_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "x": "x"}
_MAX_VECTOR_MARKERS = 5000  # more points are drawn as a bitmap
_MARGIN = np.array([52, 28])  # space round the points for their names
_WIDEST, _NAME_ROOM, _DISC_MARGIN = 4.4, 0.12, 6  # as in camera.js
_TOO_SHORT = 8  # a pair that is shorter than this many pixels gets a ring
_HAIRLINE = 1  # labels need not avoid lines this thin
_SWATCH = 22  # the width of the sample beside a legend's label


class Stage:
    """The part of a canvas where a film's points and shapes are drawn.

    `weight` scales the widths of lines and the sizes of markers and labels. The view is widened to
    show the paths in `whole`, as `Camera.viewWith` does in the player.
    """

    def __init__(
        self, canvas: Canvas, area: Area, film: Film, weight: float, whole: Sequence[Floats] = ()
    ) -> None:
        self._canvas, self._area, self._film, self._weight = canvas, area, film, weight
        reach = abs(film["points"]).max(axis=0) if film["points"].any() else np.ones(2)
        self._scale = 1 / float((reach / (np.array(area[2:]) / 2 - _MARGIN * weight)).max())
        self._centre = np.zeros(2)
        if whole:
            self._widen(reach + _NAME_ROOM, np.concatenate(whole))
        self._points = self._to_pixels(film["points"].astype(float))

    def _widen(self, reach: Floats, places: Floats) -> None:
        """Show `places` too, as far as the points, which are within `reach`, stay legible."""
        sides = np.array(self._area[2:])
        low, high = np.minimum(places.min(axis=0), -reach), np.maximum(places.max(axis=0), reach)
        needed = ((sides - 2 * _DISC_MARGIN) / (high - low)).min()
        self._scale = float(min(self._scale, max(needed, sides.min() / _WIDEST)))
        slack = np.maximum(sides / 2 / self._scale - reach, 0)
        self._centre = np.clip((low + high) / 2, -slack, slack)

    def draw(self, content: StageContent) -> None:
        """Draw the border, the points, the drawings, the scale bar and the labels."""
        self._canvas.outline(self._area)
        self._draw_points(content)
        labels = LabelPlacer(self._canvas, self._area, self._points, self._weight)
        for drawing in content.drawings:
            path = self._draw_path(drawing)
            if drawing.style["width"] > _HAIRLINE:
                labels.avoid_line(path)
        labels.avoid_box(self._draw_scale_bar())
        for drawing in content.drawings:
            if drawing.text and len(drawing.path):
                labels.note(self._to_pixels(drawing.path)[0], drawing.text)
        for point, words in content.tags:
            labels.tag(self._points[point], words)
        if self._film["named"]:
            in_play = set(np.flatnonzero(~content.gone).tolist())
            for point in sorted(in_play - dict(content.tags).keys()):
                labels.name(self._points[point], point_name(self._film, point))

    def _to_pixels(self, path: Floats) -> Floats:
        left, top, width, height = self._area
        middle = left + width / 2, top + height / 2
        return (path - self._centre) * (self._scale, -self._scale) + middle

    def _draw_points(self, content: StageContent) -> None:
        cloud, split, n = self._film["cloud"], self._film["split"], len(self._points)
        second = np.arange(n) >= (n if split is None else split)
        for style, members, zorder in (
            (cloud["gone"], content.gone, 2),
            (cloud["live"], ~content.gone & ~second, 3),
            (cloud["second"], ~content.gone & second, 3),
        ):
            crowded = bool(members.sum() > _MAX_VECTOR_MARKERS)
            props = _marker_props(style | {"dot": 1.5} if crowded else style, self._weight)
            self._line(self._points[members], **props, zorder=zorder, rasterized=crowded)

    def _draw_path(self, drawing: FullDrawing) -> Floats:
        """Draw a drawing's fill, line, markers and rings, and return its path in pixels."""
        style = drawing.style
        path = dots = self._to_pixels(drawing.path)
        if drawing.angle is not None:
            along = math.cos(drawing.angle), -math.sin(drawing.angle)
            path = dots + np.outer([-1, 1], along) * math.hypot(*self._area[2:])
        zorder = (4 if style["front"] else 1) + ROLE_ORDER.index(style["colour"]) / 10
        if style["fill"] and len(path):
            real = ~np.isnan(path[:, 0])
            codes = np.where(np.append(False, real[:-1]), Path.LINETO, Path.MOVETO)
            props = {"facecolor": COLOURS[style["colour"]], "alpha": style["fill"], "linewidth": 0}
            outline = Path(path[real], codes[real])
            self._canvas.shape(outline, self._area, **props, zorder=zorder - 0.9)
        if style["width"]:
            self._line(path, **_line_props(style, self._weight), zorder=zorder)
        if style["dot"]:
            self._line(dots, **_marker_props(style, self._weight), zorder=zorder + 4)
        if drawing.ringed:
            ends = path[~np.isnan(path[:, 0])].reshape(-1, 2, 2)
            unseen = ends[np.hypot(*(ends[:, 0] - ends[:, 1]).T) < _TOO_SHORT].mean(axis=1)
            self._line(unseen, **_ring_props(style, self._weight), zorder=zorder + 4)
        return path

    def _draw_scale_bar(self) -> Area:
        """Draw a bar whose length is a round number in the input's units, and return its area."""
        area, unit = self._area, self._film["radius"] / self._scale
        if not (self._film["points"].any() and 1e-300 < unit < 1e300):
            return Area(area.right, area.bottom, 0, 0)
        power = 10.0 ** math.floor(math.log10(70 * unit))
        length = max(first * power for first in (1, 2, 5) if first * power <= 70.001 * unit)
        right, y, words = area.right - 10, area.bottom - 9, format_number(length)
        left = right - length / unit
        bar = np.array([(left, y - 3), (left, y), (right, y), (right, y - 3)])
        self._line(bar, color=COLOURS["name"], linewidth=0.9, zorder=9)
        self._canvas.text(right - 4, y - 9, words, 11, "name", ha="right")
        return Area(left, y - 16, right - left, 18)

    def _line(self, path: Floats, **props: Any) -> None:
        if len(path):
            self._canvas.line(path[:, 0], path[:, 1], self._area, **props)


def draw_legend(canvas: Canvas, area: Area, entries: list[tuple[str, Style]], size: float) -> None:
    """Draw a legend's entries in rows, starting at the font size `size`.

    If the entries do not fit, the font is made smaller. Entries that still do not fit are left out.
    """
    while (corners := _flow(area, entries, size)) and corners[-1][1] > area.bottom and size > 9:
        size -= 0.5
    for (words, style), (x, bottom) in zip(entries, corners, strict=True):
        if bottom > area.bottom:
            break
        y = bottom - 0.7 * size
        if style["fill"]:
            canvas.box(Area(x, y - 5, _SWATCH, 10), style["colour"], min(1, 1.5 * style["fill"]))
        if style["width"] and style["fill"]:
            xs, ys = np.array([(0, _SWATCH, _SWATCH, 0, 0), (-5, -5, 5, 5, -5)])
            canvas.line(x + xs, y + ys, **_line_props(style, 0.6))
        elif style["width"]:
            canvas.line([x, x + _SWATCH], [y, y], **_line_props(style, 0.9))
        elif style["dot"]:
            marker = _marker_props(style | {"dot": min(style["dot"], 9)}, 1)
            canvas.line([x + _SWATCH / 2], [y], **marker)
        canvas.text(x + _SWATCH + 6, y, truncate(words, area.width - 40, size), size, "soft")


def _flow(area: Area, entries: list[tuple[str, Style]], size: float) -> list[tuple[float, float]]:
    """Lay out legend entries in rows, and return the bottom left corner (x, y) of each."""
    positions, x, bottom = [], area.left, area.top + 1.45 * size
    for words, _ in entries:
        width = _SWATCH + 6 + text_width(words, size)
        if x > area.left and x + width > area.right:
            x, bottom = area.left, bottom + 1.45 * size
        positions.append((x, bottom))
        x += width + 1.2 * size
    return positions


def _line_props(style: Style, weight: float) -> dict[str, Any]:
    dashes = tuple(length / style["width"] for length in style["dash"])
    return {
        "color": COLOURS[style["colour"]],
        "alpha": style["alpha"],
        "linewidth": style["width"] * weight * PT_PER_PX,
        "linestyle": (0, dashes) if dashes else "solid",
        "solid_capstyle": "round",
    }


def _marker_props(style: Style, weight: float) -> dict[str, Any]:
    colour, stroked = COLOURS[style["colour"]], style["marker"] == "x"
    across = style["dot"] * (0.8 if style["marker"] in ("diamond", "x") else 1)
    return {
        "linestyle": "none",
        "marker": _MARKERS[style["marker"]],
        "markersize": across * weight * PT_PER_PX,
        "markerfacecolor": colour,
        "markeredgecolor": colour if stroked else COLOURS["paper"],
        "markeredgewidth": weight * (1.9 if stroked else 0.7 if style["dot"] > 6 else 0),
    }


def _ring_props(style: Style, weight: float) -> dict[str, Any]:
    return _marker_props(style | {"marker": "circle", "dot": 24}, weight) | {
        "markerfacecolor": "none",
        "markeredgecolor": COLOURS[style["colour"]],
        "markeredgewidth": 1.4 * weight,
    }
