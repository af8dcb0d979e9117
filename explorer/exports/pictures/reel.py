"""A film, unpacked so that any step can be drawn at once."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats
from explorer.films.film import CardItem, ChartCard, Drawing, Film, Picture, Style, TableCard, Tags


@dataclass(frozen=True)
class Stroke:
    """A drawing, with its whole path and its style looked up."""

    path: Floats
    style: Style
    angle: float | None
    ringed: bool
    text: str


@dataclass(frozen=True)
class View:
    """All that one stage shows, beside the points."""

    strokes: list[Stroke]
    tags: Tags
    legend: list[tuple[str, Style]]
    gone: NDArray[np.bool_]


class Reel:
    def __init__(self, film: Film) -> None:
        self.film = film
        self._shown: list[dict[str, int]] = []
        shown: dict[str, int] = {}
        for frame in film["frames"]:
            shown = {name: at for name, at in (shown | frame["changes"]).items() if at is not None}
            self._shown.append(shown)
        self.last = len(self._shown) - 1
        self.key_steps = [step for step, frame in enumerate(film["frames"]) if frame["key"]]

    def view(self, step: int, share: float = 1) -> View:
        """`share` is how far the support lines have turned since the step before."""
        strokes, frame = self.strokes(step), self.film["frames"][step]
        if share < 1:
            for name, (earlier, start, end) in self._turns(step).items():
                strokes[name] = replace(earlier, angle=start + (end - start) * share)
        return self._view(list(strokes.values()), frame["tags"], frame["legend"], step)

    def proof(self, picture: Picture, step: int) -> View:
        strokes = [stroke for place in picture["items"] if (stroke := self._stroke(place))]
        return self._view(strokes, picture["tags"], picture["legend"], step)

    def strokes(self, step: int) -> dict[str, Stroke]:
        shown = self._shown[step].items()
        return {name: stroke for name, place in shown if (stroke := self._stroke(place))}

    def cards(self, step: int) -> list[TableCard | ChartCard]:
        items = [self.film["items"][place] for place in self._shown[step].values()]
        return [cast(CardItem, item)["card"] for item in items if "card" in item]

    def turns_at(self, step: int) -> bool:
        return bool(self._turns(step))

    def _turns(self, step: int) -> dict[str, tuple[Stroke, float, float]]:
        """Each support line that this step turns: as it was before, and both of its angles."""
        before = self.strokes(max(step - 1, 0))
        return {
            name: (earlier, earlier.angle, now.angle)
            for name, now in self.strokes(step).items()
            if (earlier := before.get(name))
            and earlier.angle is not None
            and now.angle is not None
            and earlier.angle != now.angle
        }

    def _view(self, strokes: list[Stroke], tags: Tags, legend: int, step: int) -> View:
        film = self.film
        entries = [(words, film["styles"][style]) for words, style in film["legends"][legend]]
        return View(strokes, tags, entries, film["goneAt"] <= step)

    def _drawing(self, place: int | None) -> Drawing | None:
        if place is None or "card" in (item := self.film["items"][place]):
            return None
        return item

    def _stroke(self, place: int) -> Stroke | None:
        if not (drawing := self._drawing(place)):
            return None
        parts, end = [], drawing["shared"] + len(drawing["tail"])
        link: Drawing | None = drawing
        while link:
            parts.append(link["tail"][: max(end - link["shared"], 0)])
            end = min(end, link["shared"])
            link = self._drawing(link["earlier"]) if end else None
        return Stroke(
            np.concatenate(parts[::-1]).astype(float),
            self.film["styles"][drawing["style"]],
            drawing["angle"],
            drawing.get("ringed", False),
            drawing.get("text", ""),
        )
