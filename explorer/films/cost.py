"""The chart of a method's work against the number of points, and the words that go with it.

Each built-in method has a *curve*: the operations that real runs counted on 10 to 10,000 points
like those of its example. `python -m tools.cost_curves` measures the curves and writes them to a
file, because the large runs take seconds.
"""

import json
import math
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, TypedDict

from algorithms.stepping.registry import Method
from algorithms.stepping.runner import Run
from explorer.films.film import CostChart

CURVES_FILE = Path(__file__).with_name("cost_curves.json")

KINDS_OF_POINTS = {
    "ellipse": "random points in an ellipse",
    "rectangle": "random points in a rectangle",
    "halton": "evenly spread points",
    "gauss": "a cloud of random points",
    "gauss-ring": "random points in a ring",
    "circle": "random points on a circle",
    "grid": "points on a square grid",
    "clusters": "random points in two clusters",
}
"""Ordinary words for each distribution."""

Sample = tuple[int, int, int]
"""A number of points, the method's operations on them, and the number of their pairs."""


class Curve(TypedDict):
    """The measured work of one method, and the kind of input that it was measured on."""

    distribution: str
    options: dict[str, Any]
    listed: int | None
    """If k grows with the number of pairs, the place of the k-th pair counted from the longest."""
    samples: list[Sample]


def curve_name(method: Method) -> str:
    return f"{method.problem} {method.name}"


@cache
def read_curves() -> dict[str, Curve]:
    """Return every measured curve, by `curve_name`."""
    curves: dict[str, Curve] = json.loads(CURVES_FILE.read_text(encoding="utf-8"))
    return curves


def make_cost_chart(run: Run, operations: int) -> CostChart | None:
    """Return the chart for a run that counted `operations`, or None if its method has no curve."""
    method, plane = run.method, run.plane
    is_built_in = method.story and not method.file  # a plug-in may take a built-in method's name
    if not (curve := is_built_in and read_curves().get(curve_name(method))):
        return None
    crossing = find_crossing(curve["samples"])
    return {
        "samples": curve["samples"],
        "crossing": crossing,
        "winsFrom": crossing and _roughly(crossing[0]),
        "run": (len(plane), operations, plane.pair_count),
        "sentence": describe_cost(method.title, curve["samples"]),
        "scope": _describe_input(curve, {"p": plane.p, **run.options}),
    }


def find_crossing(samples: Sequence[Sample]) -> tuple[float, float] | None:
    """Return (n, operations) at the point from which the method stays below brute force.

    Return None if the method is never above brute force, or is still above it at the last sample.
    """
    logs = [[math.log(value) for value in sample] for sample in samples]
    if logs[-1][1] >= logs[-1][2]:
        return None
    # On the chart's logarithmic axes, straight lines join the samples.
    for (n0, work0, pairs0), (n1, work1, pairs1) in reversed(list(pairwise(logs))):
        if work0 >= pairs0:
            share = (work0 - pairs0) / (work0 - pairs0 + pairs1 - work1)
            return math.exp(n0 + share * (n1 - n0)), math.exp(work0 + share * (work1 - work0))
    return None


def describe_cost(title: str, samples: Sequence[Sample]) -> str:
    """Return the words that say from how many points a method saves work, and how much it saves."""
    n, operations, pairs = samples[-1]
    if operations >= pairs:
        return f"{title} does more work than brute force, even on {n:,} points."
    if crossing := find_crossing(samples):
        start = f"does extra bookkeeping, which pays off from about {_roughly(crossing[0]):,}"
    else:
        start = f"saves work even on {samples[0][0]:,}"
    return (
        f"{title} {start} points. At {n:,} points the method does "
        f"{_two_digits(100 * operations / pairs):g}% of brute force's work."
    )


def _describe_input(curve: Curve, options: Mapping[str, Any]) -> str:
    """Return the words that say what a curve is for, beside a run that has these options."""
    points = KINDS_OF_POINTS[curve["distribution"]]
    if curve["listed"]:
        points += f", listing the {curve['listed']:,} longest pairs"
    elif "k" in curve["options"]:
        points += f", with k = {curve['options']['k']:,}"
    if any(options.get(name) != value for name, value in curve["options"].items()):
        return f"Measured on {points}. The run that you see has other settings."
    return f"Measured on {points}. Other points or options will differ."


def _roughly(n: float) -> int:
    """Round a number of points. Another seed would move a crossing by a few points."""
    return 5 * round(_two_digits(n) / 5)


def _two_digits(number: float) -> float:
    return float(f"{number:.2g}")
