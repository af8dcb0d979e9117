"""Tests of the rounds of Katoh and Iwano's algorithm."""

import math
import re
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
    assert texts["collect"].startswith("By the paper's own rule")


def example_steps(problem, **options):
    example = PROBLEMS[problem].method("katoh-iwano").example
    points = generate(example.distribution, example.n, example.seed)
    return points, list(steps(problem, points, method="katoh-iwano", **example.options, **options))


@both_ends
@pytest.mark.parametrize("neighbours", ["tree", "lee"])
def test_the_table_marks_the_point_that_the_picture_and_the_sentence_are_about(problem, neighbours):
    _, run = example_steps(problem, neighbours=neighbours)
    for step in (step for step in run if "lists" in step.variables):
        table, bars = step.variables["lists"], step.motion.extras["lists"]
        if step.line == "collect":
            assert (table.mark, list(bars.marked)) == (None, [])
            continue
        marked = table.rows[table.mark][0].vertex
        if step.line == "cut":
            assert marked == step.variables["last"].start == step.proof.shapes["cut"].start
        else:
            assert marked == step.variables["p" if step.line == "list" else "example"].vertex
            assert {bars.pairs[place][0] for place in bars.marked} == (
                {marked} if step.line == "list" else set()
            )
            assert not step.proof or step.proof.shapes["circle"].centre == marked
        for sentence in filter(None, [step.text, step.summary]):
            assert re.search(rf"(?<![\d.]){marked}\b", sentence)


@both_ends
def test_a_prediction_draws_its_pairs_and_gives_their_lengths(problem):
    points, run = example_steps(problem)
    questions = [s.question for s in run if s.question and not s.question.on_reason]
    assert questions
    for question in questions:
        named = re.findall(r"(\d+)–(\d+)", " ".join(question.rebuttals))
        assert {(int(i), int(j)) for i, j in named} == set(question.shapes["pairs"].vertices)
        lengths = [math.dist(points[question.about], points[q]) for q in question.choices]
        assert [float(note.split()[0]) for note in question.notes] == pytest.approx(lengths, 1e-3)
