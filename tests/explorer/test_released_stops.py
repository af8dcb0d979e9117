"""A link to a stop of a released lesson opens the same stage, and handed-in answers still fit.

released_stops.json has `describe` of every stop, as release a9082cf made it. A handed-in answer is
the text of a choice, so the order of the choices is free to change.
"""

import json
import zlib
from pathlib import Path

import pytest

from explorer.engine import Engine
from explorer.films.make_film import make_film
from explorer.lessons.catalog import lessons
from explorer.lessons.span import opening_step

RELEASED = json.loads(Path(__file__).with_name("released_stops.json").read_text())


def describe(name, number):
    engine = Engine({"view": "lessons", "lesson": name, "stop": str(number)})
    assert not engine.state.notice_is_error
    film, stop = make_film(engine.request("whole")), engine.lesson.stop
    frames, points = film["frames"], film["points"].astype(float).round(5) + 0.0
    opens = [key for key in ("question", "proof", "why", "predict") if engine.state.cue.get(key)]
    questions = [
        (step, sorted((choice["text"], choice["right"]) for choice in frame["question"]["choices"]))
        for step, frame in enumerate(frames)
        if "question" in frame
    ]
    step = f"step {opening_step(film, stop.query) + 1} of {len(frames)} {'+'.join(opens)}".strip()
    return (
        f"{film['run']}, points {zlib.crc32(points.tobytes()):08x}, {step}, "
        f"questions {zlib.crc32(repr(questions).encode()):08x}{', task' if stop.task else ''}"
    )


@pytest.mark.parametrize("name", RELEASED)
def test_every_stop_has_its_points_its_step_and_its_questions(name):
    assert [describe(name, n + 1) for n in range(len(RELEASED[name]))] == RELEASED[name]


@pytest.mark.parametrize("name", RELEASED)
def test_the_released_task_is_still_one_task_of_one(name):
    lesson = lessons()[name]
    (number,) = (n for n, stage in enumerate(RELEASED[name], 1) if stage.endswith("task"))
    counts_for = lesson.stops[number].replaced_by or number
    assert [stop.number for stop in lesson.path if stop.task] == [counts_for]
