"""Words on the stage, each put where it hides the least."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.patheffects import withStroke

from algorithms.geometry.arrays import Floats
from explorer.exports.pictures.paper import COLOURS, Area, Paper, shortened, width_of

_TURNS = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_DIRECTIONS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_MOST_POINTS = 2000  # among more, every place hides some
_MOST_VERTICES = 300
_SAMPLE_EVERY = 5
# What it costs to hide each of these, or to leave the stage.
_LINE, _POINT, _WORDS, _OUTSIDE = 0.6, 10, 30, 100


class Names:
    def __init__(self, paper: Paper, area: Area, points: Floats, weight: float) -> None:
        self._paper, self._area, self._weight = paper, area, weight
        self._centre = np.array(area[:2]) + np.array(area[2:]) / 2
        self._obstacles = np.empty((0, 5))
        """Rows of x, y, half the width, half the height and the cost."""
        if len(points) <= _MOST_POINTS:
            self._avoid(points, (4.5 * weight,) * 2, _POINT)

    def avoid_line(self, path: Floats) -> None:
        if len(path) > _MOST_VERTICES:
            return
        for start, end in pairwise(path):
            if (length := np.hypot(*(end - start))) < 4 * self._area.width:
                self._avoid(np.linspace(start, end, int(length / _SAMPLE_EVERY) + 1), (1, 1), _LINE)

    def avoid_box(self, box: Area) -> None:
        half = np.array(box[2:]) / 2
        self._avoid(np.array([box[:2]]) + half, half, _WORDS)

    def note(self, place: Floats, words: str) -> None:
        """One that belongs out of sight comes to the edge."""
        area = self._area
        self._write(place.clip(area[:2], (area.right, area.bottom)), words, 13, "ink", needed=True)

    def tag(self, place: Floats, words: str) -> None:
        self._write(place, words, 13.5, "point", needed=True, bold=True)

    def name(self, place: Floats, words: str) -> None:
        """It is left out where it finds no room."""
        self._write(place, words, 12, "name")

    def _write(
        self,
        place: Floats,
        words: str,
        size: float,
        colour: str,
        *,
        needed: bool = False,
        bold: bool = False,
    ) -> None:
        size *= self._weight
        words = shortened(words, self._area.width / 2, size, bold)
        half = np.array([width_of(words, size, bold) / 2 + 1, 0.48 * size])
        gaps = np.array([10, 17] if needed else [8]) * self._weight
        to_edge = _DIRECTIONS / (abs(_DIRECTIONS) / half).max(axis=1, keepdims=True)
        tries = np.concatenate([place + to_edge + _DIRECTIONS * gap for gap in gaps])
        apart = abs(tries[:, None] - self._obstacles[:, :2]) - self._obstacles[:, 2:4]
        costs = (apart < half).all(axis=2) @ self._obstacles[:, 4]
        costs += _OUTSIDE * (abs(tries - self._centre) + half > np.array(self._area[2:]) / 2).any(1)
        outwards = (place - self._centre) / max(np.hypot(*(place - self._centre)), 1)
        liking = np.concatenate([_DIRECTIONS @ outwards / 2 - gap / 4 for gap in gaps])
        best = int(np.argmin(costs - liking))
        if costs[best] >= _POINT and not needed:
            return
        self._avoid(tries[best : best + 1], half, _WORDS)
        x, y = tries[best]
        look: dict[str, Any] = {"ha": "center", "weight": "bold" if bold else "normal"}
        if needed:  # the halo is an outline, and the words over it stay text
            halo = withStroke(linewidth=2.6, foreground=COLOURS["paper"])
            self._paper.text(x, y, words, size, "paper", **look, path_effects=[halo], zorder=9.5)
        self._paper.text(x, y, words, size, colour, **look)

    def _avoid(self, places: Floats, half: Any, cost: float) -> None:
        rows = np.column_stack([places, np.tile([*half, cost], (len(places), 1))])
        self._obstacles = np.concatenate([self._obstacles, rows])
