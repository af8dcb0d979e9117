"""Conversion of a story's shapes to paths in stage coordinates.

Stage coordinates are the input's coordinates, moved and scaled so that the bounding box of the
points fits in [-1, 1]².
"""

from collections.abc import Mapping
from dataclasses import dataclass
from types import UnionType

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry.arrays import Floats
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import unit_circle
from algorithms.geometry.plane import Plane
from algorithms.stepping import shapes
from algorithms.stepping.formatting import points_of
from algorithms.stepping.shapes import Card, Drawn
from explorer.films.film import Kind, Style, Tags
from explorer.films.styles import style_of
from explorer.safe_repr import is_integer

_EMPTY_BOX = Box(np.array([-5.0, -3.5]), np.array([5.0, 3.5]))
_MAX_DOTS = 150  # a longer path gets smaller markers, or none if it has a line
_MAX_MARKERS = 600  # of a larger group of points, only a sample gets markers
_HALF_PLANE_SIZE = 200  # a half-plane is drawn as a rectangle that ends far out of view
_ARROW_HEAD, _ARROW_GAP = 0.05, 0.022  # the gap is between the tip and the point it aims at
_KINDS: list[tuple[type | UnionType, Kind]] = [
    (shapes.Point | shapes.Points, "dots"),
    (shapes.Segment, "segment"),
    (shapes.Segments | shapes.Arrows, "segments"),
    (shapes.Cells, "cells"),
    (shapes.Regions, "regions"),
    (shapes.SupportLine, "line"),
    (shapes.Disc, "disc"),
    (shapes.HalfPlane, "halfPlane"),
    (shapes.Note, "note"),
]


@dataclass(frozen=True)
class StagePath:
    """A shape that has been converted to a path in stage coordinates, with its style and label."""

    path: Floats
    """The (x, y) vertices. A row of NaN separates the pieces of the path."""
    style: Style
    label: str
    """The text for the legend. Empty for a point or a note, whose text is on the stage."""
    angle: float | None = None
    """If set, the direction in radians of an infinite line through the path's only vertex."""
    low_precision: bool = False
    """Whether float32 is precise enough to store the path.

    This is true of a long, wide path whose vertices do not have to coincide with input points.
    """


class Projection:
    """The mapping from one run's points and shapes to stage coordinates."""

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self.box = plane.box if len(plane) else _EMPTY_BOX
        self.points = self.box.normalise(plane.points)

    def draw(self, name: str, shape: Drawn) -> StagePath:
        """Return the path, the style and the legend label for the variable `name`."""
        style = style_of(shape, second_set=is_in_second_set(shape, self.plane))
        path = self._path(shape)
        if len(path) > _MAX_DOTS:
            style = style | {"dot": 0 if style["width"] else style["dot"] / 2.5}
        if len(path) > _MAX_MARKERS and not (style["width"] or style["fill"]):
            path = path[:: len(path) // _MAX_MARKERS + 1]
        tagged = isinstance(shape, shapes.Point | shapes.Note)
        label = "" if tagged else shape.label or name.replace("_", " ")
        computed = isinstance(shape, shapes.Disc) or _has_computed_vertices(shape)
        coarse = computed and len(path) > _MAX_DOTS / 5 and np.nanstd(path, axis=0).max() > 0.01
        return StagePath(path, style, label, getattr(shape, "angle", None), bool(coarse))

    def tags(self, variables: Mapping[str, Drawn | Card]) -> Tags:
        """Return the text to write beside each input point that the variables single out."""
        ends: set[int] = set()
        symbols: dict[int, list[str]] = {}
        for name, shape in variables.items():
            if isinstance(shape, shapes.Segment):
                ends.update(int(v) for v in (shape.start, shape.end) if is_integer(v))
            elif isinstance(shape, shapes.Arrows) and not _has_computed_vertices(shape):
                ends.update(np.asarray(shape.vertices).ravel().tolist())
            elif isinstance(shape, shapes.Point) and is_integer(shape.vertex):
                # A long variable name would not fit beside a point.
                symbol = shape.label or (name if len(name) <= 2 else "")
                symbols.setdefault(int(shape.vertex), []).extend([symbol] if symbol else [])
        names = {i: self.plane.name(i) for i in sorted({*ends, *symbols})}
        # "x = 0" would read as a coordinate.
        return [
            (i, f"{', '.join(sorted(symbols[i]))}: point {name}" if symbols.get(i) else name)
            for i, name in names.items()
        ]

    def _path(self, shape: Drawn) -> Floats:
        match shape:
            case shapes.Point(vertex) | shapes.SupportLine(vertex) | shapes.Note(vertex):
                return self._to_stage([vertex])
            case shapes.HalfPlane(through, away_from):
                return _half_plane(self._to_stage([through])[0], self._to_stage([away_from])[0])
            case shapes.Segment(start, end):
                return np.concatenate([self._to_stage([start]), self._to_stage([end])])
            case shapes.Disc(centre, radius):
                circle = unit_circle(self.plane.p) * min(radius / self.box.radius, 1e4)
                return self._to_stage([centre]) + np.concatenate([circle, circle[:1]])
        vertices = np.asarray(shape.vertices)
        match shape:
            case shapes.Segments():
                return _join_pieces(self._to_stage(vertices, depth=2).reshape(-1, 2, 2))
            case shapes.Arrows():
                return _arrows(self._to_stage(vertices, depth=2).reshape(-1, 2, 2))
            case shapes.Cells():
                boxes = self._to_stage(vertices, depth=2).reshape(-1, 4)
                return _join_pieces(boxes[:, [(0, 1), (2, 1), (2, 3), (0, 3), (0, 1)]])
            case shapes.Polygon(closed=True):
                return self._to_stage(np.concatenate([vertices, vertices[:1]]))
        return self._to_stage(vertices)

    def _to_stage(self, vertices: ArrayLike, depth: int = 1) -> Floats:
        """Return the stage coordinates of vertices, given as point indices or as (x, y).

        An array of indices has `depth` axes. An array of coordinates has one more, for x and y.
        """
        array = np.asarray(vertices)
        if array.ndim <= depth:
            return self.points[array if array.size else array.astype(int)]
        with np.errstate(over="ignore"):
            return self.box.normalise(array.astype(float)).clip(-1e9, 1e9)


def is_in_second_set(shape: Drawn, plane: Plane) -> bool:
    """Return whether the shape is a polygon of points that all belong to the second set."""
    if plane.split is None or not isinstance(shape, shapes.Polygon):
        return False
    vertices = np.asarray(shape.vertices)
    return vertices.ndim == 1 and bool((vertices >= plane.split).all())


def kind_of(shape: Drawn) -> Kind:
    if isinstance(shape, shapes.Polygon):
        return "polygon" if shape.closed else "chain"
    return next(kind for types, kind in _KINDS if isinstance(shape, types))


def is_on_points(shape: Drawn) -> bool:
    """Return whether all the vertices of the shape's path are input points."""
    if isinstance(shape, shapes.Points | shapes.Segments | shapes.Polygon):
        return not _has_computed_vertices(shape)
    return bool(points_of(shape))


def _has_computed_vertices(shape: Drawn) -> bool:
    """Return whether the shape's `vertices` are coordinates, and not indices of input points."""
    return np.asarray(getattr(shape, "vertices", [0])).dtype.kind == "f"


def _half_plane(through: Floats, away_from: Floats) -> Floats:
    """Return a huge rectangle with one edge through `through`, on the far side from `away_from`."""
    if not (length := np.hypot(*(through - away_from))):
        return np.empty((0, 2))
    x, y = (through - away_from) / length * _HALF_PLANE_SIZE
    corners = np.array([(0, 1), (1, 1), (1, -1), (0, -1), (0, 1)])
    return through + corners @ np.array([(x, y), (-y, x)])


def _arrows(ends: Floats) -> Floats:
    """Return one path that draws an arrow for each (tail, head) in `ends`."""
    tail, head = (ends[..., 0] + 1j * ends[..., 1]).T
    length, direction = abs(head - tail), np.exp(1j * np.angle(head - tail))
    tip = head - direction * np.minimum(_ARROW_GAP, length / 4)
    barb = direction * np.minimum(_ARROW_HEAD, length / 2)
    path = np.column_stack([tail, tip, tip - barb * np.exp(0.45j), tip, tip - barb / np.exp(0.45j)])
    return _join_pieces(np.stack([path.real, path.imag], axis=-1))


def _join_pieces(paths: Floats) -> Floats:
    """Join paths of equal length into one path, with a row of NaN after each."""
    breaks = np.full((len(paths), 1, 2), np.nan)
    return np.concatenate([paths, breaks], axis=1).reshape(-1, 2)
