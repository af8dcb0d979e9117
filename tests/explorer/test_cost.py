"""The chart of cost: its curves are measured and up to date, and its words follow from them."""

from dataclasses import replace
from pathlib import Path

import pytest

from algorithms.distributions import DISTRIBUTIONS, generate
from algorithms.geometry.plane import Plane
from algorithms.problems import PROBLEMS, prepare
from algorithms.stepping import registry
from algorithms.stepping.runner import Run
from explorer.films.cost import (
    KINDS_OF_POINTS,
    curve_name,
    describe_cost,
    find_crossing,
    make_cost_chart,
    read_curves,
)
from explorer.films.make_film import make_film
from explorer.films.request import Request
from explorer.scenes.scene import Scene
from tools.cost_curves import COMMAND, SIZES, charted_methods, measure_curve

STALE = f"The cost curves are out of date. Run `{COMMAND}`."
CALIPERS = PROBLEMS["diameter"].method("calipers")
POINTS = generate("ellipse", 18)


def test_the_file_has_a_curve_for_each_method_and_no_other():
    assert read_curves().keys() == set(map(curve_name, charted_methods())), STALE


@pytest.mark.parametrize("method", charted_methods(), ids=curve_name)
def test_a_curve_is_what_runs_count_today(method):
    stored, sizes = read_curves()[curve_name(method)], (10, 30, 500)
    assert [n for n, *_ in stored["samples"]] == [n for n in SIZES if n <= method.page_limit], STALE
    samples = [tuple(sample) for sample in stored["samples"] if sample[0] in sizes]
    assert measure_curve(method, sizes) == stored | {"samples": samples}, STALE


def test_every_distribution_has_ordinary_words():
    assert KINDS_OF_POINTS.keys() == DISTRIBUTIONS.keys()


def test_the_crossing_is_where_the_method_stays_ahead():
    # 100 n meets n² at n = 100.
    assert find_crossing([(10, 1000, 100), (1000, 10**5, 10**6)]) == pytest.approx((100, 10**4))
    falls_behind_again = [(10, 50, 45), (20, 100, 190), (30, 435, 435), (50, 600, 1225)]
    assert find_crossing(falls_behind_again) == pytest.approx((30, 435))


@pytest.mark.parametrize(
    ("first", "last", "words"),
    [
        (1000, 10**5, "pays off from about 100 points. At 1,000 points the method does 10% of"),
        (50, 1234, "saves work even on 10 points. At 1,000 points the method does 0.12% of"),
        (1000, 10**7, "Mine does more work than brute force, even on 1,000 points."),
    ],
)
def test_the_sentence_follows_from_the_curve(first, last, words):
    assert words in describe_cost("Mine", [(10, first, 100), (1000, last, 10**6)])


def test_a_run_on_the_measured_points_lies_on_the_curve_and_another_need_not():
    def chart(distribution):
        film = make_film(Request("diameter", "calipers", Scene.generated(distribution, 500, 0)))
        cost = film["work"]["cost"]
        assert cost["run"] == (500, sum(film["frames"][-1]["counts"].values()), 124_750)
        assert "random points in an ellipse" in cost["scope"]
        return cost["run"][1], next(work for n, work, _ in cost["samples"] if n == 500)

    run, curve = chart("ellipse")
    assert run == curve
    run, curve = chart("circle")
    assert run > curve


def test_the_words_say_when_a_run_has_other_options_than_the_curve():
    def scope(**options):
        run = prepare("closest-pair", [POINTS], "divide-and-conquer", options)
        return make_cost_chart(run, 100)["scope"]

    assert "has other settings" in scope(p=1)
    assert "has other settings" not in scope()


def chart_of(method):
    return make_cost_chart(Run(method, Plane([POINTS]), {}), 100)


def test_brute_force_and_plug_ins_have_no_chart():
    assert chart_of(CALIPERS)
    assert chart_of(PROBLEMS["diameter"].method("brute-force")) is None
    assert chart_of(replace(CALIPERS, file=Path("mine.py"))) is None
    assert chart_of(replace(CALIPERS, story=None)) is None


def test_a_plug_in_may_still_pass_wins_from(monkeypatch):
    monkeypatch.setattr(registry, "METHODS", {})
    registry.method("diameter", "mine", pseudocode="a | b", wins_from=50)(CALIPERS.generator)
    assert chart_of(registry.METHODS["diameter"]["mine"]) is None
