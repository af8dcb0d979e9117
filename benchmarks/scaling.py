"""How the time and memory of each fast route grow when there are ten times as many points.

The inputs are an ellipse, and layouts on which the routes' filters can discard few points.
"""

import numpy as np

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K, solve
from benchmarks.growth import split_into_sets
from benchmarks.report import Row, timed
from benchmarks.speed import peak_megabytes
from tests.inputs import LAYOUTS

SORTING_ALL = ["closest-pair", "k-shortest", "min-sum-bipartition"]


def spiral(n):
    """Return n points on an outward spiral, each farther from the centre than all before it."""
    radii = np.linspace(0, 1, n)
    return radii[:, None] * np.column_stack([np.cos(300 * radii), np.sin(300 * radii)])


def rows():
    for problem in PROBLEMS.values():
        if problem.from_either_end:
            continue

        def measure(meter, points, problem=problem):
            options = {"k": 1000} if K in problem.options else {}
            sets = [np.copy(s) for s in split_into_sets(problem, points)]
            return meter(solve, problem.name, sets, "auto", options)

        small, large = generate("ellipse", 10**5), generate("ellipse", 10**6)
        few, many = (measure(timed, points)[0] for points in (small, large))
        if problem.name in SORTING_ALL:
            yield Row("an ellipse, all sorted", many, few, 14, case=problem.name)
        else:
            yield Row("an ellipse", many, few, 12, case=problem.name)
        few, many = (measure(peak_megabytes, points) for points in (small, large))
        yield Row("memory, an ellipse", many, few, 12, "MB", problem.name)
        for name, layout in (LAYOUTS | {"spiral": spiral}).items():
            few, many = (measure(timed, layout(n))[0] for n in (20_000, 200_000))
            yield Row("inputs that defeat filters", many, few, 25, case=f"{problem.name}, {name}")
