"""The static site's engine, run natively, with this test in the place of the page."""

import json
import pickle
from itertools import count
from types import SimpleNamespace

import pytest

from algorithms.problems import TOPICS
from explorer.engine import Engine
from explorer.films.make_film import make_film
from explorer.site.in_browser import film_maker
from explorer.site.in_browser.film_maker import film_key, linked_json
from explorer.site.in_browser.visit import Visit


class Page:
    def __init__(self, query, in_advance=()):
        self.heard = []
        self.visit = Visit(lambda *message: self.heard.append((*message, None)[:2]), in_advance)
        self.send({"type": "open", "query": query})

    def send(self, *messages, payload=None):
        for message in messages:
            self.visit.receive(message, payload)
        while self.visit.catch_up():
            pass

    def all(self, kind):
        return [(message, payload) for message, payload in self.heard if message["type"] == kind]

    @property
    def films(self):
        return [json.loads(payload)["film"] for _, payload in self.all("channel") if payload]

    def finish_job(self, text):
        ticket = self.all("job")[-1][0]["ticket"]
        self.send({"type": "report", "ticket": ticket, "state": "done"}, payload=text)


def command(number, **fields):
    return {"type": "command", "mode": "whole", "command": {"number": number, **fields}}


def field(name, value):
    return {"type": "field", "name": name, "value": value}


def test_the_menus_come_from_the_registry():
    page = Page({})
    for name, problem in TOPICS.items():
        page.send(field("problem", name))
        problems, methods, *_ = page.all("sidebar")[-1][0]["sections"]["question"]
        assert list(dict(problems["choices"])) == list(TOPICS)
        assert list(dict(methods["choices"])) == list(problem.methods)
        assert page.films[-1]["run"] == f"{name} {next(iter(problem.methods))}"


def test_a_bad_value_is_told_and_the_field_gets_its_old_value_back():
    page = Page({"problem": "k-longest", "k": "3"})
    page.send(field("k", "many"))
    sidebar = page.all("sidebar")[-1][0]
    assert (sidebar["notice"], sidebar["isError"]) == (
        "k must be a whole number, not 'many'.",
        True,
    )
    assert {it["name"]: it.get("value") for it in sidebar["sections"]["question"]}["k"] == "3"


def test_edits_that_waited_make_one_film():
    page = Page({"n": "5"})
    page.send(*(command(i, action="add", x=i, y=9) for i in (1, 2, 3)))
    assert len(page.films) == 2
    assert "points=" in page.films[-1]["link"]["query"]


def test_a_film_made_in_advance_serves_only_its_own_run():
    page = Page({}, {film_key(Engine({}), "whole"): ["example.bin"]})
    assert ([it["film"] for it, _ in page.all("advance")], page.films) == ([["example.bin"]], [])
    page.send(command(1, action="why", pair="0,1"))
    page.send(command(2, action="add", x=0, y=0))
    assert (len(page.all("advance")), len(page.films)) == (1, 2)


def test_the_late_result_of_a_replaced_job_is_dropped():
    page = Page({"n": "5000"})
    ((job, pickled),) = page.all("job")
    assert pickle.loads(pickled)[0] == "make_film"
    page.send(field("n", "6"))
    assert page.all("cancel")[0][0]["ticket"] == job["ticket"]
    films = len(page.films)
    page.finish_job("{}")
    assert len(page.films) == films


@pytest.fixture
def slow_steps(monkeypatch):
    """Make each step of a run seem to take about a tenth of a second."""
    monkeypatch.setattr(film_maker, "time", SimpleNamespace(monotonic=count(0, 0.06).__next__))


def test_a_slow_run_pauses_and_goes_on_to_the_same_film(slow_steps):
    query = {"method": "brute-force", "n": "12"}
    page, request = Page(query), Engine(query).request("whole")
    still, film = page.films
    assert (still["frames"], page.all("job")) == ([], [])
    assert film == json.loads(linked_json(make_film(request), request))


def test_a_change_during_a_pause_replaces_the_run(slow_steps):
    page = Page({"method": "brute-force", "n": "2"})
    page.visit.receive(field("n", "12"), None)
    assert page.visit.catch_up()
    page.send(field("n", "3"))
    assert ["n=3" in film["link"]["query"] for film in page.films] == [False, True]


def test_a_run_that_never_finishes_keeps_its_steps(slow_steps):
    *steps, last = Page({"method": "brute-force", "n": "30"}).films[-1]["frames"]
    assert len(steps) > 100
    assert last["text"] == "It was still running after 60 seconds, so it was stopped."


RUN = {"type": "run", "text": "", "function": "", "flags": "", "search": True}
RESULT = {"verdict": {"kind": "failed"}, "points": [[0, 0], [1, 1]], "split": None, "options": {}}
RESULT |= {"title": "f", "integers": False, "pickled": ""}


@pytest.mark.parametrize(
    "forged", ["", "[]", json.dumps(RESULT | {"points": [[1e999, 0]]}), json.dumps({"verdict": 1})]
)
def test_a_forged_result_of_a_check_is_refused(folder, forged):
    page = Page({"view": "code"})
    assert not page.all("job")
    page.send(RUN)
    page.finish_job(forged)
    assert "interfered" in page.all("verdict")[0][0]["verdict"]["headline"]


def test_a_forged_film_brings_no_html_and_no_link(folder):
    page = Page({"view": "code"})
    page.send(RUN)
    page.finish_job(json.dumps(RESULT))
    page.finish_job(json.dumps({"homework": {"html": "<img>"}, "link": {"query": "embed=1"}}))
    assert page.films[-1].keys() == {"link"}
    assert page.films[-1]["link"]["query"].startswith("v=1&problem=closest-pair")
