"""Whether an answer is right. A distance may be rounded; a pair must be exactly a right one."""

import math

from algorithms.checking.claims import Claim
from algorithms.checking.truth import ROUNDING, Truth
from algorithms.stepping.narration import digits_to_tell_apart, format_number


def right_answer(problem: str, truth: Truth) -> Claim:
    k, plane = truth.options.get("k", 1), truth.plane
    if problem == "diameter-sequence":
        return Claim([d * plane.safe_unit for d in truth.diameters(truth.order)])
    if problem == "min-sum-bipartition":
        return Claim([truth.sum_of_diameters(*truth.best_split)], parts=truth.best_split)
    pairs = truth.ranking(longest=problem not in ("closest-pair", "k-shortest", "kth-distance"))[:k]
    pairs = pairs[-1:] if problem == "kth-distance" else pairs
    return Claim([plane.length(*pair) for pair in pairs], pairs)


def find_fault(problem: str, claim: Claim, truth: Truth, slack: float = 0) -> str | None:
    """A sentence on what is wrong, or None. `slack` allows for numbers printed short."""
    right = right_answer(problem, truth)
    if (count := len(claim.pairs or claim.distances)) != len(right.distances) and not claim.parts:
        return f"The answer should list {len(right.distances)}, and it lists {count}."
    if len({frozenset(pair) for pair in claim.pairs}) < len(claim.pairs):
        return "The answer lists a pair twice."

    def place(number: int) -> str:
        return f"Number {number + 1} of the answer" if count > 1 else "The answer"

    for number, (pair, wanted) in enumerate(zip(claim.pairs, right.pairs, strict=False)):
        if not truth.ties(pair, wanted):
            said, true = _apart(truth.plane.length(*pair), truth.plane.length(*wanted))
            difference = f"at {true}" if said != true else "which differs by less than rounding"
            return (
                f"{place(number)} is {truth.words(pair)}, at {said}. "
                f"It should be {truth.words(wanted)}, {difference}."
            )
    sums = [truth.sum_of_diameters(*claim.parts)] if claim.parts else []
    for values in sums, claim.distances:
        for number, (value, exact) in enumerate(zip(values, right.distances, strict=False)):
            if not math.isclose(value, exact, rel_tol=ROUNDING, abs_tol=slack + 1e-320):
                return "{} comes to {}. It should be {}.".format(
                    place(number), *_apart(value, exact)
                )
    return None


def _apart(one: float, other: float) -> tuple[str, str]:
    digits = digits_to_tell_apart([one, other])
    return format_number(one, digits), format_number(other, digits)
