"""The counts are fair: they take in all the work, and each kind is explained."""

import numpy as np
import pytest

from algorithms.distributions import generate
from algorithms.geometry import farthest_voronoi, hull
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import HULL_TESTS, IN_CIRCLE_TESTS, MEANINGS
from algorithms.problems import PROBLEMS, prepare
from tests.inputs import METHODS


@pytest.mark.parametrize("method", METHODS, ids=lambda m: f"{m.problem} {m.name}")
def test_every_kind_of_work_is_explained(method):
    example = method.example
    points = generate(example.distribution, example.n, example.seed)
    sets = np.array_split(points, len(PROBLEMS[method.problem].sets))
    run = prepare(method.problem, sets, method.name, example.options)
    run.answer()
    assert run.plane.counts.keys() <= MEANINGS.keys()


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
