"""Whether a reply is right, with the allowance that is fair to floating-point code."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from algorithms.checking.claims import Claim, read_claim
from algorithms.checking.judge import find_fault, right_answer
from algorithms.checking.truth import ROUNDING, Truth
from algorithms.geometry.arrays import Ends
from algorithms.geometry.metrics import EXACT_METRICS
from algorithms.geometry.plane import Plane
from algorithms.problems import Problem, solve
from algorithms.results import Bipartition, Pair, Pairs
from algorithms.stepping.narration import digits_to_tell_apart, format_number
from explorer.user_code.calling.replies import Number, Reply
from explorer.user_code.calling.returns import Reading, Returns, Unreadable, as_float
from explorer.user_code.cases import Case

_MOST_FOR_BRUTE_FORCE = 64
_BLUR = 2e-15
"""Of the largest coordinate: what moving or turning the points in floating point does to them."""


@dataclass(frozen=True)
class Verdict:
    kind: str
    """right; wrong; rounding, if wrong by a hair; unreadable; error; or hang."""
    fault: str | None
    given: str = "no answer"
    claim: Claim | None = None
    details: str = ""
    """The traceback and the locals, or the end of a program's standard error."""
    misfit: bool = False
    """Whether it is the kind of error that comes of being called in the wrong way."""


class _LargeTruth(Truth):
    """Where brute force would take too long, the exact `auto` routes answer in its place."""

    def __init__(self, plane: Plane, options: Any, problem: str) -> None:
        super().__init__(plane, options)
        self._problem = problem

    def size(self, i: int, j: int) -> float:
        return super().size(i, j) if self.plane.p in EXACT_METRICS else self.plane.length(i, j)

    def ranking(self, *, longest: bool = True) -> list[Ends]:
        """Only as far as the answer goes."""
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
def truth_of(problem: Problem, case: Case) -> Truth:
    plane = Plane(case.sets, case.options.get("p", 2))
    if len(plane) > _MOST_FOR_BRUTE_FORCE:
        return _LargeTruth(plane, case.options, problem.name)
    return Truth(plane, case.options)


@lru_cache(maxsize=32)
def answer_to(problem: Problem, case: Case) -> Claim:
    return right_answer(problem.name, truth_of(problem, case))


def judge(
    problem: Problem, case: Case, returns: Returns, reply: Reply, *, extreme: bool = False
) -> Verdict:
    """Unless `extreme`, a pair of fractional points may lose by rounding."""
    truth, right = truth_of(problem, case), answer_to(problem, case)
    stated: list[Number] = []
    kind = "unreadable" if reply.value is None else "wrong"
    try:
        if not returns.words or isinstance(reply.value, Pair | Pairs | Bipartition | None):
            claim = read_claim(reply.value, problem.result, truth.plane)
        else:
            reading = Reading(problem, case, returns, reply, truth)
            if reading.lists_ties:  # if they are not all right, they may be something else
                kind = "unreadable"
            claim, stated = reading.claim(right.pairs), reading.lengths
    except ValueError as error:
        kind = "unreadable" if isinstance(error, Unreadable) else kind
        return Verdict(kind, str(error), reply.given)
    fault = None
    if not stated or claim.pairs or claim.parts:
        for each in _each_answer(problem, claim):
            forgiven = _but_for_rounding(each, right, truth)
            fault = fault or find_fault(problem.name, forgiven, truth)
            if not fault and forgiven is not each and (extreme or case.is_whole):
                fault, kind = find_fault(problem.name, each, truth), "rounding"
    if stated:
        exact = case.is_whole and truth.plane.p == 2 and returns.length == "squared"
        squares = [_whole_square(case, *pair) for pair in right.pairs] if exact else []
        blur = 0 if extreme else _BLUR * case.reach
        fault = fault or _fault_in_lengths(stated, right.distances, squares, returns, blur)
        lengths = [as_float(number) for number in stated]
        roots = [math.sqrt(length) if length >= 0 else math.nan for length in lengths]
        claim = replace(claim, distances=roots if returns.length == "squared" else lengths)
    return Verdict(kind if fault else "right", fault, reply.given, claim)


def _each_answer(problem: Problem, claim: Claim) -> list[Claim]:
    """Code that lists every tied pair must be right about each."""
    if problem.result is Pair and len(claim.pairs) > 1:
        return [Claim(pairs=[pair]) for pair in claim.pairs]
    return [claim]


def _but_for_rounding(claim: Claim, right: Claim, truth: Truth) -> Claim:
    """The claim with the right pairs in place of its own, if only rounding tells them apart."""
    pairs = claim.pairs
    if len(set(map(frozenset, pairs))) != len(right.pairs) or len(pairs) != len(right.pairs):
        return claim
    near = (
        truth.ties(pair, wanted) or math.isclose(truth.plane.length(*pair), exact, rel_tol=ROUNDING)
        for pair, wanted, exact in zip(pairs, right.pairs, right.distances, strict=False)
    )
    return replace(claim, pairs=right.pairs) if pairs and all(near) else claim


def _whole_square(case: Case, i: int, j: int) -> int:
    return sum((int(a) - int(b)) ** 2 for a, b in zip(case.points[i], case.points[j], strict=True))


def _fault_in_lengths(
    stated: list[Number], distances: list[float], squares: list[int], returns: Returns, blur: float
) -> str | None:
    """An integer that is given for the square of a distance between whole points must be exact."""
    if len(stated) != len(distances):
        return f"The answer should list {len(distances)}, and it lists {len(stated)}."
    for number, (value, distance) in enumerate(zip(stated, distances, strict=True)):
        squared = returns.length == "squared"
        if squared and distance and not 1e-150 < distance < 1e150:  # no float holds its square
            value, squared = abs(as_float(value)) ** 0.5, False
        exact, slack = distance * distance if squared else distance, returns.slack(value) + 1e-320
        slack += blur * (2 * distance if squared else 1)
        if squares and isinstance(value, int):
            if value == squares[number]:
                continue
            said, true = f"{value}"[:60], f"{squares[number]}"
        elif math.isclose(as_float(value), exact, rel_tol=ROUNDING * (1 + squared), abs_tol=slack):
            continue
        else:
            digits = digits_to_tell_apart([as_float(value), exact])
            said, true = format_number(as_float(value), digits), format_number(exact, digits)
        place = f"Number {number + 1} of the answer" if len(stated) > 1 else "The answer"
        return f"{place}{', a squared distance,' * squared} comes to {said}. It should be {true}."
    return None
