"""One step of a film on a Matplotlib axes, as assets/player/painter.js puts it on the page."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke

from algorithms.geometry.arrays import Floats
from explorer.films.film import Film, point_name
from explorer.films.styles import PALETTES

COLOURS = PALETTES["light"]
_POINTS_PER_PIXEL = 0.85
_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "x": "x"}
_ROLE_ORDER = ["structure", "second", "candidate", "rejected", "best", "current"]
_MOST_VECTOR_MARKS = 5000

Item = Mapping[str, Any]


class Reel:
    """A film, unpacked for random access."""

    def __init__(self, film: Film) -> None:
        self.film = film
        self.shown: list[dict[str, Item]] = []
        places: dict[str, int | None] = {}
        for frame in film["frames"]:
            places |= frame["changes"]
            self.shown.append({n: film["items"][at] for n, at in places.items() if at is not None})

    def cards(self, step: int) -> list[Item]:
        return [item["card"] for item in self.shown[step].values() if "card" in item]

    def path(self, item: Item) -> Floats:
        parts, end = [], item["shared"] + len(item["tail"])
        while True:
            parts.append(item["tail"][: max(end - item["shared"], 0)])
            if not (end := min(end, item["shared"])):
                return np.concatenate(parts[::-1])
            item = self.film["items"][item["earlier"]]

    def earlier_line(self, step: int, name: str) -> Item | None:
        """A support line as it was one step before, if it has turned since."""
        before, now = self.shown[max(step - 1, 0)].get(name, {}), self.shown[step][name]
        angles = {before.get("angle"), now.get("angle")}
        return before if None not in angles and len(angles) > 1 else None

    def turns_at(self, step: int) -> bool:
        return any(self.earlier_line(step, name) for name in self.shown[step])


def draw_stage(axes: Axes, reel: Reel, step: int, share: float) -> list[Line2D]:
    """Returns the legend's entries. `share` is how far the support lines have turned."""
    film = reel.film
    _frame_the_points(axes, film["points"])
    _draw_cloud(axes, film, step)
    for name, item in reel.shown[step].items():
        if "card" in item:
            continue
        style, path = film["styles"][item["style"]], reel.path(item)
        dots = path
        if (angle := item["angle"]) is not None:
            if share < 1 and (before := reel.earlier_line(step, name)):
                angle, dots = before["angle"] + (angle - before["angle"]) * share, reel.path(before)
            path = dots + np.outer([-9, 9], [math.cos(angle), math.sin(angle)])
        _draw(axes, path, dots, style)
    _write_tags(axes, film, step)
    legend = film["legends"][film["frames"][step]["legend"]]
    return [_swatch(label, film["styles"][style]) for label, style in legend]


def _frame_the_points(axes: Axes, points: Floats) -> None:
    width, height = axes.bbox.size
    half = abs(points).max(axis=0) * 1.14 if points.any() else np.ones(2)
    scale = max(half[0] / width, half[1] / height)
    axes.set(xlim=(-scale * width, scale * width), ylim=(-scale * height, scale * height))
    axes.set_axis_off()


def _draw_cloud(axes: Axes, film: Film, step: int) -> None:
    points, cloud, split = film["points"], film["cloud"], film["split"]
    gone = film["goneAt"] <= step
    second = np.arange(len(points)) >= (len(points) if split is None else split)
    for style, members, depth in (
        (cloud["live"], ~gone & ~second, 3),
        (cloud["second"], ~gone & second, 3),
        (cloud["gone"], gone, 2),
    ):
        if count := int(members.sum()):
            crowded = count > _MOST_VECTOR_MARKS
            look = _marks(style | {"dot": 1.5} if crowded else style)
            axes.plot(*points[members].T, **look, zorder=depth, rasterized=crowded)


def _draw(axes: Axes, path: Floats, dots: Floats, style: Item) -> None:
    depth = (4 if style["front"] else 1) + _ROLE_ORDER.index(style["colour"]) / 10
    if style["fill"] and len(path):
        real = ~np.isnan(path[:, 0])
        codes = np.where(np.append(False, real[:-1]), Path.LINETO, Path.MOVETO)
        look: Item = {"facecolor": COLOURS[style["colour"]], "alpha": style["fill"], "lw": 0}
        axes.add_artist(PathPatch(Path(path[real], codes[real]), **look, zorder=depth - 0.9))
    if style["width"]:
        axes.plot(*path.T, **_stroke(style), zorder=depth)
    if style["dot"]:
        axes.plot(*dots.T, **_marks(style), zorder=depth + 4)


def _write_tags(axes: Axes, film: Film, step: int) -> None:
    tags, points = dict(film["frames"][step]["tags"]), film["points"]
    named = np.flatnonzero(film["goneAt"] > step).tolist() if film["named"] else []
    for point in {*tags, *named}:
        x, y = points[point]
        bold = point in tags
        axes.annotate(
            tags.get(point, point_name(film, point)),
            (x, y),
            (math.copysign(4, x), math.copysign(16 if bold else 12, y)),
            textcoords="offset points",
            ha="center",
            va="center",
            size=12 if bold else 10.5,
            weight="bold" if bold else "normal",
            color=COLOURS["point" if bold else "name"],
            path_effects=[withStroke(linewidth=3, foreground=COLOURS["paper"])] if bold else [],
            zorder=10 + bold,
        )


def _stroke(style: Item) -> Item:
    dashes = tuple(length / style["width"] for length in style["dash"])
    return {
        "color": COLOURS[style["colour"]],
        "alpha": style["alpha"],
        "linewidth": style["width"] * _POINTS_PER_PIXEL,
        "linestyle": (0, dashes) if dashes else "solid",
    }


def _marks(style: Item) -> Item:
    colour, stroked = COLOURS[style["colour"]], style["marker"] == "x"
    return {
        "linestyle": "none",
        "marker": _MARKERS[style["marker"]],
        "markersize": style["dot"] * _POINTS_PER_PIXEL,
        "markerfacecolor": colour,
        "markeredgecolor": colour if stroked else COLOURS["paper"],
        "markeredgewidth": 2.2 if stroked else 0.8 if style["dot"] > 6 else 0,
    }


def _swatch(label: str, style: Item) -> Line2D:
    if style["width"]:
        return Line2D([], [], label=label, **_stroke(style))
    if style["fill"]:
        colour, alpha = COLOURS[style["colour"]], 1.5 * style["fill"]
        return Line2D([], [], label=label, color=colour, alpha=alpha, linewidth=8)
    return Line2D([], [], label=label, **_marks({**style, "dot": min(style["dot"], 9)}))
