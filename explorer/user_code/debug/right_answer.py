"""Comparing the user's answer with the right answer, and choosing a right pair to follow."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import isclose
from typing import Any

import numpy as np

from algorithms.checking.brute_force_answers import ROUNDING, Truth
from algorithms.checking.claims import Claim, read_claim
from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.problems import Problem, solve
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.formatting import format_number
from algorithms.stepping.shapes import BEST, CANDIDATE, REJECTED, Drawn, Points, Segment, Segments

RIGHT, YOURS = "right answer", "your answer"
_DIGITS = 7


@dataclass(frozen=True)
class Comparison:
    """The right answer and the user's answer, ready to be shown."""

    pair: Ends | None
    """The right pair to follow. If the user's answer is wrong, it is a pair that is missing."""
    words: str
    """The right answer in words, such as "1–6, at 10.63015"."""
    right: dict[str, Drawn]
    """The shapes that draw the right answer, by name."""
    yours: dict[str, Drawn]
    """The shapes that draw the user's answer, by name."""


def compare(
    problem: Problem,
    plane: Plane,
    options: Mapping[str, Any],
    claim: Claim | None,
    used_pairs: Iterable[Ends],
    *,
    wrong: bool,
) -> Comparison:
    """Solve the problem, and compare the result with the user's `claim`.

    `used_pairs` are the pairs that the user's code worked on. If several pairs tie for the right
    answer, one that the code claimed or used is preferred.
    """
    truth, claim = Truth(plane, options), claim or Claim()
    right = read_claim(solve(problem.name, plane.given, "auto", options), problem.result, plane)
    split = plane.split
    seen = sorted(pair for pair in set(used_pairs) if not split or pair[0] < split <= pair[1])
    role = REJECTED if wrong else CANDIDATE
    if right.parts:
        parts = zip(("one part", "the other part"), right.parts, (BEST, CANDIDATE), strict=True)
        best = {f"{RIGHT}: {name}": Points(part, look) for name, part, look in parts}
        yours = {f"{YOURS}: one part": Points(claim.parts[0], role)} if claim.parts else {}
        words = f"a sum of {format_number(right.distances[0], _DIGITS)}"
        return Comparison(None, words, {**best}, {**yours})

    distances = claim.distances or [plane.length(*pair) for pair in claim.pairs]
    mismatches = (
        place
        for place, (said, exact) in enumerate(zip(distances, right.distances, strict=False))
        if not isclose(said, exact, rel_tol=ROUNDING)
    )
    place = next(mismatches, min(len(distances), len(right.distances) - 1))
    pair, where = (right.pairs[place], "") if right.pairs else _prefix_diameter(truth, place)
    ties = [other for other in (*claim.pairs, *seen, *right.pairs) if truth.ties(other, pair)]
    if problem.result is Pairs:
        lacking = [p for p in ties[::-1] if p in right.pairs and p not in map(_sorted, claim.pairs)]
        pair, where = next(iter(lacking), pair), f"Number {place + 1} is "
    elif right.pairs:
        pair = _sorted(ties[0])

    user_pairs = claim.pairs
    if wrong and not user_pairs and place < len(distances):  # find a pair with the stated distance
        matches = [p for p in seen if isclose(plane.length(*p), distances[place], rel_tol=1e-6)]
        user_pairs = matches[:1]
    shapes: dict[str, Drawn] = {RIGHT: Segment(*pair, BEST)}
    if len(right.pairs) > 1:
        shapes["the other right pairs"] = Segments([p for p in right.pairs if p != pair], BEST)
    drawn = Segment(*user_pairs[0], role) if len(user_pairs) == 1 else Segments(user_pairs, role)
    words = f"{where}{truth.words(pair)}, at {format_number(plane.length(*pair), _DIGITS)}"
    return Comparison(pair, words, shapes, {YOURS: drawn} if user_pairs and wrong else {})


def as_result(claim: Claim, problem: Problem, plane: Plane) -> Any:
    """Convert a claim to the value that a method would return, adding nothing that it lacks."""
    pairs = [(i, j - (plane.split or 0)) for i, j in claim.pairs]
    if problem.result is np.ndarray:
        return np.array(claim.distances)
    if problem.result is Pairs:
        if pairs and claim.distances:
            i, j = np.array(pairs).T
            return Pairs(i, j, np.array(claim.distances))
        return pairs or claim.distances
    if not claim.distances:
        return claim.parts or pairs[0]
    if claim.parts:
        return Bipartition(np.array(claim.parts[0]), np.array(claim.parts[1]), claim.distances[0])
    return Pair(*pairs[0], claim.distances[0]) if pairs else claim.distances[0]


def _prefix_diameter(truth: Truth, last: int) -> tuple[Ends, str]:
    """Return the farthest pair of the points up to position `last`, and words to introduce it."""
    prefix = truth.order[: max(last, 1) + 1] if len(truth.plane) > 1 else [0, 0]
    found = solve("diameter", [truth.plane.points[prefix]], "auto", {})
    return (prefix[found.i], prefix[found.j]), f"Of the first {len(prefix):,} points, it is "


def _sorted(pair: Ends) -> Ends:
    return min(pair), max(pair)
