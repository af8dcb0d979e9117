"""The shared lists of a film's items, shelves, styles and legends.

Many frames show the same drawing or legend. So each is stored once, in a list called a pool, and
frames and pictures refer to it by its index.
"""

from collections.abc import Hashable, Iterable, Mapping
from typing import Generic, TypeVar

import numpy as np

from algorithms.geometry.arrays import Floats
from algorithms.stepping import shapes
from algorithms.stepping.freezing import shared_rows
from algorithms.stepping.proof import Proof
from algorithms.stepping.shapes import CANDIDATE, STRUCTURE, Card, Drawn, Polygon, Table
from explorer.films.charts import chart_card
from explorer.films.film import Drawing, Item, Legend, Picture, Shelf, Style, Tags
from explorer.films.legend import Footprint, footprint_of, point_entries, visible_entries
from explorer.films.mentions import find_mentions
from explorer.films.shape_paths import Projection, StagePath, is_on_points, kind_of
from explorer.films.shelves import make_shelf, shelved
from explorer.films.side_panels import table_card
from explorer.scenes.scene import Scene, printable

_MAX_FLOAT64_POINTS = 60_000  # with more points, coordinates are stored as float32
_MAX_RINGS = 1000
_MAX_LABELLED_TAGS, _LABEL_LENGTH = 4, 20

_Value = TypeVar("_Value")


class _Pool(Generic[_Value]):
    """A list that can avoid storing duplicates."""

    def __init__(self) -> None:
        self.values: list[_Value] = []
        self._indices: dict[Hashable, int] = {}

    def add(self, value: _Value, key: Hashable = None) -> int:
        """Append a value and return its index, or return the index already stored under `key`."""
        index = len(self.values)
        if key is not None:
            index = self._indices.setdefault(key, index)
        if index == len(self.values):
            self.values.append(value)
        return index


class Pools:
    """The builder of a film's `items`, `shelves`, `styles` and `legends` lists."""

    def __init__(self, projection: Projection, scene: Scene) -> None:
        self.projection, self.scene = projection, scene
        self.dtype = np.float64 if len(projection.plane) <= _MAX_FLOAT64_POINTS else np.float32
        """The dtype in which the film stores coordinates."""
        self.items: _Pool[Item] = _Pool()
        self.styles: _Pool[Style] = _Pool()
        self.legends: _Pool[Legend] = _Pool()
        self.shelves: _Pool[Shelf] = _Pool()
        self._shelved: dict[str, tuple[object, int]] = {}
        """For each variable on a shelf, its latest value, and the index of that value's shelf."""
        self._footprints: dict[int, Footprint] = {}
        self._latest: dict[str, tuple[int, Floats]] = {}
        """For each variable, the index of its latest drawing, and that drawing's full path."""

    def add_variable(self, name: str, value: Drawn | Card) -> int:
        """Add the drawing or card for a variable's new value, and return its index in `items`.

        If the path starts like the variable's previous path, only the remainder is stored.
        """
        if isinstance(value, Table):
            return self.items.add({"card": table_card(value, self.projection.plane, self.scene)})
        if isinstance(value, Card):
            return self.items.add({"card": chart_card(value)})
        projected = self.projection.draw(name, value)
        earlier, earlier_path = self._latest.get(name, (None, projected.path[:0]))
        shared = shared_rows(earlier_path, projected.path)
        index = self.items.add(self._drawing(value, projected, earlier if shared else None, shared))
        self._latest[name] = index, projected.path
        self._footprints[index] = footprint_of(projected)
        return index

    def add_shape(self, name: str, shape: Drawn) -> int:
        """Add a drawing that holds its full path, and return its index in `items`."""
        projected = self.projection.draw(name, shape)
        drawing = self._drawing(shape, projected)
        key = projected.label, drawing["style"], projected.angle, drawing.get("text")
        index = self.items.add(drawing, (*key, projected.path.tobytes()))
        self._footprints[index] = footprint_of(projected)
        return index

    def add_shelves(self, variables: Mapping[str, object]) -> dict[str, int]:
        """Add the variables that stand beside the points, and return their indices in `shelves`."""
        indices = {}
        for name, value in shelved(variables).items():
            if name not in self._shelved or self._shelved[name][0] is not value:
                shelf = make_shelf(value, self.projection.plane, self.scene)
                self._shelved[name] = value, self.shelves.add(shelf, repr(shelf))
            indices[name] = self._shelved[name][1]
        return indices

    def picture(self, text: str, drawn: Mapping[str, Drawn], gone: Iterable[int] = ()) -> Picture:
        """Return a picture of the shapes in `drawn`, with `text` as its caption.

        `gone` is the number of eliminated points in each set, which the legend needs.
        """
        return self.proof_picture(Proof(text, drawn), gone)

    def proof_picture(self, proof: Proof, gone: Iterable[int] = ()) -> Picture:
        """Return the picture of a frozen proof. `gone` is as for `picture`."""
        drawn, plane = proof.shapes, self.projection.plane
        on_stage = {name: (shape, self.add_shape(name, shape)) for name, shape in drawn.items()}
        items = [item for _, item in on_stage.values()]
        mentions = find_mentions(proof.text, proof.template, drawn, on_stage, plane)
        # The reader must be able to find every point that the caption names.
        named = {f"point {i}": shapes.Point(i) for mention in mentions for i in mention["points"]}
        return {
            "text": proof.text,
            "mentions": mentions,
            "items": items,
            "names": list(drawn),
            "origins": dict(proof.origins),
            "tags": self.tags({**drawn, **named}),
            "legend": self.legend(items, gone),
        }

    def tags(self, shown: Mapping[str, Drawn | Card]) -> Tags:
        """Return the text to write beside each input point that the variables single out.

        If there are only a few tags, each also gets the start of the user's label for its point.
        """
        tags = self.projection.tags(shown)
        if len(tags) > _MAX_LABELLED_TAGS:
            return tags
        labels = (printable(self.scene.label(point), _LABEL_LENGTH) for point, _ in tags)
        return [
            (point, f"{text} ({label})" if label else text)
            for (point, text), label in zip(tags, labels, strict=True)
        ]

    def legend(self, items: Iterable[int], gone: Iterable[int]) -> int:
        """Add the legend for a stage that shows `items`, and return its index in `legends`.

        `gone` is the number of eliminated points in each set.
        """
        footprints = [self._footprints[item] for item in items if item in self._footprints]
        entries = dict(point_entries(self.projection.plane, list(gone)))
        for footprint in visible_entries(footprints):
            entries.setdefault(footprint.label, footprint.style)
        legend = [(label, self._style(style)) for label, style in entries.items()]
        return self.legends.add(legend, tuple(legend))

    def _style(self, style: Style) -> int:
        return self.styles.add(style, tuple(style.values()))

    def _drawing(
        self, shape: Drawn, projected: StagePath, earlier: int | None = None, shared: int = 0
    ) -> Drawing:
        dtype = np.float32 if projected.low_precision else self.dtype
        drawing: Drawing = {
            "kind": kind_of(shape),
            "onPoints": is_on_points(shape),
            "style": self._style(projected.style),
            "earlier": earlier,
            "shared": shared,
            "tail": projected.path[shared:].astype(dtype),
            "angle": projected.angle,
            "lasting": projected.angle is not None
            or (type(shape), shape.role) == (Polygon, CANDIDATE),
        }
        if isinstance(shape, shapes.Note):
            drawing["text"] = shape.text
        elif isinstance(shape, shapes.Segment | shapes.Segments) and shape.role != STRUCTURE:
            drawing["ringed"] = len(projected.path) <= 3 * _MAX_RINGS
        return drawing
