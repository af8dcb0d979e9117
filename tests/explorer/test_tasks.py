import math
import re
from dataclasses import replace

import numpy as np
import pytest

from explorer.films.make_film import make_film
from explorer.films.request import Request
from explorer.lessons.catalog import lessons
from explorer.lessons.navigation import assignment_of
from explorer.lessons.tasks import parse_task
from explorer.scenes.scene import Scene

KITE = Scene(np.array([(0, 0), (5, 1), (10, 0), (5, 4), (5, -3)], float))
START = Request("diameter", "calipers", KITE)


def judged(condition, scene, start=START, hint="", **changes):
    lesson = lessons()["calipers"]
    stop = replace(lesson.path[0], task=parse_task("Do it.", condition, hint))
    assignment = replace(assignment_of(lesson, stop), request=start)
    request = replace(start, scene=scene, assignment=assignment, **changes)
    return make_film(request)["homework"]["task"]


@pytest.mark.parametrize(
    ("condition", "scene", "done"),
    [
        ("moved = 1 and pairs != start", KITE.moved(3, 5, 9), True),
        ("moved = 1 and pairs != start", KITE.moved(2, 11, 0), False),
        ("moved = 1 and pairs != start", KITE.moved(3, 5, 9).moved(1, 5, 2), False),
        ("moved = 1 and pairs != start", KITE.added(5, 9), False),
        ("moved = 0 and removed = 1 and pairs = start", KITE.without([1]), True),  # 2 becomes 1
        ("added = 1 and moved = 0 and points = 6", KITE.added(0, 0), True),
        ("length = 10 and length >= start and length < 10.5", KITE, True),
        ("length > start", KITE.moved(2, 10 + 1e-12, 0), True),
        ("eliminated < start", KITE.moved(1, 9, 3), True),
        ("distances > points", KITE, False),
        ("steps at answer = 1 and steps > 1", KITE, True),
        ('steps saying "THE HULL HAS" > 0', KITE, True),
        ('steps saying "this and that = 1" = 0', KITE, True),
        ('steps showing "eliminated" > 0', KITE.without([1]), False),
        ("points = 1", KITE.without([0, 1, 2, 3]), False),  # there is no run
    ],
)
def test_a_condition_is_judged_on_the_run(condition, scene, done):
    state = judged(condition, scene)
    assert (state["done"], bool(state["note"])) == (done, not done)


def test_a_task_may_use_the_words_of_the_release():
    start = Request("diameter", "skala-majdisova", KITE)
    for words in 'showing "d max"', 'saying "pseudo-angles"', 'saying "eight sectors"':
        assert judged(f"steps {words} > 0", KITE, start)["done"]


def test_what_is_lacking_is_said():
    twice = KITE.moved(3, 5, 9).moved(1, 5, 2)
    assert judged("moved = 1", twice)["note"] == "You have moved 2 points, and the task asks for 1."
    assert "a task for" in judged("points = 5", KITE, method="brute-force")["note"]


def test_a_hint_replaces_the_failed_clause_unless_too_many_points_were_changed():
    condition, once = 'moved = 1 and steps saying "moon" > 0', KITE.moved(3, 5, 9)
    assert judged(condition, once, hint="Look up.")["note"] == "Look up."
    assert "moved 2 points" in judged(condition, once.moved(1, 5, 2), hint="Look up.")["note"]


def test_a_point_added_to_the_first_set_renumbers_nothing():
    two = replace(KITE, split=2)
    start = Request("max-distance", "brute-force", two)
    assert judged("added = 1 and pairs = start", two.added(4, 0, to_first=True), start)["done"]


@pytest.mark.parametrize(
    ("condition", "complaint"),
    [
        ("", "no comparison"),
        ("moved == 1", "no comparison"),
        ("moved = 1 or added = 1", "no comparison"),
        ("move = 1", "cannot read 'move'"),
        ("moved = one", "cannot read 'one'"),
        ("pairs > start", "pairs != start"),
        ("moved = pairs", "no number"),
        ('steps saying "open > 0', "no comparison"),
    ],
)
def test_a_bad_condition_is_refused(condition, complaint):
    with pytest.raises(ValueError, match=re.escape(complaint)):
        parse_task("Do it.", condition)


def with_a_ring(scene):
    for turn in range(16):
        scene = scene.added(7 * math.cos(0.39 * turn), 9 * math.sin(0.39 * turn))
    return scene


def moving(point, x, y):
    return lambda scene: scene.moved(point, x, y)


SOLUTIONS = {
    ("calipers", 4): moving(3, -1, -1),
    ("toussaint-mcalear", 4): moving(2, 0, 0),
    ("skala-majdisova", 2): moving(10, 0, 0),
    ("skala-majdisova", 17): moving(10, 3, 4),
    ("dickerson-shugart", 2): with_a_ring,
    ("dickerson-shugart", 16): moving(25, 0, 0),
    ("divide-and-conquer", 3): moving(12, 0, 0),
    ("divide-and-conquer", 13): moving(12, 0, 0),
    ("katoh-iwano", 3): moving(8, 0, 0),
    ("katoh-iwano", 19): moving(8, 0, 0),
    ("diameter-sequence", 11): moving(15, 12, 9),
    ("alsuwaiyel", 5): moving(0, 0, 40),
    ("hershberger", 5): moving(0, 0, 0),
    ("hershberger", 15): moving(0, 0, 0),
}
TASKS = [(name, n) for name, it in lessons().items() for n, stop in it.stops.items() if stop.task]


@pytest.mark.parametrize(("name", "number"), TASKS)
def test_each_of_our_tasks_has_a_hint_is_open_and_can_be_done(name, number):
    lesson = lessons()[name]
    assignment = assignment_of(lesson, lesson.stops[number])
    start = replace(assignment.start_request, assignment=assignment)
    solved = replace(start, scene=SOLUTIONS[name, number](start.shown_scene()))
    before, after = (make_film(request)["homework"] for request in (start, solved))
    assert assignment.stop.task.hint
    assert (before["own"], before["task"]["done"]) == (False, False)
    assert (after["own"], after["task"]["done"]) == (True, True)


def test_points_that_another_machine_generated_have_not_moved():
    start = replace(START, scene=Scene.generated("ellipse", 12, 1))
    elsewhere = Scene(np.nextafter(start.scene.points, 9)).moved(0, 9, 9)
    assert judged("moved = 1", elsewhere, start)["done"]
    assert judged("moved = 1", KITE.moved(1, np.nextafter(5, 9), 1))["done"]  # these are exact
