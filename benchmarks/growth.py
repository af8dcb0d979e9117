"""How the time of the papers' methods grows from 2,000 to 20,000 points.

Quadratic growth would be 100-fold.
"""

import numpy as np

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K, solve
from benchmarks.report import Row, timed

SHAPES = {
    "in a disc": lambda n: generate("ellipse", n) * (0.7, 1),
    "on a circle": lambda n: generate("circle", n),
}
ALL_IN_THE_STRIP = {
    "on a vertical line": lambda n: generate("ellipse", n) * (0, 1),
    "all equal": lambda n: np.ones((n, 2)),
}
"""Inputs on which a careless divide and conquer for the closest pair takes quadratic time."""


def rows():
    for problem in PROBLEMS.values():
        shapes = SHAPES | (ALL_IN_THE_STRIP if problem.name == "closest-pair" else {})
        for name in problem.methods:
            if name != "brute-force" and not problem.from_either_end:
                for where, shape in shapes.items():
                    few = seconds(problem, name, shape(2000), repeats=3)
                    many = seconds(problem, name, shape(20_000), repeats=1)
                    yield Row(where, many, few, 25, case=f"{name} ({problem.name})")


def seconds(problem, method, points, repeats):
    options = {"k": 100} if K in problem.options else {}
    sets = split_into_sets(problem, points)
    return timed(solve, problem.name, sets, method, options, repeats=repeats)[0]


def split_into_sets(problem, points):
    """Deal the points alternately into as many sets as the problem takes."""
    return [points[start :: len(problem.sets)] for start in range(len(problem.sets))]
