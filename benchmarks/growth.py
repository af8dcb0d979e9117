"""How the papers' methods grow from 2,000 to 20,000 points. Quadratic growth would be 100-fold."""

from algorithms.distributions import generate
from algorithms.problems import PROBLEMS, K, solve
from benchmarks.report import Row, timed


def rows():
    for shape, scale in ("ellipse", (0.7, 1)), ("circle", (1, 1)):
        small, large = (generate(shape, n) * scale for n in (2000, 20_000))
        for problem in PROBLEMS.values():
            options = {"k": 100} if K in problem.options else {}
            for name in problem.methods:
                if name != "brute-force" and not problem.from_either_end:
                    few, _ = timed(solve, problem.name, sets(problem, small), name, options)
                    many, _ = timed(
                        solve, problem.name, sets(problem, large), name, options, repeats=1
                    )
                    where = "in a disc" if shape == "ellipse" else "on a circle"
                    yield Row(f"{name} ({problem.name}), {where}", many, few, 25)


def sets(problem, points):
    return [points[start :: len(problem.sets)] for start in range(len(problem.sets))]
