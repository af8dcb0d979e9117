"""The legend's words. It lists only what can be seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from algorithms.geometry.plane import Plane
from explorer.films.film import Style
from explorer.films.paths import Placed
from explorer.films.styles import cloud_styles

_VIEW = np.array([1.6, 1.15])  # about how far a fitted stage reaches
_MOST_COMPARED = 60


@dataclass(frozen=True)
class Mark:
    """What the legend needs to know of a drawing."""

    label: str
    style: Style
    in_view: bool
    strokes: frozenset[frozenset[tuple[float, ...]]]
    """Its segments, if it is a few plain lines."""


def mark_of(placed: Placed) -> Mark:
    style, path = placed.style, placed.path
    real = path[~np.isnan(path[:, 0])]
    inked = len(real) > (0 if style["dot"] or placed.angle is not None else 1)
    in_view = inked and (real.min(axis=0) < _VIEW).all() and (real.max(axis=0) > -_VIEW).all()
    strokes = []
    if style["width"] and not style["fill"] and len(path) <= _MOST_COMPARED:
        ends = np.stack([path[:-1], path[1:]], axis=1)
        strokes = ends[~np.isnan(ends).any(axis=(1, 2))].tolist()
    lines = frozenset(frozenset(map(tuple, stroke)) for stroke in strokes)
    return Mark(placed.label, style, bool(in_view), lines)


def visible(marks: Sequence[Mark]) -> Iterator[Mark]:
    """Those with a label that are in view, and not wholly under a heavier solid line."""
    for mark in marks:
        heavier = (
            other.strokes
            for other in marks
            if other.style["width"] > mark.style["width"]
            and other.style["colour"] == "best"
            and mark.style["colour"] != "current"  # which is drawn last
        )
        covered = mark.strokes and not mark.strokes.difference(*heavier)
        if mark.label and mark.in_view and not covered:
            yield mark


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
