import json
import queue

import numpy as np
import pytest

from algorithms.problems import PROBLEMS, K
from explorer import jobs
from explorer.frames.film import encode, make_film
from explorer.request import Request
from explorer.scene import Scene
from tests.inputs import every_awkward_input

METHODS = [method for problem in PROBLEMS.values() for method in problem.methods.values()]


@every_awkward_input
def test_every_method_makes_a_film_whose_points_fit_the_stage(points):
    for method in METHODS:
        options = {"k": 1} if K in PROBLEMS[method.problem].options else {}
        film = make_film(Request(method.problem, method.name, Scene(points), options))
        assert json.loads(encode(film))["answer"]["value"]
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


def test_a_job_stops_at_the_cap_on_steps(monkeypatch):
    monkeypatch.setattr(jobs, "MAX_STEPS", 10)
    films = queue.Queue()
    jobs.Job(Request("diameter", "calipers", Scene.generated("gauss", 50, 1)), print, films.put)
    assert "stops a run after 10 steps" in json.loads(films.get(timeout=60))["message"]
