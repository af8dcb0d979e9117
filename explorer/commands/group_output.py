"""The output of `farpoint solve --each`, which has an answer for each group of points."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from algorithms import Bipartition, Pair, Pairs
from algorithms.story_helpers.phrases import join_first, pluralise
from explorer.commands.output import note, print_table, result_fields
from explorer.films.request import Request
from explorer.groups import GroupAnswer
from explorer.scenes.scene import Scene

_HEADINGS: dict[type, list[str]] = {
    Pair: ["i", "j", "distance"],
    Pairs: ["i", "j", "distance"],
    Bipartition: ["first part", "second part", "sum of diameters"],
    np.ndarray: ["last diameter"],
}


def note_unanswered(answers: Sequence[GroupAnswer]) -> None:
    """Print one note for each reason why groups have no answer."""
    for reason in dict.fromkeys(answer.note for answer in answers if answer.note):
        names = [repr(answer.name[:30]) for answer in answers if answer.note == reason]
        which = f"{pluralise(len(names), 'group')} ({join_first(names, 8)})"
        note(f"No answer for {which}: {'it' if len(names) == 1 else 'each'} {reason}.")


def group_as_fields(answer: GroupAnswer, request: Request) -> dict[str, Any]:
    """Return a group's entry for `--json`. Without an answer, the result's fields are null."""
    about = {"group": answer.name, "points": answer.points}
    if answer.result is not None:
        return about | result_fields(answer.result) | label_fields(answer.result, request)
    kind = request.topic.result
    names = ["diameters"] if kind is np.ndarray else [field.name for field in fields(kind)]
    return about | dict.fromkeys(names) | {"note": f"It {answer.note}."}


def label_fields(result: Any, request: Request) -> dict[str, Any]:
    """Return the labels of the two ends of a result's pair or pairs, if the points have labels."""
    scene = request.scene
    if not (scene.labels and isinstance(result, Pair | Pairs)):
        return {}
    found = {}
    for end, offset in ("i", 0), ("j", scene.split if len(request.topic.sets) > 1 else 0):
        labels = [scene.labels[i + offset] for i in np.ravel(getattr(result, end)).tolist()]
        found[f"label_{end}"] = labels if isinstance(result, Pairs) else labels[0]
    return found


def print_groups(column: str, answers: Sequence[GroupAnswer], request: Request) -> None:
    """Print a table with a row for each group, or for each of its k pairs."""
    scene = request.shown_scene()
    headings = _HEADINGS[request.topic.result]
    header = [column, "points", *headings]
    header += ["label i", "label j"] if scene.labels and "i" in headings else []
    rows = [[each.name, each.points, *cells] for each in answers for cells in _cells(each, scene)]
    print_table([header, *(row + [""] * (len(header) - len(row)) for row in rows)])


def _cells(answer: GroupAnswer, scene: Scene) -> Iterator[list[Any]]:
    match answer.result:
        case Pair(i, j, distance):
            yield [i, j, distance, *_labels(scene, i, j)]
        case Pairs(first, second, distances):
            for i, j, distance in zip(
                first.tolist(), second.tolist(), distances.tolist(), strict=True
            ):
                yield [i, j, distance, *_labels(scene, i, j)]
        case Bipartition(first, second, total):
            yield [len(first), len(second), total]
        case diameters:
            yield [] if diameters is None else [float(diameters[-1])]


def _labels(scene: Scene, i: int, j: int) -> list[str]:
    return [scene.labels[i], scene.labels[j + (scene.split or 0)]] if scene.labels else []
