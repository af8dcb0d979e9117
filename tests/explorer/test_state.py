import numpy as np
import pytest

from algorithms.problems import PROBLEMS, K
from explorer.scenes.recipe import N
from explorer.scenes.scene import Scene
from explorer.state.read_link import apply_address
from explorer.state.state import State


@pytest.fixture
def state():
    state = State()
    state.set_scene(Scene(np.array([(3.0, 0), (0, 0), (2, 0), (1, 0)])))
    return state


def xs(state):
    return state.scene.points[:, 0].tolist()


def test_each_algorithm_brings_its_example_until_the_visitor_has_points():
    state = State()
    state.choose(PROBLEMS["diameter"], "skala-majdisova")
    assert len(state.scene) == state.method.example.n
    state.edit({"action": "add", "x": 1, "y": 2})
    mine = state.scene
    state.choose(PROBLEMS["k-longest"])
    assert state.scene is mine


def test_undo_and_redo(state):
    state.edit({"action": "move", "index": 0, "x": 7, "y": 0})
    state.edit({"action": "move", "index": 0, "x": 8, "y": 0, "amend": True})
    state.edit({"action": "delete", "indices": [1, 2]})
    assert xs(state) == [8, 1]
    for action, wanted in ("undo", [8, 0, 2, 1]), ("undo", [3, 0, 2, 1]), ("redo", [8, 0, 2, 1]):
        state.edit({"action": action})
        assert xs(state) == wanted
    state.edit({"action": "clear"})
    assert (xs(state), state.can_redo) == ([], False)


def test_two_sets_start_as_the_left_and_right_halves(state):
    state.choose(PROBLEMS["max-distance"])
    state.edit({"action": "add", "x": 9, "y": 0, "second": False})
    state.edit({"action": "add", "x": -9, "y": 0, "second": True})
    state.edit({"action": "delete", "indices": [0]})
    assert [points[:, 0].tolist() for points in state.scene.sets(2)] == [[1, 9], [2, 3, -9]]


@pytest.mark.parametrize(
    "command",
    [
        {"action": "move", "index": 4, "x": 0, "y": 0},
        {"action": "delete", "indices": [-1]},
        {"action": "add", "x": None, "y": 0},
        {"action": "explode"},
    ],
)
def test_a_bad_edit_changes_nothing(state, command):
    with state.user_action():
        state.edit(command)
    assert (xs(state), state.notice_is_error) == ([3, 0, 2, 1], True)


def test_too_many_points_are_refused_before_they_are_made(state):
    with state.user_action():
        state.edit_recipe(N, 10**12)
    assert (xs(state), state.notice) == (
        [3, 0, 2, 1],
        "n must be at most 1,000,000, not 1000000000000.",
    )


def test_only_the_examples_k_shrinks_to_fit(state):
    state.choose(PROBLEMS["k-longest"], "dickerson-shugart")
    assert state.options["k"] == 6
    state.set_option(K, 7)
    assert state.options["k"] == 7


def test_the_address():
    state = State()
    query = {"problem": "k-longest", "method": "brute-force", "n": "7", "k": "3", "p": "inf"}
    assert apply_address(state, query | {"step": "9"}) == 9
    assert (len(state.scene), state.options) == (7, {"k": 3, "p": np.inf})
    assert state.notice == ""


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"problem": "width"}, "no problem 'width'"),
        ({"problem": "diameter", "method": "dickerson-shugart"}, "no steppable method"),
        ({"distribution": "moon"}, "distribution must be one of"),
        ({"seed": "-1"}, "seed must be at least 0"),
        ({"step": "0"}, "step must be at least 1"),
        ({"method": "dickerson-shugart", "p": "1"}, "only with p = 2"),
    ],
)
def test_a_bad_value_in_the_address_is_named_and_the_rest_stand(query, message):
    state = State()
    apply_address(state, query | {"n": "7"})
    assert message in state.notice
    assert len(state.scene) == 7


def test_edits_sent_again_are_all_made_or_else_counted(state):
    add = {"action": "add", "x": 9, "y": 0}
    state.clear_history()
    state.replay_edits([add, add, {"action": "undo"}, {"action": "delete", "indices": [0]}])
    assert xs(state) == [0, 2, 1, 9]
    state.clear_history()
    with pytest.raises(ValueError, match="2 could not be made"):
        state.replay_edits([{"action": "undo"}, {"action": "delete", "indices": [7]}, add])
    assert xs(state) == [0, 2, 1, 9, 9]


def test_other_points_do_not_pass_for_those_that_a_tab_has_lost(state):
    state.restore(None, state.scene.fingerprint())
    scene = state.scene
    others = scene.moved(0, 5, 0), Scene(scene.points, 2), Scene(scene.points, labels=[*"abcd"])
    for other in others:
        with pytest.raises(ValueError, match="Load them again"):
            state.restore(None, other.fingerprint())


def test_undo_takes_the_generators_controls_back_too():
    state = State()
    before = state.recipe
    state.edit_recipe(N, 7)
    state.edit({"action": "undo"})
    assert state.recipe == before


@pytest.fixture
def loading():
    """A state that has four points of its own, and is waiting for many more."""
    state = State(has_jobs=True)
    state.edit_recipe(N, 4)
    state.edit_recipe(N, 20_000)
    assert len(state.scene) == 4
    return state


def test_pending_points_are_one_step_to_undo_and_edits_wait_for_them(loading):
    loading.edit_recipe(N, 30_000)
    for _ in range(2000):
        loading.after_loading(lambda: sizes.append(len(loading.scene)))
    sizes = []
    loading.finish_loading(loading.pending.make())
    loading.edit({"action": "undo"})
    assert (sizes, len(loading.scene), loading.recipe.n) == ([30_000] * 2000, 4, 4)


def test_other_points_take_the_place_of_pending_ones(loading):
    late = loading.pending.make()
    loading.use_preset("two-points")
    loading.finish_loading(late)
    assert len(loading.scene) == 2


def test_points_that_cannot_be_made_leave_all_as_it_was(loading):
    loading.show_error("In the address: a fault.")
    loading.finish_loading("The server is full.")
    assert loading.notice == "In the address: a fault. The server is full."
    assert (len(loading.scene), loading.recipe.n, loading.pending) == (4, 4, None)
    loading.edit({"action": "undo"})
    assert (len(loading.scene), loading.can_undo) == (loading.method.example.n, False)
