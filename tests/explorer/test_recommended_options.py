"""A visitor who picks Katoh–Iwano gets Lee's diagram, and links that do not name it never do."""

import json
import zlib
from urllib.parse import parse_qsl

import pytest

from algorithms.problems import PROBLEMS, P
from explorer.films.make_film import make_film
from explorer.state.read_link import apply_address
from explorer.state.state import State
from explorer.state.write_link import link_query
from tests.explorer.test_excerpts import assert_drafts_match

# Checksums of the released examples' questions and choices. Handed-in links rely on them.
RELEASED_QUESTIONS = {
    "k-longest": 3187995218,
    "k-shortest": 3855082998,
    "closest-pair": 2724676620,
    "kth-distance": 1858604936,
}
every_problem = pytest.mark.parametrize("problem", RELEASED_QUESTIONS)


def picked(problem):
    state = State()
    state.choose(PROBLEMS[problem], "katoh-iwano")
    return state


def opened(query, state=None):
    apply_address(state := state or State(), dict(parse_qsl(query)))
    return state


@every_problem
def test_the_menu_gives_lee_and_the_address_says_so(problem):
    query = link_query(picked(problem).request())["query"]
    assert "neighbours=lee" in query
    film = make_film(opened(query).request())
    assert "diagram" in [frame["line"] for frame in film["frames"]]
    assert film["fault"] is None


@every_problem
def test_a_released_link_keeps_its_search_and_its_questions(problem):
    state = opened(f"problem={problem}&method=katoh-iwano")
    assert state.options["neighbours"] == "tree"
    asked = [
        [step, sorted(choice["text"] for choice in frame["question"]["choices"])]
        for step, frame in enumerate(make_film(state.request())["frames"])
        if "question" in frame
    ]
    assert zlib.crc32(json.dumps(asked).encode()) == RELEASED_QUESTIONS[problem]


def test_an_old_scene_file_keeps_its_search_when_lee_was_running():
    state = opened("problem=k-longest&method=katoh-iwano", picked("k-longest"))
    assert state.options["neighbours"] == "tree"


def test_reloading_a_plug_in_does_not_change_a_links_search():
    state = opened("method=katoh-iwano")
    state.on_plugin_loaded([])
    assert state.options["neighbours"] == "tree"


def test_the_visitors_own_choice_outlasts_a_change_of_algorithm():
    state = picked("k-longest")
    state.set_option(next(o for o in state.available_options if o.name == "neighbours"), "tree")
    state.choose(PROBLEMS["k-shortest"], "katoh-iwano")
    assert state.options["neighbours"] == "tree"


def test_a_comparison_gets_lee_only_from_the_menu():
    query = "problem=k-longest&method=dickerson-shugart&versus=katoh-iwano"
    state = opened(query, State(comparing=True))
    assert state.request(second=True).options["neighbours"] == "tree"
    state.choose_second_method("brute-force")
    state.choose_second_method("katoh-iwano")
    reloaded = State(comparing=True)
    apply_address(reloaded, state.address_params())
    assert reloaded.request(second=True).options["neighbours"] == "lee"


@pytest.mark.parametrize("after_reload", [False, True])
def test_another_metric_uses_the_tree_until_p_is_2_again(after_reload):
    state = picked("k-longest")
    if after_reload:
        state = opened(link_query(state.request())["query"])
    state.set_option(P, 1)
    assert "neighbours" not in state.options
    assert state.request().prepare().options["neighbours"] == "tree"
    assert not opened(link_query(state.request())["query"]).notice
    state.set_option(P, 2)
    assert state.options["neighbours"] == "lee"


def test_a_link_that_asks_for_lee_in_another_metric_says_so_and_runs():
    state = opened("method=katoh-iwano&neighbours=lee&p=1")
    assert "neighbours=lee works only with p = 2" in state.notice
    assert state.request().prepare().plane.p == 1


@pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])
def test_a_dragged_point_shows_the_same_steps_as_the_whole_run(problem):
    assert_drafts_match(picked(problem).request().prepare)
