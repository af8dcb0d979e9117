"""The words in which a check's result is told, both in the terminal and on the static site."""

import math

from algorithms.problems import Problem
from explorer.scenes.scene import printable
from explorer.user_code.cases import Case, CheckSettings
from explorer.user_code.check.budget import Budget
from explorer.user_code.check.judge import expected_answer
from explorer.user_code.check.search import Coverage


def describe_coverage(covered: Coverage, settings: CheckSettings, budget: Budget) -> dict[str, str]:
    """Return what the code was tried on, and what it was not, under short headings."""
    fractional, repeats = (
        f"{n:,}" if n else "none" for n in (covered.fractional, covered.with_duplicates)
    )
    largest = covered.magnitude
    bound = f"{largest:,.0f}" if 1000 <= largest < 1e19 else f"{largest:.3g}"
    left_out = [] if settings.limits.extreme else ["the scales and near ties of --extreme"]
    if covered.too_slow_for:
        left_out.insert(0, f"{covered.too_slow_for:,} points, which would take it too long")
    if covered.left_out:
        left_out.insert(
            0, f"{covered.left_out:,} small inputs, for which a larger --budget has time"
        )
    several = f"{covered.runs_of_several:,} more runs had two or three cases each"
    time = f"{budget.spent:.0f} s, of a budget of {budget.seconds:g} s"
    rows = {
        "points": f"{covered.min_n:,} to {covered.max_n:,}; {repeats} of the inputs had repeats",
        "coordinates": f"up to ±{bound}; {fractional} of the inputs had fractions",
        "kinds": ", ".join(sorted(covered.families)),
        "cases": several if covered.runs_of_several else "",
        "time": time if budget.seconds < math.inf else "",
        "not tried": "; ".join(left_out),
    }
    return {name: text for name, text in rows.items() if text}


def input_lines(problem: Problem, case: Case) -> list[str]:
    """Return an input as lines of Python, one for each set of points and each option."""
    sets = {
        name: [tuple(map(_int_if_whole, point)) for point in points.tolist()]
        for name, points in zip(problem.sets, case.sets, strict=True)
    }
    return [f"{name} = {value}" for name, value in (sets | dict(case.options)).items()]


def right_answer_text(problem: Problem, case: Case) -> str:
    """Return the right answer as text. With two sets, each index is counted within its own set."""
    claim = expected_answer(problem, case)
    distances = ", ".join(map(str, claim.distances))
    pairs = ", ".join(f"({i}, {j - (case.split or 0)})" for i, j in claim.pairs)
    which = pairs or claim.parts
    return printable(f"{which}, at {distances}" if which else distances, 600)


def _int_if_whole(value: float) -> float:
    """Return a whole number as an int, so that it is printed without ".0"."""
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
