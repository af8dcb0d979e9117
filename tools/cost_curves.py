"""The tool that measures each method's cost curve. Run it with `python -m tools.cost_curves`.

It runs every built-in method on several numbers of points, with the distribution and the options
that a visitor gets by choosing the method from the menu. The page draws the counts as a chart.
"""

import json
from collections.abc import Iterable
from statistics import median_low

from algorithms.problems import PROBLEMS, prepare
from algorithms.stepping.registry import Method
from algorithms.stepping.runner import Run
from explorer.films.cost import CURVES_FILE, Curve, curve_name
from explorer.scenes.scene import Scene
from explorer.state.state import State

COMMAND = "python -m tools.cost_curves"
SIZES = 10, 14, 20, 30, 50, 70, 100, 140, 200, 300, 500, 1000, 3000, 10_000

_BRUTE_FORCE = "brute-force"
# The work on a few points depends on luck, so up to this size we take the median of several runs.
_MAX_REPEATED, _REPEATS = 300, 5


def charted_methods() -> list[Method]:
    """Return the built-in methods that have a brute force to be compared with."""
    return [
        method
        for problem in PROBLEMS.values()
        for method in problem.methods.values()
        if _BRUTE_FORCE in problem.methods and method.name != _BRUTE_FORCE and not method.file
    ]


def measure_curve(method: Method, sizes: Iterable[int] = SIZES) -> Curve:
    """Run a method on each number of points that the page allows it, and return its counts."""
    state = State()
    state.choose(PROBLEMS[method.problem], method.name)
    request = state.request()
    options, example_pairs = dict(request.options), request.plane().pair_count

    def run_on(n: int, seed: int) -> Run:
        scene = Scene.generated(state.recipe.distribution, n, seed)
        shifted = dict(options)
        if method.pairs_listed:  # it lists the pairs from the longest, so keep k as near to that
            shifted["k"] += n * (n - 1) // 2 - example_pairs
        run = prepare(method.problem, scene.sets(len(request.sets)), method.name, shifted)
        run.answer()
        return run

    curve: Curve = {
        "distribution": state.recipe.distribution,
        "options": options,
        "listed": method.pairs_listed(options["k"], example_pairs) if method.pairs_listed else None,
        "samples": [],
    }
    for n in sizes:
        if n <= method.page_limit:
            runs = [run_on(n, seed) for seed in range(_REPEATS if n <= _MAX_REPEATED else 1)]
            operations = median_low(int(run.plane.counts.total()) for run in runs)
            curve["samples"].append((n, operations, runs[0].plane.pair_count))
    return curve


def main() -> None:
    lines = []
    for method in charted_methods():
        print(name := curve_name(method), flush=True)
        lines.append(f"{json.dumps(name)}: {json.dumps(measure_curve(method))}")
    CURVES_FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
