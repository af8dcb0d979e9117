"""Katoh and Iwano's algorithm with Lee's diagram: its answers, its work and its proofs."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algorithms import closest_pair, k_longest, k_shortest, kth_distance, steps
from algorithms.distributions import generate
from algorithms.problems import PROBLEMS
from algorithms.stepping import Note
from tests.algorithms.test_proofs import check_every_proof
from tests.checkers import check_kth_distance, check_pairs
from tests.inputs import AWKWARD, tied_points

LEE = {"method": "katoh-iwano", "neighbours": "lee"}
SOLVED = ["k-longest", "k-shortest", "closest-pair", "kth-distance"]
every_problem = pytest.mark.parametrize("problem", SOLVED)


def example(problem):
    recipe = PROBLEMS[problem].method("katoh-iwano").example
    return generate(recipe.distribution, recipe.n, recipe.seed), dict(recipe.options)


def check_answers(points, k):
    check_pairs(points, k, k_longest(points, k, **LEE), longest=True)
    check_pairs(points, k, k_shortest(points, k, **LEE), longest=False)
    check_kth_distance(points, 1, closest_pair(points, **LEE))
    for rank in k, math.comb(len(points), 2) - k + 1:
        check_kth_distance(points, rank, kth_distance(points, rank, **LEE))


@given(points=tied_points(2, 24), share=st.floats(0, 0.4))
def test_answers_on_grids_with_repeats(points, share):
    check_answers(points, 1 + int(share * (math.comb(len(points), 2) - 1)))


def test_answers_on_the_presets_and_at_the_ends_of_float64():
    for points in AWKWARD.values():
        for k in {1, len(points) - 1}:
            check_answers(np.array(points, float), k)


@every_problem
def test_another_metric_is_refused_before_the_run(problem):
    points, options = example(problem)
    with pytest.raises(ValueError, match=r'needs the Euclidean metric.*use neighbours="tree"'):
        steps(problem, points, p=1, **LEE, **options)


@pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])
def test_the_example_measures_at_most_a_third_of_its_pairs(problem):
    points, options = example(problem)
    measured = [pair for step in steps(problem, points, **LEE, **options) for pair in step.measured]
    assert 0 < 3 * len(measured) <= math.comb(len(points), 2)


@every_problem
def test_the_proofs_of_the_example_are_true(problem):
    points, options = example(problem)
    method = PROBLEMS[problem].method("katoh-iwano")
    assert check_every_proof(method, points, neighbours="lee", **options)


@pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])
def test_the_proofs_on_the_presets_are_true(problem):
    method = PROBLEMS[problem].method("katoh-iwano")
    for points in AWKWARD.values():
        check_every_proof(method, points, neighbours="lee", k=max(1, len(points) // 2))


@pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])
@settings(max_examples=15)
@given(points=tied_points(6, 14), k=st.integers(1, 9))
def test_the_proofs_on_grids_with_repeats_are_true(problem, points, k):
    check_every_proof(PROBLEMS[problem].method("katoh-iwano"), points, neighbours="lee", k=k)


@pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])
def test_the_example_has_a_key_step_for_each_idea_and_no_jargon(problem):
    points, options = example(problem)
    run = list(steps(problem, points, **LEE, **options))
    keys = [step for step in run if step.key]
    assert len(keys) <= 25
    assert [step.line for step in keys].count("round") == 3
    assert {step.line for step in keys if step.proof} == {
        "diagram", "refine", "list", "cut", "leave", "merge",
    }  # fmt: skip
    words = " ".join(f"{s.text} {s.summary} {s.proof.text if s.proof else ''}" for s in run)
    assert not any(jargon in words for jargon in ("triplet", " C ", " C.", "k-d", "printed"))


def contains(outline, place):
    corners = np.array([row for row in outline if not math.isnan(row[0])])
    (x, y), (dx, dy) = (place - corners).T, (np.roll(corners, -1, axis=0) - corners).T
    return bool((dx * y - dy * x >= -1e-9).all())


@pytest.mark.parametrize("problem", ["k-longest", "k-shortest"])
def test_the_picture_of_a_refinement_shows_what_was_done(problem):
    points = generate("halton", 20, 340)
    run = steps(problem, points, k=10, **LEE)
    refinements = [step for step in run if step.line == "refine" and step.proof]
    captions = 0
    for step in refinements:
        shapes, order = step.proof.shapes, step.variables["order"]

        def ranking(place, step=step):
            left = np.setdiff1d(np.arange(len(points)), step.eliminated)
            ranked = left[np.hypot(*(points[left] - place).T).argsort()].tolist()
            return ranked[::-1] if problem == "k-longest" else ranked

        here = points[shapes["point"].vertex]
        assert contains(shapes["cell"].vertices, here)
        assert contains(shapes["piece"].vertices, here)
        assert ranking(here)[order] == shapes["next"].end
        assert shapes["next"].end in shapes["rivals"].vertices
        for corner in list(shapes["cell"].vertices):
            inside = ranking(here + 0.999 * (corner - here))
            assert set(inside[:order]) == set(ranking(here)[:order])
            assert inside[order] in shapes["rivals"].vertices
        for note in (shape for shape in shapes.values() if isinstance(shape, Note)):
            there, captions = ranking(note.vertex), captions + 1
            if contains(shapes["cell"].vertices, note.vertex):
                assert note.text == f"next: {there[order]}"
            else:
                (new,) = set(there[:order]) - set(ranking(here)[:order])
                assert note.text == (f"cell of {new}" if order == 1 else f"{new} takes over")
    assert captions > len(refinements) >= 2
