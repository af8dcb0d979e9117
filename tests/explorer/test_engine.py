"""The engine, driven as a host drives it, with no page."""

import json

import pytest

from algorithms.problems import PROBLEMS
from explorer.engine import Engine
from explorer.films.film import encode
from explorer.films.make_film import make_film
from explorer.lessons.catalog import lessons

ADD = {"action": "add", "x": 9, "y": 9, "number": 1, "serial": 7}


class Host:
    """Connects to every player, and notes each order as (mode, kind, arguments…)."""

    def __init__(self, query, **more):
        self.engine, self.orders = Engine(query, **more), []
        for mode in self.engine.modes:
            self.engine.connect(mode, Maker(mode, self.orders))


class Maker:
    def __init__(self, mode, orders):
        self._mode, self._orders = mode, orders

    def __getattr__(self, kind):
        return lambda *arguments: self._orders.append((self._mode, kind, *arguments))


@pytest.mark.parametrize(
    ("query", "view", "modes"),
    [
        ({}, "explore", ["whole"]),
        ({"view": "moon"}, "explore", ["whole"]),
        ({"view": "lessons"}, "gallery", ["whole"]),
        ({"view": "lessons", "stop": "2"}, "lessons", ["whole"]),
        ({"view": "compare"}, "compare", ["left", "right"]),
        ({"view": "compare", "embed": "1"}, "embed", ["embed"]),
    ],
)
def test_the_address_chooses_the_players(query, view, modes):
    engine = Engine(query)
    assert (engine.view, engine.modes, engine.state.can_undo) == (view, modes, False)


def test_an_edit_orders_one_film_whose_delivery_answers_it():
    host = Host({"n": "4", "step": "3"})
    host.engine.receive("whole", ADD)
    ((_, kind, request),) = host.orders
    message = json.loads(host.engine.delivery("whole", encode(make_film(request))))
    assert (kind, len(request.scene), message["cue"]["step"]) == ("make_film", 5, 3)
    assert message["live"].items() >= {("commands", 1), ("edits", 7), ("canUndo", True)}
    assert message["film"]["answer"]


def test_an_edit_in_a_comparison_orders_both_films():
    host = Host({"view": "compare", "method": "calipers", "versus": "brute-force"})
    host.engine.receive("right", ADD)
    assert [(mode, request.method) for mode, _, request in host.orders] == [
        ("left", "calipers"),
        ("right", "brute-force"),
    ]
    answered = [json.loads(host.engine.delivery(m, "{}"))["live"] for m in ("left", "right")]
    assert [live["commands"] for live in answered] == [0, 1]


def test_a_menu_orders_a_film_too():
    host = Host({})
    with host.engine.state.user_action():
        host.engine.state.choose(PROBLEMS["closest-pair"])
    assert [request.problem for _, _, request in host.orders] == ["closest-pair"]


@pytest.mark.parametrize(
    ("action", "kind"),
    [("undo", "make_film"), ("explode", "make_film"), ("cancel", "cancel"), ("export", "export")],
)
def test_a_command_that_changes_nothing_is_still_answered(action, kind):
    host = Host({})
    host.engine.receive("whole", {"action": action, "number": 1})
    assert [order[1] for order in host.orders] == [kind]


def test_commands_wait_for_pending_points():
    host = Host({"n": "20000"}, has_jobs=True)
    host.engine.order_film("whole")
    host.engine.receive("whole", ADD)
    assert host.orders == [("whole", "wait")]
    host.engine.state.finish_loading(host.engine.state.pending.make())
    assert len(host.orders[-1][2].scene) == 20_001


def test_a_stop_is_opened_by_its_number_and_its_film_names_the_next_lesson():
    first, second, *_ = lessons().values()
    host, last = Host({"view": "lessons", "lesson": first.name}), first.path[-1]
    host.engine.receive(
        "whole", {"action": "replay", "stop": last.number, "points": "", "number": 1}
    )
    ((_, _, request),) = host.orders
    homework = make_film(request)["homework"]
    assert (homework["html"], homework["nextLesson"]["name"]) == (last.html, second.name)


@pytest.mark.parametrize("query", [{"lesson": "moon"}, {"lesson": "calipers", "stop": "99"}])
def test_an_unknown_stop_opens_the_start_of_a_lesson_with_an_error(query):
    engine = Engine({"view": "lessons", **query})
    assert (engine.lesson.stop, engine.state.notice_is_error) == (
        lessons()["calipers"].path[0],
        True,
    )
