"""Random access to the steps of a film.

A film stores only what changes at each step, and refers to styles and items by index. This module
puts the whole of a step back together, as `assets/player/film.js` does for the player.
"""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.typing import NDArray

from algorithms.geometry.arrays import Floats
from explorer.films.film import (
    CardItem,
    ChartCard,
    Drawing,
    Film,
    Kind,
    Picture,
    Style,
    TableCard,
    Tags,
)


@dataclass(frozen=True)
class FullDrawing:
    """A film's `Drawing`, with its full path rebuilt and its style looked up."""

    path: Floats
    style: Style
    angle: float | None
    ringed: bool
    text: str
    kind: Kind


@dataclass(frozen=True)
class StageContent:
    """Everything to draw on one stage, apart from the positions of the input points."""

    drawings: list[FullDrawing]
    tags: Tags
    legend: list[tuple[str, Style]]
    gone: NDArray[np.bool_]
    """For each input point, whether it has been eliminated."""


class FilmReader:
    """A wrapper round a film that returns the drawings and cards of any step, in any order."""

    def __init__(self, film: Film) -> None:
        self.film = film
        self._shown: list[dict[str, int]] = []
        """For each step, the index in the film's `items` of each variable that is shown."""
        shown: dict[str, int] = {}
        for frame in film["frames"]:
            shown = {name: i for name, i in (shown | frame["changes"]).items() if i is not None}
            self._shown.append(shown)
        self.last = len(self._shown) - 1
        """The index of the last step."""
        self.key_steps = [step for step, frame in enumerate(film["frames"]) if frame["key"]]

    def content(self, step: int, turned: float = 1) -> StageContent:
        """Return what the stage shows at a step.

        `turned`, from 0 to 1, is how far the support lines have turned from their angles at the
        previous step. Values below 1 give the in-between frames of an animation.
        """
        drawings, frame = self.drawings(step), self.film["frames"][step]
        if turned < 1:
            for name, (earlier, start, end) in self._turns(step).items():
                drawings[name] = replace(earlier, angle=start + (end - start) * turned)
        return self._content(list(drawings.values()), frame["tags"], frame["legend"], step)

    def proof(self, picture: Picture, step: int) -> StageContent:
        """Return what the stage shows for `picture`, with points eliminated as at `step`."""
        drawings = [full for index in picture["items"] if (full := self._full_drawing(index))]
        return self._content(drawings, picture["tags"], picture["legend"], step)

    def drawings(self, step: int) -> dict[str, FullDrawing]:
        """Return the drawings on the stage at a step, by the name of their variable."""
        shown = self._shown[step].items()
        return {name: full for name, index in shown if (full := self._full_drawing(index))}

    def cards(self, step: int) -> list[TableCard | ChartCard]:
        """Return the tables and charts that are beside the stage at a step."""
        items = [self.film["items"][index] for index in self._shown[step].values()]
        return [cast(CardItem, item)["card"] for item in items if "card" in item]

    def turns_at(self, step: int) -> bool:
        """Return whether any support line changes its angle at this step."""
        return bool(self._turns(step))

    def _turns(self, step: int) -> dict[str, tuple[FullDrawing, float, float]]:
        """Return (old drawing, old angle, new angle) for each support line that turns at `step`."""
        before = self.drawings(max(step - 1, 0))
        return {
            name: (earlier, earlier.angle, now.angle)
            for name, now in self.drawings(step).items()
            if (earlier := before.get(name))
            and earlier.angle is not None
            and now.angle is not None
            and earlier.angle != now.angle
        }

    def _content(
        self, drawings: list[FullDrawing], tags: Tags, legend: int, step: int
    ) -> StageContent:
        film = self.film
        entries = [(words, film["styles"][style]) for words, style in film["legends"][legend]]
        return StageContent(drawings, tags, entries, film["goneAt"] <= step)

    def _stored_drawing(self, index: int | None) -> Drawing | None:
        if index is None or "card" in (item := self.film["items"][index]):
            return None
        return item

    def _full_drawing(self, index: int) -> FullDrawing | None:
        """Return the item at `index` with its full path, or None if the item is a card."""
        if not (drawing := self._stored_drawing(index)):
            return None
        parts, end = [], drawing["shared"] + len(drawing["tail"])
        part: Drawing | None = drawing
        while part:
            parts.append(part["tail"][: max(end - part["shared"], 0)])
            end = min(end, part["shared"])
            part = self._stored_drawing(part["earlier"]) if end else None
        return FullDrawing(
            np.concatenate(parts[::-1]).astype(float),
            self.film["styles"][drawing["style"]],
            drawing["angle"],
            drawing.get("ringed", False),
            drawing.get("text", ""),
            drawing["kind"],
        )
