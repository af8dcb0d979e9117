"""The legend's words. It lists only what can be seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from algorithms.geometry.plane import Plane
from explorer.films.film import Style
from explorer.films.paths import Placed
from explorer.films.styles import ROLE_ORDER, cloud_styles

_VIEW = np.array([1.6, 1.15])  # about how far a fitted stage reaches
_MOST_COMPARED = 60

Part = frozenset[tuple[float, ...]]
Pieces = list[list[list[float]]]


@dataclass(frozen=True)
class Mark:
    """What the legend needs to know of a drawing."""

    label: str
    style: Style
    in_view: bool
    strokes: frozenset[Part]
    dots: frozenset[Part]
    """Its segments and its marked places, if it has few."""


def mark_of(placed: Placed) -> Mark:
    style, path = placed.style, placed.path
    real = path[~np.isnan(path[:, 0])]
    marked = style["dot"] or placed.angle is not None
    in_view = (
        len(real) > 0
        and (marked or np.ptp(real, axis=0).any())
        and (real.min(axis=0) < _VIEW).all()
        and (real.max(axis=0) > -_VIEW).all()
    )
    strokes: Pieces = []
    dots: Pieces = []
    if len(path) <= _MOST_COMPARED:
        ends = np.stack([path[:-1], path[1:]], axis=1)
        strokes = ends[~np.isnan(ends).any(axis=(1, 2))].tolist() if style["width"] else []
        dots = real[:, None].tolist() if style["dot"] else []
    return Mark(placed.label, style, bool(in_view), _parts(strokes), _parts(dots))


def visible(marks: Sequence[Mark]) -> Iterator[Mark]:
    """Those with a label that are in view, and not wholly under solid lines or round dots."""
    for mark in marks:
        style, kind = mark.style, "strokes" if mark.style["width"] else "dots"
        over = (getattr(other, kind) for other in marks if _covers(other.style, style))
        parts = getattr(mark, kind)
        flat = not style["fill"] or len(parts) == 1
        if mark.label and mark.in_view and not (parts and flat and not parts.difference(*over)):
            yield mark


def _covers(upper: Style, lower: Style) -> bool:
    size: Literal["width", "dot"] = "width" if lower["width"] else "dot"
    above = ROLE_ORDER.index(upper["colour"]) - ROLE_ORDER.index(lower["colour"])
    solid = upper["alpha"] == 1 and not upper["dash"]
    return solid and above >= 0 and (upper[size], above) > (lower[size], 0)


def _parts(pieces: Pieces) -> frozenset[Part]:
    return frozenset(frozenset(map(tuple, piece)) for piece in pieces)


def cloud_legend(plane: Plane, gone: Sequence[int]) -> Iterator[tuple[str, Style]]:
    """`gone` is how many points of each set are out of play, or empty if none is."""
    cloud = cloud_styles(len(plane))
    labels = ["first set", "second set"]
    if plane.split is None:
        labels = ["in play" if any(gone) else "points"]
    styles = cloud["live"], cloud["second"]
    for points, out, label, style in zip(plane.given, gone or (0, 0), labels, styles, strict=False):
        if len(points) > out:
            yield label, style
    if any(gone):
        yield "eliminated", cloud["gone"]
