"""The building blocks work wherever the explorer shows a run, and are offered nowhere else."""

import json
from dataclasses import replace

import numpy as np
import pytest

import algorithms
from algorithms.problems import TOPICS
from explorer.engine import Engine
from explorer.exports import export
from explorer.films.film import encode
from explorer.films.make_film import make_film
from explorer.scenes.scene import Scene
from tests.explorer.test_excerpts import assert_drafts_match
from tests.inputs import AWKWARD
from tests.player.test_motion import HERE, node

every_block = pytest.mark.parametrize("name", TOPICS["building-blocks"].methods)


def request_for(name, **query):
    return Engine({"problem": "building-blocks", "method": name, **query}).request("whole")


@every_block
def test_the_example_has_a_key_step_at_every_line_and_no_answer(name):
    film = make_film(request_for(name))
    assert {frame["line"] for frame in film["frames"] if frame["key"]} == dict(
        film["pseudocode"]
    ).keys()
    assert not {"answer", "work", "whyNot"} & film.keys()
    assert (film["opening"]["guess"], film["checks"], film["fault"]) == (None, [], None)


@every_block
def test_every_awkward_input_gives_a_whole_film(name):
    for title, points in AWKWARD.items():
        film = make_film(replace(request_for(name), scene=Scene(np.array(points[:8], float))))
        assert film["frames"], (title, film["message"])
        assert not film["fault"], (title, film["frames"][-1]["text"])
        encode(film)  # it refuses a number that is not finite


@every_block
def test_a_drag_can_be_answered_by_an_excerpt(name):
    assert_drafts_match(request_for(name).prepare)


def test_the_steps_move_with_no_jump():
    films = {name: make_film(request_for(name)) for name in TOPICS["building-blocks"].methods}
    reports = json.loads(node(HERE / "check_films.js", text=encode(films)))
    assert {name: report["faults"] for name, report in reports.items()} == {n: [] for n in films}


def test_a_picture_shows_the_probe_at_rest():
    request = request_for("farthest-voronoi")
    frames = make_film(request)["frames"]
    step = [frame["line"] for frame in frames].index("diagram")
    ((site, _),) = frames[step]["tags"]
    assert f"farthest: {site}" in export(request, "svg", step + 1).data.decode()
    with pytest.raises(ValueError, match="has no answer"):
        export(request, "answer")


def test_the_library_and_compare_do_not_offer_them():
    with pytest.raises(ValueError, match="There is no problem 'building-blocks'"):
        algorithms.steps("building-blocks", [(0, 0), (1, 1)], method="voronoi")
    state = Engine({"view": "compare", "problem": "building-blocks", "n": "9"}).state
    assert (state.problem.name, len(state.scene), state.notice) == ("diameter", 9, "")
