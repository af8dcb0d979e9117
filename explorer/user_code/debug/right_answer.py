"""The right answer beside the user's, and which of its pairs is worth following."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import isclose
from typing import Any

import numpy as np

from algorithms.checking.claims import Claim, read_claim
from algorithms.checking.truth import ROUNDING, Truth
from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.problems import Problem, solve
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.narration import format_number
from algorithms.stepping.shapes import BEST, CANDIDATE, REJECTED, Drawn, Points, Segment, Segments

RIGHT, YOURS = "right answer", "your answer"
_DIGITS = 7


@dataclass(frozen=True)
class Comparison:
    pair: Ends | None
    """A pair of the right answer: if theirs is wrong, one that it lacks."""
    words: str
    right: dict[str, Drawn]
    yours: dict[str, Drawn]


def compare(
    problem: Problem,
    plane: Plane,
    options: Mapping[str, Any],
    claim: Claim | None,
    handled: Iterable[Ends],
    *,
    wrong: bool,
) -> Comparison:
    """`handled` are the pairs that the code had in hand. Of a tie, one of those is chosen."""
    truth, claim = Truth(plane, options), claim or Claim()
    right = read_claim(solve(problem.name, plane.given, "auto", options), problem.result, plane)
    split = plane.split
    seen = sorted(pair for pair in set(handled) if not split or pair[0] < split <= pair[1])
    role = REJECTED if wrong else CANDIDATE
    if right.parts:
        parts = zip(("one part", "the other part"), right.parts, (BEST, CANDIDATE), strict=True)
        best = {f"{RIGHT}: {name}": Points(part, look) for name, part, look in parts}
        yours = {f"{YOURS}: one part": Points(claim.parts[0], role)} if claim.parts else {}
        return Comparison(None, f"a sum of {_number(right.distances[0])}", {**best}, {**yours})

    distances = claim.distances or [plane.length(*pair) for pair in claim.pairs]
    apart = (
        place
        for place, (said, exact) in enumerate(zip(distances, right.distances, strict=False))
        if not isclose(said, exact, rel_tol=ROUNDING)
    )
    place = next(apart, min(len(distances), len(right.distances) - 1))
    pair, where = (right.pairs[place], "") if right.pairs else _of_prefix(truth, place)
    ties = [other for other in (*claim.pairs, *seen, *right.pairs) if truth.ties(other, pair)]
    if problem.result is Pairs:
        lacking = [p for p in ties[::-1] if p in right.pairs and p not in map(_sorted, claim.pairs)]
        pair, where = next(iter(lacking), pair), f"Number {place + 1} is "
    elif right.pairs:
        pair = _sorted(ties[0])

    theirs = claim.pairs
    if wrong and not theirs and place < len(distances):  # a bare distance: whose is it?
        theirs = [p for p in seen if isclose(plane.length(*p), distances[place], rel_tol=1e-6)][:1]
    shapes: dict[str, Drawn] = {RIGHT: Segment(*pair, BEST)}
    if len(right.pairs) > 1:
        shapes["the other right pairs"] = Segments([p for p in right.pairs if p != pair], BEST)
    drawn = Segment(*theirs[0], role) if len(theirs) == 1 else Segments(theirs, role)
    words = f"{where}{truth.words(pair)}, at {_number(plane.length(*pair))}"
    return Comparison(pair, words, shapes, {YOURS: drawn} if theirs and wrong else {})


def as_result(claim: Claim, problem: Problem, plane: Plane) -> Any:
    """What a method would return to claim the same, and no more."""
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


def _of_prefix(truth: Truth, last: int) -> tuple[Ends, str]:
    prefix = truth.order[: max(last, 1) + 1] if len(truth.plane) > 1 else [0, 0]
    found = solve("diameter", [truth.plane.points[prefix]], "auto", {})
    return (prefix[found.i], prefix[found.j]), f"Of the first {len(prefix):,} points, it is "


def _sorted(pair: Ends) -> Ends:
    return min(pair), max(pair)


def _number(value: float) -> str:
    return format_number(value, _DIGITS)
