"""The text of the panels beside the stage: tables, the opening question and the answer."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from algorithms.checking.claims import Claim
from algorithms.geometry.plane import Plane
from algorithms.problems import TOPICS
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.formatting import describe, format_number, points_of
from algorithms.stepping.runner import Run
from algorithms.stepping.shapes import BEST, Segment, Table
from explorer.films.film import Answer, Opening, Picture, TableCard
from explorer.scenes.scene import Scene

_ANSWER_DIGITS = 7
_MAX_ANSWER_ROWS = 1000
_MAX_PART_NAMES = 12
_MAX_POINTS_TO_SPLIT = 2000  # the player checks a guessed split by brute force
_INVITATIONS = {
    Pair: "click two points",
    Pairs: "click two points that you think make one of those pairs",
    np.ndarray: "click the two points that you think give the last diameter",
    Bipartition: "click the points that you would put in one part",
}


def table_card(table: Table, plane: Plane, scene: Scene) -> TableCard:
    """Return the card for a table, with every cell as text. Points are shown by label, if any."""

    def cell_text(cell: Any) -> str:
        labels = [scene.label(point) for point in points_of(cell)]
        if any(labels):
            names = map(plane.name, points_of(cell))
            return " – ".join(label or name for label, name in zip(labels, names, strict=True))
        return describe(cell, plane, pad=True)

    rows = list(table.rows)
    bars = []
    if table.bars and rows:
        longest = max(row[-1] for row in rows)
        bars = [round(row[-1] / longest, 3) if 0 < longest < math.inf else 0 for row in rows]
    return {
        "title": table.title,
        "columns": table.columns,
        "rows": [[cell_text(cell) for cell in row] for row in rows],
        "points": [[point for cell in row for point in points_of(cell)] for row in rows],
        "bars": bars,
        "mark": table.mark,
        "role": table.role,
        "hidden": (table.length or 0) - len(rows),
    }


def make_opening(run: Run, points_alone: Picture) -> Opening:
    """Return the screen before the first step: the problem's question, and how to guess.

    `points_alone` is a picture of only the points. The question becomes its caption.
    """
    problem = TOPICS[run.method.problem]
    question = problem.question.replace("{k}", f"{run.options.get('k', 0):,}")
    opening: Opening = {
        "picture": points_alone | {"text": question},
        "idea": run.method.idea,
        "guess": "pair",
        "invitation": _INVITATIONS[problem.result],
    }
    if not problem.has_answer:
        return opening | {"guess": None, "invitation": ""}
    if run.plane.split is not None:
        return opening | {"invitation": "click one point of each set"}
    if problem.result is not Bipartition:
        return opening
    if len(run.plane) > _MAX_POINTS_TO_SPLIT:
        return opening | {"guess": None, "invitation": ""}
    return opening | {"guess": "part"}


def make_answer(claim: Claim, plane: Plane, scene: Scene) -> Answer:
    """Return the run's result, `claim`, in the form that the Answer panel shows."""

    def name(point: int) -> str:
        return plane.name(point) + (f" ({label})" if (label := scene.label(point)) else "")

    def part(points: Sequence[int]) -> str:
        more = len(points) - _MAX_PART_NAMES
        names = ", ".join(scene.label(i) or plane.name(i) for i in points[:_MAX_PART_NAMES])
        return f"{{{names}{f' and {more:,} more' if more > 0 else ''}}}"

    distances = claim.distances or [plane.length(*pair) for pair in claim.pairs]
    ends = distances[:1] + distances[1:][-1:]
    value = " … ".join(format_number(distance, _ANSWER_DIGITS) for distance in ends)
    table, detail = None, ""
    if claim.parts:
        detail = "the sum of the diameters of {} and {}".format(*map(part, claim.parts))
    elif len(claim.pairs) == 1:
        detail = "between points {} and {}".format(*map(name, claim.pairs[0]))
    elif claim.pairs:
        detail = f"the first and the last of {len(distances):,} pairs"
        if len(distances) > _MAX_ANSWER_ROWS:
            detail += f", of which {_MAX_ANSWER_ROWS:,} are listed"
        shown = zip(claim.pairs[:_MAX_ANSWER_ROWS], distances, strict=False)
        rows = [(Segment(i, j), length) for (i, j), length in shown]
        table = table_card(Table("", rows, role=BEST, length=len(distances)), plane, scene)
    elif len(distances) > 1:
        rises = sum(after > before for before, after in pairwise(distances))
        detail = f"{len(distances):,} distances, of which {rises:,} set a record"
    judged = [length / plane.box.radius for length in (ends if claim.pairs else ends[-1:])]
    known = judged and all(map(math.isfinite, judged))
    return {
        "value": value or "A split",
        "detail": detail,
        "pairs": claim.pairs[:_MAX_ANSWER_ROWS],
        "table": table,
        "lengths": (min(judged), max(judged)) if known else None,
    }
