"""Placement of labels on the stage, so that they cover as little as possible.

Each label is tried in 16 directions round its anchor, the position that it refers to. Covering a
line, a point or earlier text has a cost, and the cheapest position wins. Positions that are close
to the anchor, and that face away from the stage's centre, get a small bonus.
"""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.patheffects import withStroke

from algorithms.geometry.arrays import Floats
from explorer.exports.pictures.canvas import COLOURS, Area, Canvas, text_width, truncate

_ANGLES = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_MAX_POINTS = 2000  # with more points, a label covers some wherever it goes
_MAX_VERTICES = 300
_SAMPLE_SPACING = 5
# The cost of covering a piece of a line, a point or other text, and of leaving the stage.
_LINE, _POINT, _TEXT, _OUTSIDE = 0.6, 10, 30, 100


class LabelPlacer:
    """A writer of labels on one stage, which keeps track of the obstacles that they should avoid.

    Positions are in pixels on the canvas. `weight` scales the sizes of text and gaps.
    """

    def __init__(self, canvas: Canvas, area: Area, points: Floats, weight: float) -> None:
        self._canvas, self._area, self._weight = canvas, area, weight
        self._centre = np.array(area[:2]) + np.array(area[2:]) / 2
        self._obstacles = np.empty((0, 5))
        """A row for each box to avoid: its centre's x and y, half width, half height and cost."""
        if len(points) <= _MAX_POINTS:
            self._avoid(points, (4.5 * weight,) * 2, _POINT)

    def avoid_line(self, path: Floats) -> None:
        """Make later labels avoid a path, unless the path has too many vertices."""
        if len(path) > _MAX_VERTICES:
            return
        for start, end in pairwise(path):
            if (length := np.hypot(*(end - start))) < 4 * self._area.width:
                samples = np.linspace(start, end, int(length / _SAMPLE_SPACING) + 1)
                self._avoid(samples, (1, 1), _LINE)

    def avoid_box(self, box: Area) -> None:
        """Make later labels avoid an area, as they avoid other text."""
        half = np.array(box[2:]) / 2
        self._avoid(np.array([box[:2]]) + half, half, _TEXT)

    def note(self, anchor: Floats, words: str) -> None:
        """Write a story's note. If its anchor is outside the stage, write it at the edge."""
        inside = anchor.clip(self._area[:2], (self._area.right, self._area.bottom))
        self._write(inside, words, 13, "ink", required=True)

    def tag(self, anchor: Floats, words: str) -> None:
        """Write a bold label for a point that the step mentions, even if it covers something."""
        self._write(anchor, words, 13.5, "point", required=True, bold=True)

    def name(self, anchor: Floats, words: str) -> None:
        """Write a point's name, unless there is no free space for it."""
        self._write(anchor, words, 12, "name")

    def _write(
        self,
        anchor: Floats,
        words: str,
        size: float,
        colour: str,
        *,
        required: bool = False,
        bold: bool = False,
    ) -> None:
        """Write a label at its best position. Unless `required`, skip it if nowhere is free."""
        size *= self._weight
        words = truncate(words, self._area.width / 2, size, bold)
        half = np.array([text_width(words, size, bold) / 2 + 1, 0.48 * size])
        gaps = np.array([10, 17] if required else [8]) * self._weight
        to_edge = _DIRECTIONS / (abs(_DIRECTIONS) / half).max(axis=1, keepdims=True)
        centres = np.concatenate([anchor + to_edge + _DIRECTIONS * gap for gap in gaps])
        apart = abs(centres[:, None] - self._obstacles[:, :2]) - self._obstacles[:, 2:4]
        costs = (apart < half).all(axis=2) @ self._obstacles[:, 4]
        beyond_edge = abs(centres - self._centre) + half > np.array(self._area[2:]) / 2
        costs += _OUTSIDE * beyond_edge.any(axis=1)
        outwards = (anchor - self._centre) / max(np.hypot(*(anchor - self._centre)), 1)
        bonus = np.concatenate([_DIRECTIONS @ outwards / 2 - gap / 4 for gap in gaps])
        best = int(np.argmin(costs - bonus))
        if costs[best] >= _POINT and not required:
            return
        self._avoid(centres[best : best + 1], half, _TEXT)
        x, y = centres[best]
        props: dict[str, Any] = {"ha": "center", "weight": "bold" if bold else "normal"}
        if required:  # the halo is saved as a path, so it is drawn apart to keep the label as text
            halo = withStroke(linewidth=2.6, foreground=COLOURS["paper"])
            self._canvas.text(x, y, words, size, "paper", **props, path_effects=[halo], zorder=9.5)
        self._canvas.text(x, y, words, size, colour, **props)

    def _avoid(self, centres: Floats, half: Any, cost: float) -> None:
        rows = np.column_stack([centres, np.tile([*half, cost], (len(centres), 1))])
        self._obstacles = np.concatenate([self._obstacles, rows])
