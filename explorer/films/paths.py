"""Shapes as paths on the stage, whose coordinates put the points' box within [-1, 1]²."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from algorithms.geometry.arrays import Floats
from algorithms.geometry.box import Box
from algorithms.geometry.metrics import unit_circle
from algorithms.geometry.plane import Plane
from algorithms.stepping import shapes
from algorithms.stepping.shapes import Card, Drawn
from explorer.films.film import Style, Tags
from explorer.films.styles import style_of

_EMPTY_BOX = Box(np.array([-5.0, -3.5]), np.array([5.0, 3.5]))
_MOST_DOTS = 150
_MOST_MARKS = 600  # a larger group of points is marked by a sample
_FAR = 200  # a half-plane ends here, well out of sight
_BARB, _CLEAR = 0.05, 0.022  # an arrow's head, and the room that it leaves for the point at its tip


@dataclass(frozen=True)
class Placed:
    path: Floats
    """Vertices, with a row of NaN between pieces."""
    style: Style
    label: str
    """For the legend. Empty if a tag names it instead."""
    angle: float | None = None
    """Makes it a whole line through the path's one vertex."""
    rough: bool = False
    """Whether float32 will do: it is wide, and its vertices need not meet input points."""


class Projection:
    """Places one run's points and shapes."""

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self.box = plane.box if len(plane) else _EMPTY_BOX
        self.points = self.box.shrink(plane.points)

    def draw(self, name: str, shape: Drawn) -> Placed:
        style = style_of(shape, second_set=self._in_second_set(shape))
        path = self._path(shape)
        if len(path) > _MOST_DOTS:
            style = style | {"dot": 0 if style["width"] else style["dot"] / 2.5}
        if len(path) > _MOST_MARKS and not (style["width"] or style["fill"]):
            path = path[:: len(path) // _MOST_MARKS + 1]
        tagged = isinstance(shape, shapes.Point | shapes.Note)
        label = "" if tagged else shape.label or name.replace("_", " ")
        computed = isinstance(shape, shapes.Disc) or _has_computed_vertices(shape)
        rough = computed and len(path) > _MOST_DOTS / 5 and np.nanstd(path, axis=0).max() > 0.01
        return Placed(path, style, label, getattr(shape, "angle", None), bool(rough))

    def tags(self, variables: Mapping[str, Drawn | Card]) -> Tags:
        """What to write beside the points that this step speaks of."""
        ends: set[int] = set()
        roles: dict[int, list[str]] = {}
        for name, shape in variables.items():
            if isinstance(shape, shapes.Segment):
                ends.update(int(v) for v in (shape.start, shape.end) if _is_index(v))
            elif isinstance(shape, shapes.Arrows) and not _has_computed_vertices(shape):
                ends.update(np.asarray(shape.vertices).ravel().tolist())
            elif isinstance(shape, shapes.Point) and _is_index(shape.vertex):
                # Only a symbol is short enough to stand beside a point.
                symbol = shape.label or (name if len(name) <= 2 else "")
                roles.setdefault(int(shape.vertex), []).extend([symbol] if symbol else [])
        spoken = sorted({*ends, *roles})
        return [(i, " = ".join([*roles.get(i, []), self.plane.name(i)])) for i in spoken]

    def _path(self, shape: Drawn) -> Floats:
        match shape:
            case shapes.Point(vertex) | shapes.SupportLine(vertex) | shapes.Note(vertex):
                return self._place([vertex])
            case shapes.HalfPlane(through, away_from):
                return _half_plane(self._place([through])[0], self._place([away_from])[0])
            case shapes.Segment(start, end):
                return np.concatenate([self._place([start]), self._place([end])])
            case shapes.Disc(centre, radius):
                circle = unit_circle(self.plane.p) * min(radius / self.box.radius, 1e4)
                return self._place([centre]) + np.concatenate([circle, circle[:1]])
        vertices = np.asarray(shape.vertices)
        match shape:
            case shapes.Segments():
                return _pieces(self._place(vertices, depth=2).reshape(-1, 2, 2))
            case shapes.Arrows():
                return _arrows(self._place(vertices, depth=2).reshape(-1, 2, 2))
            case shapes.Cells():
                boxes = self._place(vertices, depth=2).reshape(-1, 4)
                return _pieces(boxes[:, [(0, 1), (2, 1), (2, 3), (0, 3), (0, 1)]])
            case shapes.Polygon(closed=True):
                return self._place(np.concatenate([vertices, vertices[:1]]))
        return self._place(vertices)

    def _place(self, vertices: ArrayLike, depth: int = 1) -> Floats:
        """Indices nest `depth` deep. Computed places have one more axis, for x and y."""
        array = np.asarray(vertices)
        if array.ndim <= depth:
            return self.points[array if array.size else array.astype(int)]
        with np.errstate(over="ignore"):
            return self.box.shrink(array.astype(float)).clip(-1e9, 1e9)

    def _in_second_set(self, shape: Drawn) -> bool:
        if self.plane.split is None or not isinstance(shape, shapes.Polygon):
            return False
        vertices = np.asarray(shape.vertices)
        return vertices.ndim == 1 and bool((vertices >= self.plane.split).all())


def _has_computed_vertices(shape: Drawn) -> bool:
    return np.asarray(getattr(shape, "vertices", [0])).dtype.kind == "f"


def _is_index(vertex: object) -> TypeGuard[int]:
    return isinstance(vertex, int | np.integer)


def _half_plane(through: Floats, away_from: Floats) -> Floats:
    if not (length := np.hypot(*(through - away_from))):
        return np.empty((0, 2))
    x, y = (through - away_from) / length * _FAR
    corners = np.array([(0, 1), (1, 1), (1, -1), (0, -1), (0, 1)])
    return through + corners @ np.array([(x, y), (-y, x)])


def _arrows(ends: Floats) -> Floats:
    tail, head = (ends[..., 0] + 1j * ends[..., 1]).T
    length, direction = abs(head - tail), np.exp(1j * np.angle(head - tail))
    tip = head - direction * np.minimum(_CLEAR, length / 4)
    barb = direction * np.minimum(_BARB, length / 2)
    path = np.column_stack([tail, tip, tip - barb * np.exp(0.45j), tip, tip - barb / np.exp(0.45j)])
    return _pieces(np.stack([path.real, path.imag], axis=-1))


def _pieces(paths: Floats) -> Floats:
    breaks = np.full((len(paths), 1, 2), np.nan)
    return np.concatenate([paths, breaks], axis=1).reshape(-1, 2)
