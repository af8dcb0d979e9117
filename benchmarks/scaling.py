"""Ten times the points, for each fast route: on plain inputs, and on those that defeat filters."""

import numpy as np

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K, solve
from benchmarks.growth import sets
from benchmarks.report import Row, timed
from benchmarks.speed import extra_megabytes
from tests.inputs import LAYOUTS

SORTING_ALL = ["closest-pair", "k-shortest", "min-sum-bipartition"]


def spiral(n):
    """Outwards, so that every point sets a record."""
    radii = np.linspace(0, 1, n)
    return radii[:, None] * np.column_stack([np.cos(300 * radii), np.sin(300 * radii)])


def rows():
    for problem in PROBLEMS.values():
        if problem.from_either_end:
            continue

        def measure(meter, points, problem=problem):
            options = {"k": 1000} if K in problem.options else {}
            arguments = problem.name, [np.copy(s) for s in sets(problem, points)], "auto", options
            return meter(solve, *arguments)

        small, large = generate("ellipse", 10**5), generate("ellipse", 10**6)
        few, many = (measure(timed, points)[0] for points in (small, large))
        if problem.name in SORTING_ALL:
            yield Row("an ellipse, all sorted", many, few, 14, case=problem.name)
        else:
            yield Row("an ellipse", many, few, 12, case=problem.name)
        few, many = (measure(extra_megabytes, points) for points in (small, large))
        yield Row("memory, an ellipse", many, few, 12, "MB", problem.name)
        for name, layout in (LAYOUTS | {"spiral": spiral}).items():
            few, many = (measure(timed, layout(n))[0] for n in (20_000, 200_000))
            yield Row("inputs that defeat filters", many, few, 25, case=f"{problem.name}, {name}")
