"""The answer for each group of a loaded file, as the Load tab lists them."""

import time
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from algorithms.problems import PROBLEMS, solve
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.sphere.distances import are_degrees
from algorithms.sphere.projection import project
from explorer.films.request import Request
from explorer.groups import GroupAnswer, answer_each, find_groups
from explorer.reading.columns import Columns
from explorer.reading.extract_scene import extract_scene
from explorer.reading.open_file import MAX_GROUPS, InputFile
from explorer.scenes.scene import Scene, printable

_MAX_SECONDS = 10
"""After this long, the remaining groups are left out of the list."""


class GroupQuestion(NamedTuple):
    """All that the list depends on. The list is made again only when this changes."""

    file: InputFile
    columns: Columns
    problem: str
    options: Mapping[str, Any]


def group_question(file: InputFile, columns: Columns, request: Request) -> GroupQuestion:
    """Return the question for the groups in `columns`, whichever of them is open.

    A problem that has no single number for one set of points is replaced by the diameter.
    """
    topic = request.topic
    if (
        not topic.has_answer
        or len(topic.sets) > 1
        or topic.result not in (Pair, Pairs, Bipartition)
    ):
        topic = PROBLEMS["diameter"]
    options = {o.name: request.options[o.name] for o in topic.options if o.name in request.options}
    return GroupQuestion(file, replace(columns, picked=()), topic.name, options)


def list_groups(question: GroupQuestion) -> dict[str, Any]:
    """Read the file, and return the table that `group_list.js` draws. This may take seconds."""
    file, columns, problem, options = question
    assert columns.group is not None
    _, sheet = file.parse(columns)
    loaded = extract_scene(sheet, columns)
    found = find_groups(sheet, columns, loaded, columns.group)
    groups, points = dict(islice(found.items(), MAX_GROUPS)), loaded.scene.points.copy()
    if file.projected and are_degrees(points):  # each has its own map, as it has when it is open
        for members in filter(len, groups.values()):
            points[members] = project(points[members])[0]
    request = Request(problem, "auto", Scene(points), options)
    # A feature's number says little, so its label is shown too.
    labels = loaded.scene.labels if columns.group == sheet.object_column else None
    rows, deadline = [], time.monotonic() + _MAX_SECONDS
    for answer in answer_each(request, groups, _solve):
        label = labels[groups[answer.name][0]] if labels and answer.points else ""
        rows.append(_as_row(answer) | {"label": label})
        if time.monotonic() > deadline:
            break
    return {
        "column": printable(sheet.names[columns.group], 30),
        "heading": request.topic.title,
        "rows": rows,
        "count": len(found),
    }


def _solve(request: Request) -> Any:
    return solve(request.problem, request.sets, request.method, request.options)


def _as_row(answer: GroupAnswer) -> dict[str, Any]:
    match answer.result:
        case Pair(distance=distance) | Bipartition(total=distance):
            text = f"{distance:.7g}"
        case Pairs(distance=distances):
            text = f"{distances[0]:.4g} … {distances[-1]:.4g}"
        case _:
            text = ""
    return {"name": answer.name, "points": answer.points, "answer": text, "note": answer.note}
