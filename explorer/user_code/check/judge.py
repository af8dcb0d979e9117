"""Deciding whether an answer is right, with tolerances for floating-point error."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from algorithms.checking.brute_force_answers import ROUNDING, Truth
from algorithms.checking.claims import Claim, read_claim
from algorithms.checking.compare_answers import find_fault, right_answer
from algorithms.geometry.arrays import Ends
from algorithms.geometry.metrics import EXACT_METRICS
from algorithms.geometry.plane import Plane
from algorithms.problems import Problem, solve
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.formatting import digits_to_tell_apart, format_number
from explorer.user_code.calling.answer_format import AnswerFormat
from explorer.user_code.calling.parse_answer import FormatMismatch, NotAPoint, ParsedAnswer
from explorer.user_code.calling.raw_answer import Number, RawAnswer, as_float
from explorer.user_code.cases import Case
from explorer.user_code.programs.crash_reports import CrashReport

_MAX_BRUTE_FORCE_POINTS = 64
_COORDINATE_NOISE = 2e-15
"""The error from moving or rotating points in floats, as a fraction of the largest coordinate."""


@dataclass(frozen=True)
class Verdict:
    """The result of running the code under test on one input."""

    kind: str
    """"right", "wrong", "rounding" (wrong only by rounding), "unreadable", "error" or "hang"."""
    fault: str | None
    """A sentence that says what went wrong, or None if the answer is right."""
    answer_text: str = "no answer"
    """The answer as the code gave it, shortened for display."""
    claim: Claim | None = None
    details: str = ""
    """The traceback and the local variables, or the end of a program's standard error."""
    wrong_format: bool = False
    """Whether the error suggests that the code was called, or its answer read, wrongly."""
    crash: CrashReport | None = None
    """What the sanitizer or the language's runtime said, if a program crashed."""


class _LargeTruth(Truth):
    """A `Truth` that uses the exact `auto` method, for inputs too large for brute force."""

    def __init__(self, plane: Plane, options: Any, problem: str) -> None:
        super().__init__(plane, options)
        self._problem = problem

    def size(self, i: int, j: int) -> float:
        return super().size(i, j) if self.plane.p in EXACT_METRICS else self.plane.length(i, j)

    def ranking(self, *, longest: bool = True) -> list[Ends]:
        """Return only the pairs that are in the right answer, in its order."""
        ends = np.column_stack([self._answer.i, self._answer.j + (self.plane.split or 0)])
        return [(i, j) for i, j in ends.tolist()]

    def diameters(self, order: list[int]) -> list[float]:
        points = self.plane.points[order] / self.plane.safe_unit
        return solve("diameter-sequence", [points], "auto", {}).tolist()

    @cached_property
    def best_split(self) -> tuple[list[int], list[int]]:
        return self._answer.first.tolist(), self._answer.second.tolist()

    @cached_property
    def _answer(self) -> Any:
        return solve(self._problem, self.plane.given, "auto", self.options)


@lru_cache(maxsize=32)
def truth_for(problem: Problem, case: Case) -> Truth:
    """Return the `Truth` against which answers for this case are checked."""
    plane = Plane(case.sets, case.options.get("p", 2))
    if len(plane) > _MAX_BRUTE_FORCE_POINTS:
        return _LargeTruth(plane, case.options, problem.name)
    return Truth(plane, case.options)


@lru_cache(maxsize=32)
def expected_answer(problem: Problem, case: Case) -> Claim:
    """Return the right answer for this case."""
    return right_answer(problem.name, truth_for(problem, case))


def judge(
    problem: Problem, case: Case, returns: AnswerFormat, answer: RawAnswer, *, extreme: bool = False
) -> Verdict:
    """Parse an answer in the format `returns`, and compare it with the right answer.

    A pair whose length differs from the right length only by rounding is accepted, unless `extreme`
    is set or all the coordinates are whole numbers.
    """
    truth, right = truth_for(problem, case), expected_answer(problem, case)
    stated: list[Number] = []
    kind = "unreadable" if answer.value is None else "wrong"
    try:
        if not returns.words or isinstance(answer.value, Pair | Pairs | Bipartition | None):
            claim = read_claim(answer.value, problem.result, truth.plane)
        else:
            parsed = ParsedAnswer(problem, case, returns, answer, truth)
            if parsed.has_tied_pairs:  # unless all are right, the numbers may not be pairs at all
                kind = "unreadable"
            claim, stated = parsed.claim(right.pairs), parsed.lengths
    except ValueError as error:
        kind = "unreadable" if isinstance(error, FormatMismatch) else kind
        return Verdict(kind, str(error), answer.text, wrong_format=isinstance(error, NotAPoint))
    fault = None
    if not stated or claim.pairs or claim.parts:
        for each in _split_ties(problem, claim):
            forgiven = _forgive_rounding(each, right, truth)
            fault = fault or find_fault(problem.name, forgiven, truth)
            if not fault and forgiven is not each and (extreme or case.all_integers):
                fault, kind = find_fault(problem.name, each, truth), "rounding"
    if stated:
        exact = case.all_integers and truth.plane.p == 2 and returns.length == "squared"
        exact &= returns.decimals is None  # otherwise it is a float that was rounded
        squares = [_exact_squared_distance(case, *pair) for pair in right.pairs] if exact else []
        noise = 0 if extreme else _COORDINATE_NOISE * case.magnitude
        fault = fault or _fault_in_lengths(stated, right.distances, squares, returns, noise)
        lengths = [as_float(number) for number in stated]
        roots = [math.sqrt(length) if length >= 0 else math.nan for length in lengths]
        distances = {"squared": roots, "half": [2 * length for length in lengths]}
        claim = replace(claim, distances=distances.get(returns.length or "", lengths))
    return Verdict(kind if fault else "right", fault, answer.text, claim)


def _split_ties(problem: Problem, claim: Claim) -> list[Claim]:
    """Split a claim that lists several tied pairs into one claim for each, so all are checked."""
    if problem.result is Pair and len(claim.pairs) > 1:
        return [Claim(pairs=[pair]) for pair in claim.pairs]
    return [claim]


def _forgive_rounding(claim: Claim, right: Claim, truth: Truth) -> Claim:
    """Return the claim with the right pairs in place of its own, if only rounding separates them.

    Otherwise return the same claim object.
    """
    pairs = claim.pairs
    if len(set(map(frozenset, pairs))) != len(right.pairs) or len(pairs) != len(right.pairs):
        return claim
    near = (
        truth.ties(pair, wanted) or math.isclose(truth.plane.length(*pair), exact, rel_tol=ROUNDING)
        for pair, wanted, exact in zip(pairs, right.pairs, right.distances, strict=False)
    )
    return replace(claim, pairs=right.pairs) if pairs and all(near) else claim


def _exact_squared_distance(case: Case, i: int, j: int) -> int:
    return sum((int(a) - int(b)) ** 2 for a, b in zip(case.points[i], case.points[j], strict=True))


def _fault_in_lengths(
    stated: list[Number],
    distances: list[float],
    squares: list[int],
    returns: AnswerFormat,
    noise: float,
) -> str | None:
    """Return a sentence on the first stated length that is wrong, or None if all are right.

    `squares` has the exact squared distances, if the points are whole and the answer is squared. An
    integer in the answer must match these exactly. `noise` is an extra absolute tolerance.
    """
    if len(stated) != len(distances):
        return f"The answer should list {len(distances)}, and it lists {len(stated)}."
    for number, (value, distance) in enumerate(zip(stated, distances, strict=True)):
        squared = returns.length == "squared"
        if squared and distance and not 1e-150 < distance < 1e150:  # too extreme to square
            value, squared = abs(as_float(value)) ** 0.5, False
        exact = distance * distance if squared else distance
        exact /= 2 if returns.length == "half" else 1
        abs_tol = returns.tolerance(value) + 1e-320 + noise * (2 * distance if squared else 1)
        rel_tol = 2 * ROUNDING if squared else ROUNDING
        if squares and isinstance(value, int):
            if value == squares[number]:
                continue
            said, true = f"{value}"[:60], f"{squares[number]}"
        elif math.isclose(as_float(value), exact, rel_tol=rel_tol, abs_tol=abs_tol):
            continue
        else:
            digits = digits_to_tell_apart([as_float(value), exact])
            said, true = format_number(as_float(value), digits), format_number(exact, digits)
        place = f"Number {number + 1} of the answer" if len(stated) > 1 else "The answer"
        aside = ", a squared distance," if squared else ""
        return f"{place}{aside} comes to {said}. It should be {true}."
    return None
