"""The questions that Predict mode asks: converting them for the film, and limiting their number."""

import re
from collections.abc import Iterable
from itertools import chain, groupby, repeat

import numpy as np

from algorithms.stepping.question import Choice, Question
from explorer.films import film
from explorer.films.mentions import find_mentions
from explorer.films.pools import Pools

_MAX_PER_PHASE = 6
_MAX_SIMILAR_IN_A_ROW = 3
_NAME_OR_NUMBER = re.compile(r"\w*\d[\w.]*")


def make_prediction(question: Question, pools: Pools, gone: Iterable[int]) -> film.Prediction:
    """Convert a story's question to the form that the film stores.

    `gone` is the number of eliminated points in each set while the question is asked.
    """
    plane = pools.projection.plane

    def choice(value: Choice, rebuttal: str, note: str) -> film.Choice:
        points = [] if isinstance(value, str) else np.ravel(value).tolist()
        named = (mention["points"] for mention in find_mentions(rebuttal, "", {}, {}, plane))
        return {
            "text": "–".join(map(plane.name, points)) or str(value),
            "points": points,
            "right": value in question.right,
            "rebuttal": rebuttal,
            "pairs": [(ends[0], ends[1]) for ends in named if len(ends) == 2],
            "note": note,
        }

    about = "" if question.about is None else plane.name(question.about)
    rebuttals, notes = (chain(each, repeat("")) for each in (question.rebuttals, question.notes))
    asked: film.Prediction = {
        "text": question.text.replace("{about}", about),
        "about": question.about,
        "choices": list(map(choice, question.choices, rebuttals, notes)),
        "onReason": question.on_reason,
    }
    if question.shapes:
        asked["picture"] = pools.picture("", question.shapes, gone)
    return asked


def thin_questions(frames: list[film.Frame]) -> None:
    """Delete repetitive questions from the frames, in place.

    Answering the same kind of question many times teaches nothing. So only a few questions are kept
    in each phase, and only a few similar ones in a row. Questions with `onReason` are always kept.
    """
    phases: dict[str, list[film.Frame]] = {}
    for frame in frames:
        if "question" in frame and not frame["question"]["onReason"]:
            phases.setdefault(frame["phase"], []).append(frame)
    for phase in phases.values():
        _keep_evenly(phase, _MAX_PER_PHASE)
    asking = [frame for frame in frames if "question" in frame]
    for similar in [list(group) for _, group in groupby(asking, _template)]:
        if not similar[0]["question"]["onReason"]:
            _keep_evenly(similar, _MAX_SIMILAR_IN_A_ROW)


def _template(frame: film.Frame) -> str:
    """Return the text of a frame's question without its point names and numbers."""
    return _NAME_OR_NUMBER.sub("", frame["question"]["text"])


def _keep_evenly(frames: list[film.Frame], limit: int) -> None:
    """Delete the question from all but `limit` evenly spaced frames."""
    kept = np.linspace(0, len(frames) - 1, limit).round()
    for number, frame in enumerate(frames):
        if number not in kept:
            del frame["question"]
