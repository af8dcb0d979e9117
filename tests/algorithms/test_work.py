"""The counts are fair: they take in all the work, and say from where a method wins."""

import numpy as np
import pytest

from algorithms.distributions import generate
from algorithms.geometry import farthest_voronoi, hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import HULL_TESTS, IN_CIRCLE_TESTS
from algorithms.problems import PROBLEMS, prepare
from tests.inputs import METHODS


def share_of_brute_force(method, n, seed):
    """Its work on the example's kind of points, over the distances that brute force takes."""
    example = method.example
    sets = np.array_split(
        generate(example.distribution, n, seed), len(PROBLEMS[method.problem].sets)
    )
    options = dict(example.options)
    if method.pairs_listed:  # keep k as far from the longest pair as it is in the example
        options["k"] += (n * (n - 1) - example.n * (example.n - 1)) // 2
    run = prepare(method.problem, sets, method.name, options)
    run.answer()
    return run.plane.counts.total() / run.plane.pair_count


@pytest.mark.parametrize(
    "method", [m for m in METHODS if m.name != "brute-force"], ids=lambda m: f"{m.problem} {m.name}"
)
def test_a_method_that_loses_on_its_example_says_from_where_it_wins(method):
    loses = share_of_brute_force(method, method.example.n, method.example.seed) > 1
    assert loses == (method.wins_from is not None)
    if loses:
        below, above = (
            np.median(
                [
                    share_of_brute_force(method, round(method.wins_from * factor), s)
                    for s in range(5)
                ]
            )
            for factor in (0.75, 1.25)
        )
        assert below > 1 > above


def test_a_wrong_guess_at_epsilon_shows_as_more_work():
    def work(epsilon):
        run = prepare(
            "diameter-sequence", [generate("circle", 2000)], "seqd1-prime", {"epsilon": epsilon}
        )
        run.answer()
        return run.plane.counts.total()

    assert work(0) > 1.3 * work(0.9)


def test_the_tests_counted_are_the_tests_made(monkeypatch):
    made = []
    for module, name in (hull, "orientation"), (farthest_voronoi, "in_circle"):
        test = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a, n=name, t=test: made.append(n) or t(*a))
    plane = Plane([generate("gauss-ring", 24)])
    farthest_voronoi.FarthestVoronoi(plane, plane.sets[0])
    assert plane.counts[HULL_TESTS] == made.count("orientation") > 24
    assert plane.counts[IN_CIRCLE_TESTS] == made.count("in_circle") > 5
