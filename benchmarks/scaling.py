"""Ten times the points, for each fast route: on plain inputs, and on those that defeat filters."""

import numpy as np

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K, solve
from benchmarks.growth import sets
from benchmarks.report import Row, timed
from benchmarks.speed import extra_megabytes
from tests.inputs import LAYOUTS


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
        yield Row(f"{problem.name}, ellipse", many, few, 12)
        few, many = (measure(extra_megabytes, points) for points in (small, large))
        yield Row(f"{problem.name}, ellipse, memory", many, few, 12, "MB")
        for name, layout in LAYOUTS.items():
            few, many = (measure(timed, layout(n))[0] for n in (20_000, 200_000))
            yield Row(f"{problem.name}, {name}", many, few, 25)
