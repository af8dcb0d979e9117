"""A film's pools of items, styles and legends, which its frames and pictures share."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Generic, TypeVar

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.stepping import shapes
from algorithms.stepping.freezing import shared_rows
from algorithms.stepping.shapes import CANDIDATE, STRUCTURE, Card, Drawn, Polygon, Table
from explorer.films.charts import sketch
from explorer.films.film import Drawing, Item, Legend, Picture, Style, Tags
from explorer.films.legend import Mark, cloud_legend, mark_of, visible
from explorer.films.paths import Placed, Projection
from explorer.films.side_panels import table_card
from explorer.scenes.scene import Scene, printable

_FULL_PRECISION = 60_000  # beyond this many points, coordinates travel as float32
_MOST_RINGS = 1000
_MOST_LABELLED, _LABEL_LETTERS = 4, 20  # a few tags have room for the start of a label

_Value = TypeVar("_Value")


class _Pool(Generic[_Value]):
    def __init__(self) -> None:
        self.values: list[_Value] = []
        self._places: dict[Hashable, int] = {}

    def add(self, value: _Value, likeness: Hashable = None) -> int:
        """Its place. Values of the same likeness share one."""
        place = len(self.values)
        if likeness is not None:
            place = self._places.setdefault(likeness, place)
        if place == len(self.values):
            self.values.append(value)
        return place


class Pools:
    def __init__(self, projection: Projection, scene: Scene) -> None:
        self.projection, self.scene = projection, scene
        self.floats = np.float64 if len(projection.plane) <= _FULL_PRECISION else np.float32
        self.items: _Pool[Item] = _Pool()
        self.styles: _Pool[Style] = _Pool()
        self.legends: _Pool[Legend] = _Pool()
        self._marks: dict[int, Mark] = {}
        self._latest: dict[str, tuple[int, Floats]] = {}

    def variable(self, name: str, value: Drawn | Card) -> int:
        """A path that starts like the variable's previous one holds only the rest."""
        if isinstance(value, Table):
            return self.items.add({"card": table_card(value, self.projection.plane, self.scene)})
        if isinstance(value, Card):
            return self.items.add({"card": sketch(value)})
        placed = self.projection.draw(name, value)
        earlier, earlier_path = self._latest.get(name, (None, placed.path[:0]))
        shared = shared_rows(earlier_path, placed.path)
        place = self.items.add(self._drawing(value, placed, earlier if shared else None, shared))
        self._latest[name] = place, placed.path
        self._marks[place] = mark_of(placed)
        return place

    def picture(self, text: str, drawn: Mapping[str, Drawn], gone: Iterable[int] = ()) -> Picture:
        """`gone` is how many points of each set are out of play."""
        items = []
        for name, shape in drawn.items():
            placed = self.projection.draw(name, shape)
            drawing = self._drawing(shape, placed)
            likeness = placed.label, drawing["style"], placed.angle, drawing.get("text")
            items.append(self.items.add(drawing, (*likeness, placed.path.tobytes())))
            self._marks[items[-1]] = mark_of(placed)
        tags = self.tags(drawn)
        return {"text": text, "items": items, "tags": tags, "legend": self.legend(items, gone)}

    def tags(self, shown: Mapping[str, Drawn | Card]) -> Tags:
        tags = self.projection.tags(shown)
        if len(tags) > _MOST_LABELLED:
            return tags
        labels = (printable(self.scene.label(point), _LABEL_LETTERS) for point, _ in tags)
        return [
            (point, f"{text} ({label})" if label else text)
            for (point, text), label in zip(tags, labels, strict=True)
        ]

    def legend(self, items: Iterable[int], gone: Iterable[int]) -> int:
        marks = [self._marks[item] for item in items if item in self._marks]
        entries = dict(cloud_legend(self.projection.plane, list(gone)))
        for mark in visible(marks):
            entries.setdefault(mark.label, mark.style)
        legend = [(label, self._style(style)) for label, style in entries.items()]
        return self.legends.add(legend, tuple(legend))

    def _style(self, style: Style) -> int:
        return self.styles.add(style, tuple(style.values()))

    def _drawing(
        self, shape: Drawn, placed: Placed, earlier: int | None = None, shared: int = 0
    ) -> Drawing:
        drawing: Drawing = {
            "style": self._style(placed.style),
            "earlier": earlier,
            "shared": shared,
            "tail": placed.path[shared:].astype(np.float32 if placed.rough else self.floats),
            "angle": placed.angle,
            "lasting": placed.angle is not None
            or (type(shape), shape.role) == (Polygon, CANDIDATE),
        }
        if isinstance(shape, shapes.Note):
            drawing["text"] = shape.text
        elif isinstance(shape, shapes.Segment | shapes.Segments) and shape.role != STRUCTURE:
            drawing["ringed"] = len(placed.path) <= 3 * _MOST_RINGS
        return drawing
