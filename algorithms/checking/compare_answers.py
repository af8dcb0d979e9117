"""Comparison of an answer with the brute-force answer.

A distance may differ by rounding error. A pair must be the right pair, or tie with it.
"""

import math

from algorithms.checking.brute_force_answers import ROUNDING, Truth
from algorithms.checking.claims import Claim
from algorithms.stepping.formatting import digits_to_tell_apart, format_number


def right_answer(problem: str, truth: Truth) -> Claim:
    """Return the correct answer to the named problem, found by brute force."""
    k, plane = truth.options.get("k", 1), truth.plane
    if problem == "diameter-sequence":
        return Claim([d * plane.safe_unit for d in truth.diameters(truth.order)])
    if problem == "min-sum-bipartition":
        return Claim([truth.sum_of_diameters(*truth.best_split)], parts=truth.best_split)
    pairs = truth.ranking(longest=problem not in ("closest-pair", "k-shortest", "kth-distance"))[:k]
    pairs = pairs[-1:] if problem == "kth-distance" else pairs
    return Claim([plane.length(*pair) for pair in pairs], pairs)


def find_fault(problem: str, claim: Claim, truth: Truth, slack: float = 0) -> str | None:
    """Return a sentence on what is wrong with the claimed answer, or None if it is right.

    `slack` is an absolute tolerance on distances, for answers that were printed with few digits.
    """
    right = right_answer(problem, truth)
    if (count := len(claim.pairs or claim.distances)) != len(right.distances) and not claim.parts:
        return f"The answer should list {len(right.distances)}, and it lists {count}."
    if len({frozenset(pair) for pair in claim.pairs}) < len(claim.pairs):
        return "The answer lists a pair twice."

    def subject(number: int) -> str:
        return f"Number {number + 1} of the answer" if count > 1 else "The answer"

    for number, (pair, wanted) in enumerate(zip(claim.pairs, right.pairs, strict=False)):
        if not truth.ties(pair, wanted):
            claimed, true = _format_distinctly(
                truth.plane.length(*pair), truth.plane.length(*wanted)
            )
            difference = f"at {true}" if claimed != true else "which differs by less than rounding"
            return (
                f"{subject(number)} is {truth.words(pair)}, at {claimed}. "
                f"It should be {truth.words(wanted)}, {difference}."
            )
    sums = [truth.sum_of_diameters(*claim.parts)] if claim.parts else []
    for values in sums, claim.distances:
        for number, (value, exact) in enumerate(zip(values, right.distances, strict=False)):
            if not math.isclose(value, exact, rel_tol=ROUNDING, abs_tol=slack + 1e-320):
                return "{} comes to {}. It should be {}.".format(
                    subject(number), *_format_distinctly(value, exact)
                )
    return None


def _format_distinctly(one: float, other: float) -> tuple[str, str]:
    """Format two numbers with enough digits to show any difference between them."""
    digits = digits_to_tell_apart([one, other])
    return format_number(one, digits), format_number(other, digits)
