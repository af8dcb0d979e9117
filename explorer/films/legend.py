"""The choice of what a legend lists.

A legend lists only what the reader can see. A drawing is left out if it is outside the view, or if
other drawings cover it completely.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from algorithms.geometry.plane import Plane
from explorer.films.film import Style
from explorer.films.shape_paths import StagePath
from explorer.films.styles import ROLE_ORDER, point_styles

_VIEW_LIMITS = 1.6, 1.15  # roughly the largest |x| and |y| in the default view
_MAX_COMPARED_VERTICES = 60

Part = frozenset[tuple[float, ...]]
"""A segment or a dot, as the set of its vertices, so that a segment's direction does not matter."""
Pieces = list[list[list[float]]]


@dataclass(frozen=True)
class Footprint:
    """Where a drawing lies on the stage, in enough detail to decide whether it is visible."""

    label: str
    style: Style
    in_view: bool
    segments: frozenset[Part]
    """The line segments that are drawn. Empty if the path is too long to compare with others."""
    dots: frozenset[Part]
    """The vertices that have markers. Empty if the path is too long to compare with others."""


def footprint_of(projected: StagePath) -> Footprint:
    style, path = projected.style, projected.path
    vertices = path[~np.isnan(path[:, 0])]
    marked = style["dot"] or projected.angle is not None
    in_view = False
    if len(vertices):
        (left, bottom), (right, top) = vertices.min(axis=0).tolist(), vertices.max(axis=0).tolist()
        x, y = _VIEW_LIMITS
        has_size = marked or left < right or bottom < top
        in_view = has_size and left < x and bottom < y and right > -x and top > -y
    segments: Pieces = []
    dots: Pieces = []
    if len(path) <= _MAX_COMPARED_VERTICES:
        if style["width"]:
            ends = pairwise(path.tolist())
            segments = [[a, b] for a, b in ends if not any(map(math.isnan, a + b))]
        dots = vertices[:, None].tolist() if style["dot"] else []
    return Footprint(projected.label, style, bool(in_view), _as_set(segments), _as_set(dots))


def visible_entries(drawings: Sequence[Footprint]) -> Iterator[Footprint]:
    """Yield the drawings that have a label, are in view, and are not hidden by other drawings."""
    for drawing in drawings:
        style, kind = drawing.style, "segments" if drawing.style["width"] else "dots"
        over = (getattr(other, kind) for other in drawings if _covers(other.style, style))
        parts = getattr(drawing, kind)
        flat = not style["fill"] or len(parts) == 1
        hidden = parts and flat and not parts.difference(*over)
        if drawing.label and drawing.in_view and not hidden:
            yield drawing


def _covers(upper: Style, lower: Style) -> bool:
    """Return whether the style `upper` hides `lower` when both draw the same segment or dot."""
    size: Literal["width", "dot"] = "width" if lower["width"] else "dot"
    above = ROLE_ORDER.index(upper["colour"]) - ROLE_ORDER.index(lower["colour"])
    solid = upper["alpha"] == 1 and not upper["dash"]
    return solid and above >= 0 and (upper[size], above) > (lower[size], 0)


def _as_set(pieces: Pieces) -> frozenset[Part]:
    return frozenset(frozenset(map(tuple, piece)) for piece in pieces)


def point_entries(plane: Plane, gone: Sequence[int]) -> Iterator[tuple[str, Style]]:
    """Yield the label and the style of each kind of input point that is on the stage.

    `gone` is the number of eliminated points in each set. It may be empty if there are none.
    """
    cloud = point_styles(len(plane))
    labels = ["first set", "second set"]
    if plane.split is None:
        labels = ["in play" if any(gone) else "points"]
    styles = cloud["live"], cloud["second"]
    for points, out, label, style in zip(plane.given, gone or (0, 0), labels, styles, strict=False):
        if len(points) > out:
            yield label, style
    if any(gone):
        yield "eliminated", cloud["gone"]
