"""A link keeps the example that it was written for, while the menu gives today's example."""

from urllib.parse import parse_qsl

import pytest

from algorithms.problems import PROBLEMS
from explorer.engine import Engine
from explorer.lessons.catalog import lessons
from explorer.lessons.dry_run import dry_run_stop
from explorer.state.write_link import link_query
from tests.inputs import METHODS

# What a link that names only the problem and the method opens. It must do so for ever.
RELEASED = {
    "diameter calipers": "ellipse 18 14",
    "diameter skala-majdisova": "ellipse 90 132",
    "diameter brute-force": "ellipse 10 55",
    "max-distance toussaint-mcalear": "clusters 18 861",
    "max-distance brute-force": "clusters 12 66",
    "closest-pair divide-and-conquer": "rectangle 20 2513",
    "closest-pair katoh-iwano": "halton 20 69",
    "closest-pair brute-force": "ellipse 10 55",
    "k-longest dickerson-shugart": "ellipse 30 278",
    "k-longest katoh-iwano": "ellipse 36 1139",
    "k-longest brute-force": "ellipse 10 55",
    "k-shortest katoh-iwano": "halton 44 69",
    "k-shortest brute-force": "ellipse 10 55",
    "kth-distance katoh-iwano": "halton 44 69",
    "kth-distance dickerson-shugart": "ellipse 30 278",
    "kth-distance brute-force": "ellipse 10 55",
    "diameter-sequence seqd1": "ellipse 30 278",
    "diameter-sequence seqd1-prime": "ellipse 30 278",
    "diameter-sequence seqd2": "ellipse 40 509",
    "diameter-sequence brute-force": "ellipse 10 55",
    "min-sum-bipartition hershberger": "clusters 20 376",
    "min-sum-bipartition alsuwaiyel": "clusters 20 376",
    "min-sum-bipartition brute-force": "clusters 12 66",
}
replaced = pytest.mark.parametrize(
    "method", [m for m in METHODS if m.first_example], ids=lambda m: f"{m.problem} {m.name}"
)


def opened(query):
    state = Engine(dict(parse_qsl(query))).state
    assert not state.notice_is_error, state.notice
    return state


def recipe_of(scene):
    return "{distribution} {n} {seed}".format(**scene.recipe)


def describe(example):
    return f"{example.distribution} {example.n} {example.seed}"


@pytest.mark.parametrize("name", RELEASED)
def test_a_link_without_points_opens_the_released_example(name):
    state = opened("problem={}&method={}&step=3".format(*name.split()))
    assert (recipe_of(state.scene), state.cue["step"]) == (RELEASED[name], 3)


@pytest.mark.parametrize(
    ("query", "recipe"),
    [
        ("step=40", "ellipse 18 14"),
        ("method=skala-majdisova&step=40", "ellipse 90 132"),
        ("method=skala-majdisova&embed=1", "ellipse 90 132"),
        ("method=skala-majdisova&seed=5", "ellipse 90 5"),
        ("method=skala-majdisova&n=64", "ellipse 64 132"),
        ("method=skala-majdisova&distribution=halton", "halton 90 132"),
        ("view=compare&method=skala-majdisova&versus=calipers", "ellipse 90 132"),
        ("view=compare&method=calipers&versus=skala-majdisova", "ellipse 18 14"),
        ("view=lessons&lesson=skala-majdisova&stop=1", "ellipse 90 132"),
        ("view=lessons&lesson=skala-majdisova&stop=8", "ellipse 90 5"),
    ],
)
def test_what_an_address_leaves_out_comes_from_the_released_example(query, recipe):
    assert recipe_of(opened(query).scene) == recipe


def test_handed_in_answers_are_replayed_and_marked_on_the_released_example():
    state = opened("view=lessons&lesson=skala-majdisova&stop=6")
    state.edit({"action": "replay", "stop": 2, "points": ""})
    assert recipe_of(state.scene) == "ellipse 90 132"
    assert recipe_of(state.assignment.start_request.scene) == "ellipse 90 132"


def test_an_exported_lesson_runs_the_released_example():
    lesson = lessons()["skala-majdisova"]
    film, _ = dry_run_stop(lesson, lesson.stops[1])
    assert len(film["frames"]) == 301


def test_reloading_a_plugin_keeps_the_points_of_a_link():
    state = opened("method=skala-majdisova")
    state.on_plugin_loaded([])
    assert recipe_of(state.scene) == "ellipse 90 132"


@replaced
def test_a_new_example_keeps_the_options_that_old_links_leave_out(method):
    assert method.example.options == method.first_example.options


@replaced
@pytest.mark.parametrize("start", ["", "view=compare", "problem={0.problem}&method={0.name}"])
def test_the_menu_gives_the_new_example(method, start):
    state = opened(start.format(method))
    state.choose(PROBLEMS[method.problem], "brute-force")
    state.choose(PROBLEMS[method.problem], method.name)
    assert recipe_of(state.scene) == describe(method.example) != describe(method.first_example)


@replaced
@pytest.mark.parametrize("which", ["example", "first_example"])
def test_the_written_address_restores_either_example_as_an_example(method, which):
    state = opened("")
    state.choose(PROBLEMS[method.problem], method.name)
    state.show_example(example := getattr(method, which))
    reloaded = opened(link_query(state.request())["query"])
    assert recipe_of(reloaded.scene) == describe(example)
    assert (reloaded.options, reloaded.has_own_points) == (state.options, False)
