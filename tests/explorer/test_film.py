import json
import re
from itertools import groupby

import numpy as np
import pytest

from algorithms.problems import PROBLEMS, K
from explorer.films.film import encode
from explorer.films.make_film import make_film
from explorer.films.request import Request
from explorer.scenes.scene import Scene
from tests.inputs import METHODS, every_awkward_input


@every_awkward_input
def test_every_method_makes_a_film_whose_points_fit_the_stage(points):
    for method in METHODS:
        options = {"k": 1} if K in PROBLEMS[method.problem].options else {}
        film = make_film(Request(method.problem, method.name, Scene(points), options))
        assert json.loads(encode(film))["answer"]["value"]
        assert film["checks"]
        assert film["fault"] is None
        assert abs(film["points"]).max() <= 1
        assert not any(np.isinf(item.get("tail", 0)).any() for item in film["items"])


@pytest.mark.parametrize(
    ("method", "n", "message"),
    [
        ("calipers", 0, "there are none"),
        ("calipers", 1, "there is only one"),
        ("brute-force", 2001, "at most 2,000 points"),
        ("calipers", 50_001, "at most 50,000 points"),
    ],
)
def test_a_refused_run_still_shows_the_points(method, n, message):
    film = make_film(Request("diameter", method, Scene.generated("gauss", n, 1)))
    assert message in film["message"]
    assert (len(film["points"]), film["frames"]) == (n, [])


def test_a_film_holds_what_changes_and_not_each_whole_scene():
    film = make_film(Request("diameter", "calipers", Scene.generated("circle", 3000, 1)))
    assert sum(len(item.get("tail", ())) for item in film["items"]) < 6 * 3000


def test_a_run_that_reaches_a_cap_keeps_its_steps(monkeypatch):
    monkeypatch.setattr("explorer.films.make_film.MAX_STEPS", 10)
    film = make_film(Request("diameter", "calipers", Scene.generated("gauss", 50, 1)))
    assert len(film["frames"]) == 11
    assert "stops after 10 steps" in film["frames"][-1]["text"]
    assert film["fault"]["step"] == 10


@pytest.mark.parametrize("method", METHODS, ids=lambda method: f"{method.problem} {method.name}")
def test_each_step_marks_a_line_that_yields_and_every_paper_asks_questions(method):
    example = method.example
    scene = Scene.generated(example.distribution, example.n, example.seed)
    film = make_film(Request(method.problem, method.name, scene, example.options))
    for file, line in {frame["source"] for frame in film["frames"]}:
        assert "yield " in film["sources"][file]["text"].splitlines()[line - 1]
    questions = [frame["question"] for frame in film["frames"] if "question" in frame]
    assert any(not q["onReason"] for q in questions) == (method.name != "brute-force")
    assert any(q["onReason"] for q in questions) or method.name == "brute-force"
    assert all(choice["right"] or choice["rebuttal"] for q in questions for choice in q["choices"])
    kinds = [re.sub(r"\S*\d\S*", "", question["text"]) for question in questions]
    assert all(len(list(alike)) < 4 for _, alike in groupby(kinds))
    assert all(any(choice["right"] for choice in q["choices"]) for q in questions)


def test_any_tied_answer_is_right():
    film = make_film(Request("diameter", "calipers", Scene.from_preset("parallel-edges")))
    questions = [frame["question"] for frame in film["frames"] if "question" in frame]
    turns = [question for question in questions if not question["onReason"]]
    right = [[c["text"] for c in question["choices"] if c["right"]] for question in turns]
    assert right == [["1"], ["2", "5"], ["0", "3"]]
