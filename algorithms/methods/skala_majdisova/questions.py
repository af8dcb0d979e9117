"""The question that asks the reader whether a pass keeps a point."""

import numpy as np

from algorithms.geometry.arrays import Floats, Indices, Mask, as_complex
from algorithms.geometry.plane import Plane
from algorithms.stepping import CANDIDATE, Ask, Note, Polygon, Question
from algorithms.stepping.shapes import Drawn

_TOO_CLOSE_TO_SEE = 0.03  # of the box's radius


def does_it_survive(plane: Plane, batch: Indices, eliminated: Mask, outline: Floats) -> Ask:
    """Ask whether a point survives a pass, if `batch` has only one point.

    `eliminated` says, for each point in `batch`, whether the pass removes it. `outline` is the
    polygon that the pass tests against. If the point is very near it, a note says on which side.
    """

    def question() -> Question | None:
        if len(batch) > 1:
            return None
        x, goes = int(batch[0]), bool(eliminated[0])
        shapes: dict[str, Drawn] = {}
        if (gap := _distance_to_outline(plane, x, outline)) < _TOO_CLOSE_TO_SEE:
            where = "just inside" if goes else "just outside" if gap else "on the polygon"
            shapes = {"polygon": Polygon(outline, CANDIDATE), "where": Note(x, where)}
        rebuttals = (
            ["The point is inside the polygon, so some corner always makes a longer pair.", ""]
            if goes
            else ["", "The point is not inside the polygon, so it may be an end of the diameter."]
        )
        text = "Point {about} is tested against the polygon. Does the point stay in play?"
        verdict = "It goes" if goes else "It stays"
        return Question(text, ["It stays", "It goes"], [verdict], x, rebuttals, shapes)

    return Ask(question)


def _distance_to_outline(plane: Plane, point: int, outline: Floats) -> float:
    """Return the distance from a point to a polygon's edges, as a share of the box's radius."""
    starts = as_complex(plane.box.normalise(outline) - plane.box.normalise(plane.points[point]))
    edges = np.roll(starts, -1) - starts
    along = (-starts * edges.conj()).real / np.maximum(abs(edges) ** 2, 1e-30)
    return float(abs(starts + along.clip(0, 1) * edges).min())
