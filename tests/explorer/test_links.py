import base64
import json
import zlib
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.problems import PROBLEMS
from explorer.exports import export
from explorer.reading.columns import guess_columns
from explorer.reading.detect_format import read_sheet
from explorer.reading.extract_scene import extract_scene
from explorer.scenes.scene import Scene
from explorer.scenes.scene_file import unpack
from explorer.state.read_link import apply_address
from explorer.state.state import State
from explorer.state.write_link import MAX_QUERY, link_query
from tests.inputs import HOSTILE_LABELS, METHODS, tied_points

# Written by version 1 of each format. They must open like this for ever.
LINK_1 = (
    "v=1&problem=k-longest&method=katoh-iwano&k=2&p=inf&as_printed=false&step=3&points="
    "eJyrVkrLL8pNLFGyUkpLLCrIz8wr0S1OTs1LVdJRKkstKs7Mz1OyMtRRAssUK1lFRxvoGe"
    "gAcaxOtDGQZQJmGegZ6ugapeoaWMbG1gIAc9sY7g"
)
SCENE_1 = (
    '{"format":"farpoint-scene","version":1,"settings":{"problem":"max-distance","method":'
    '"brute-force","step":"2"},"split":1,"labels":["a","b","c"],"points":[[0,0],[3,4],[1,1]]}'
)
FIRST_POINTS_OF_SEED_1 = {
    "ellipse": [-0.82775819, -0.04311797],
    "rectangle": [0.11821625, 3.15324587],
    "halton": [-2.56713867, 0.51585124],
    "gauss": [0.69116838, 1.1502654],
    "gauss-ring": [-5.13287423, -0.26737169],
    "circle": [-3.98897079, -0.29683671],
    "grid": [1.0, 2.0],
    "clusters": [-2.67808675, 2.11268134],
}


def opened(query):
    state = State()
    step = apply_address(state, dict(parse_qsl(query)) if isinstance(query, str) else query)
    return state, step


def packed(document):
    return base64.urlsafe_b64encode(zlib.compress(document.encode())).decode()


def test_links_and_scene_files_of_version_1():
    state, step = opened(LINK_1)
    assert (state.method.name, state.options["k"], state.options["p"]) == ("katoh-iwano", 2, np.inf)
    assert (state.scene.points.tolist(), step) == ([[0, 0], [3, 4], [0.1, -2e-9]], 3)
    sheet = read_sheet(SCENE_1.encode(), "scene")
    scene = extract_scene(sheet, guess_columns(sheet)).scene
    assert (scene.split, scene.labels, scene.points[1].tolist()) == (1, ["a", "b", "c"], [3, 4])
    state, step = opened(sheet.settings)
    assert (state.problem.name, state.method.name, step) == ("max-distance", "brute-force", 2)


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_a_seed_in_an_old_link_still_gives_its_points(name):
    assert generate(name, 9, 1)[0].tolist() == pytest.approx(FIRST_POINTS_OF_SEED_1[name])


@pytest.mark.parametrize("method", METHODS, ids=lambda method: f"{method.problem} {method.name}")
@settings(max_examples=4)
@given(points=tied_points(min_size=3), labelled=st.booleans())
def test_a_link_restores_the_run(method, points, labelled):
    state = State()
    state.choose(PROBLEMS[method.problem], method.name)
    labels = [HOSTILE_LABELS[i % 3] for i in range(len(points))] if labelled else None
    state.set_scene(Scene(points, 1, labels=labels))
    # An option that was cleared must not return to the example's value.
    for option in state.available_options:
        state.set_option(option, 2 if option.required else None)
    before, after = state.request(), opened(link_query(state.request())["query"])[0].request()
    assert (after.problem, after.method, after.options) == (
        method.problem,
        method.name,
        before.options,
    )
    assert (after.scene.split, after.scene.labels) == (1, labels)
    assert after.scene.points.tobytes() == points.tobytes()


def test_points_too_many_for_a_link_are_kept_or_saved():
    state = State()
    state.set_scene(Scene(points := generate("gauss", 2000)))
    link = link_query(state.request())
    assert len(link["query"]) < MAX_QUERY
    sheet = read_sheet(export(state.request(), "scene", 5).data, "scene")
    for scene in unpack(link["kept"]), extract_scene(sheet, guess_columns(sheet)).scene:
        assert np.array_equal(scene.points, points)


def test_a_link_cut_off_anywhere_says_so_and_the_page_works():
    for end in range(len("v=1"), len(LINK_1)):
        state, _ = opened(LINK_1[:end])
        assert "cut off" in state.notice
        assert len(state.scene) > 2


def scene(**fields):
    document = {"format": "farpoint-scene", "version": 1, "points": [[0, 0], [1, 1]]}
    return packed(json.dumps(document | fields))


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"v": "2", "n": "3"}, "newer farpoint"),
        ({"points": scene(version=2)}, "newer farpoint"),
        ({"points": scene()[:20] + "x" + scene()[21:]}, "have been changed"),
        ({"points": "é!"}, "have been changed"),
        ({"points": packed("[" * 100_000)}, "have been changed"),
        ({"points": packed(" " * 10**8)}, "unpack to more than 4 MB"),
        ({"points": scene(points=[[0, "a"]])}, "not a real number"),
        ({"points": scene(points=[[0, float("nan")]])}, "not finite"),
        ({"points": scene(points=None)}, "must have the shape"),
        ({"points": scene(split=3)}, "its split"),
        ({"points": scene(labels=["a"])}, "one label for each"),
        ({"n": "1000001"}, "at most 1,000,000"),
        ({"method": "skala-majdisova", "grid": "1001"}, "at most 1,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_link_gives_a_sentence_and_an_example(query, message):
    state, _ = opened(query)
    assert message in state.notice
    assert len(state.scene) == (state.method.first_example or state.method.example).n


def test_a_comparison_keeps_the_options_of_its_second_algorithm():
    state = State(comparing=True)
    apply_address(state, {"method": "calipers", "versus": "skala-majdisova", "grid": "3"})
    assert state.request(second=True).options == {"grid": 3}


def test_a_link_that_names_only_a_method_means_the_problem_that_it_always_did():
    state = State()
    apply_address(state, {"method": "katoh-iwano"})
    assert state.problem.name == "k-longest"
