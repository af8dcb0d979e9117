"""The questions of Predict: their words and pictures, and which of them are asked."""

import re
from collections.abc import Iterable
from itertools import groupby

import numpy as np

from algorithms.stepping.question import Choice, Question
from explorer.films import film
from explorer.films.pools import Pools

_PER_PHASE = 6
_MOST_ALIKE_RUNNING = 3
_NAME_OR_NUMBER = re.compile(r"\w*\d[\w.]*")


def prediction(question: Question, pools: Pools, gone: Iterable[int]) -> film.Prediction:
    """`gone` is how many points of each set are out of play while it is asked."""
    plane = pools.projection.plane

    def choice(value: Choice, rebuttal: str) -> film.Choice:
        points = [] if isinstance(value, str) else np.ravel(value).tolist()
        text = "–".join(map(plane.name, points)) or str(value)
        right = value in question.right
        return {"text": text, "points": points, "right": right, "rebuttal": rebuttal}

    about = "" if question.about is None else plane.name(question.about)
    rebuttals = [*question.rebuttals, *[""] * len(question.choices)]
    asked: film.Prediction = {
        "text": question.text.replace("{about}", about),
        "about": question.about,
        "choices": list(map(choice, question.choices, rebuttals)),
        "onReason": question.on_reason,
    }
    if question.shapes:
        asked["picture"] = pools.picture("", question.shapes, gone)
    return asked


def thin_questions(frames: list[film.Frame]) -> None:
    """The ninetieth of a kind teaches nothing. Those on a reason all stay."""
    phases: dict[str, list[film.Frame]] = {}
    for frame in frames:
        if "question" in frame and not frame["question"]["onReason"]:
            phases.setdefault(frame["phase"], []).append(frame)
    for phase in phases.values():
        _spread(phase, _PER_PHASE)
    asking = [frame for frame in frames if "question" in frame]
    for alike in [list(group) for _, group in groupby(asking, _kind)]:
        if not alike[0]["question"]["onReason"]:
            _spread(alike, _MOST_ALIKE_RUNNING)


def _kind(frame: film.Frame) -> str:
    return _NAME_OR_NUMBER.sub("", frame["question"]["text"])


def _spread(frames: list[film.Frame], most: int) -> None:
    kept = np.linspace(0, len(frames) - 1, most).round()
    for number, frame in enumerate(frames):
        if number not in kept:
            del frame["question"]
