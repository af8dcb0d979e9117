"""Tests of the rounds of Katoh and Iwano's algorithm."""

from itertools import groupby, islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from algorithms import steps
from algorithms.distributions import generate
from algorithms.problems import PROBLEMS
from algorithms.story_helpers.voronoi_shapes import OrderLPicture
from tests.inputs import tied_points

both_ends = pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])


@pytest.fixture(scope="module", autouse=True)
def without_pictures():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(OrderLPicture, "_sites", None)
        yield


def rounds(problem, points, k):
    run = steps(problem, points, method="katoh-iwano", k=k)
    return [[s.variables[name] for name in ("n", "l", "stay")] for s in run if s.line == "leave"]


def test_the_events_on_six_points_in_a_line():
    points = [(x, 0) for x in (0, 1, 3, 7, 15, 31)]
    snapshots = list(steps("k-shortest", points, method="katoh-iwano", k=2))
    assert [line for line, _ in groupby(s.line for s in snapshots)] == [
        "round", "list", "cut", "collect", "leave", "finish", "select", "merge",
    ]  # fmt: skip
    # l = 2, and the four best triplets are 0–1, 1–0, 1–2 and 2–1. Only point 1 keeps both of its.
    assert snapshots[-1].eliminated.tolist() == [0, 2, 3, 4, 5]


@both_ends
@given(points=tied_points(8, 40), k=st.integers(1, 25))
def test_each_round_at_least_halves_tied_points(problem, points, k):
    for n, l, stay in rounds(problem, points, k):
        assert l == np.ceil(4 * k / n)
        assert 2 * stay <= n


@both_ends
@pytest.mark.parametrize("distribution", ["ellipse", "circle", "grid"])
def test_each_round_at_least_halves_many_points(problem, distribution):
    sizes = rounds(problem, generate(distribution, 3000), 500)
    assert len(sizes) >= 2
    assert all(2 * stay <= n for n, _, stay in sizes)


@both_ends
def test_the_example_has_several_rounds(problem):
    example = PROBLEMS[problem].method("katoh-iwano").example
    points = generate(example.distribution, example.n, example.seed)
    assert len(rounds(problem, points, example.options["k"])) >= 3


@pytest.mark.parametrize(("k", "end"), [(3, "3 shortest"), (43, "3 longest")])
def test_the_kth_distance_is_counted_from_the_nearer_end(k, end):
    assert end in next(steps("kth-distance", generate("gauss", 10), method="katoh-iwano", k=k)).text


def test_as_printed_the_sentences_say_what_is_done():
    points = [(1, 2), (2, 1), (2, 2)]
    run = steps("k-longest", points, method="katoh-iwano", k=2, as_printed=True)
    texts = {snapshot.line: snapshot.text for snapshot in islice(run, 7)}
    assert "⌈4·2/3⌉ = 3, but each has only 2 others" in texts["round"]
    assert "neighbours of 2: 0, 1," in texts["list"]
    assert texts["collect"].startswith("As printed, only")
