"""Parsing the numbers of a raw answer into lengths and pairs of points, given their format."""

from itertools import islice, product

import numpy as np

from algorithms.checking.brute_force_answers import Truth
from algorithms.checking.claims import Claim, read_claim
from algorithms.geometry.arrays import Ends
from algorithms.problems import Problem
from algorithms.results import Bipartition, Pair
from explorer.user_code.calling.answer_format import LENGTHS, OTHER, AnswerFormat
from explorer.user_code.calling.raw_answer import (
    Number,
    RawAnswer,
    as_float,
    count_decimals,
    flatten,
)
from explorer.user_code.cases import Case

_MAX_MATCHES = 2000


class FormatMismatch(ValueError):
    """Raised when an answer does not have the expected format, so the algorithm may be right."""


class NotAPoint(ValueError):
    """Raised when an answer names a point that is not in the input. Its numbers may mean more."""


class ParsedAnswer:
    """A raw answer, split into the lengths that it states and the points that it names.

    The constructor raises `FormatMismatch` if the answer does not have the format `returns`.
    """

    def __init__(
        self, problem: Problem, case: Case, returns: AnswerFormat, answer: RawAnswer, truth: Truth
    ) -> None:
        self._case, self._returns, self._answer, self._truth = case, returns, answer, truth
        self.lengths: list[Number] = []
        self._ends: list[list[Number]] = []
        self._kind, self._width = problem.result, 4 if returns.pair == "points" else 2
        self._mismatch = FormatMismatch(
            f"The answer must be {returns.describe(problem)}, not {answer.text:.60}."
        )
        if not isinstance(answer.value, list | int | float):
            raise self._mismatch
        if problem.result is Bipartition and returns.pair:
            self._parse_parts()
        elif problem.result in (Pair, Bipartition):
            self._parse_row(flatten(answer.value))
        else:
            numbers = flatten(answer.value)
            width = bool(returns.length) + self._width * bool(returns.pair)
            for start in range(0, len(numbers) or 1, width):
                self._parse_row(numbers[start : start + width])
        if returns.pair != "points" and not all(map(_is_index, flatten(self._ends))):
            raise self._mismatch

    @property
    def has_tied_pairs(self) -> bool:
        """Whether the answer has several pairs although the problem asks for one."""
        return self._kind is Pair and len(self._ends) > 1

    def claim(self, wanted: list[Ends]) -> Claim:
        """Return a `Claim` with the answer's pairs or parts, but not its lengths.

        Coordinates may match several input points. If so, choose the points that make a pair as
        long as the right pair in `wanted`.
        """
        plane = self._truth.plane
        if not self._ends:
            return Claim()
        if self._kind is Bipartition:
            return read_claim(self._case_parts(), Bipartition, plane)
        pairs: list[Ends] = []
        for number, ends in enumerate(self._ends):
            i, j = self._case_pair(ends, wanted[min(number, len(wanted) - 1)], pairs)
            pairs += read_claim((i, j - (plane.split or 0)), Pair, plane).pairs
        return Claim(pairs=pairs)

    def _parse_row(self, numbers: list[Number]) -> None:
        """Parse the numbers of one result: an optional length, and a pair or several tied pairs."""
        words = self._returns.words
        if self._returns.length and len(numbers) > max(0, self._returns.length_place):
            self.lengths.append(numbers.pop(self._returns.length_place))
        elif self._returns.length:
            raise self._mismatch
        if self._returns.pair and numbers and len(numbers) % self._width == 0:
            starts = range(0, len(numbers), self._width)
            self._ends += [numbers[start : start + self._width] for start in starts]
        elif self._returns.pair or (numbers and OTHER not in words):
            raise self._mismatch

    def _parse_parts(self) -> None:
        """Parse the answer to a bipartition problem: two lists, and an optional sum."""
        items = list(self._answer.value) if isinstance(self._answer.value, list) else []
        if self._returns.length and items:
            self.lengths = flatten(items.pop(0 if self._returns.words[0] in LENGTHS else -1))
        items = items[0] if len(items) == 1 and isinstance(items[0], list) else items
        two_lists = len(items) == 2 and all(isinstance(item, list) for item in items)
        if not two_lists or len(self.lengths) != bool(self._returns.length):
            raise self._mismatch
        self._ends = [flatten(item) for item in items]

    def _case_parts(self) -> list[list[int]]:
        if self._returns.pair != "points":
            return [[self._case_index(number) for number in part] for part in self._ends]
        if any(len(part) % 2 for part in self._ends):
            raise self._mismatch
        parts: list[list[int]] = [[], []]
        for part, numbers in zip(parts, self._ends, strict=True):
            for x, y in zip(numbers[::2], numbers[1::2], strict=True):
                found = self._points_at(x, y)
                part.append(next((i for i in found if i not in parts[0] + parts[1]), found[0]))
        return parts

    def _case_index(self, number: Number, second: bool = False) -> int:
        """Convert one of the code's indices to the case's index. `second` means the second set."""
        index = int(number) - (self._returns.pair == "indices-from-1")
        split, numbering = self._case.split or 0, self._answer.numbering
        if numbering is None:
            return index + split * second
        members = [i for i in numbering if not split or (i >= split) == second]
        return members[index] if 0 <= index < len(members) else -1

    def _case_pair(self, ends: list[Number], wanted: Ends, taken: list[Ends]) -> Ends:
        """Return the case's indices for one pair. Pairs that are not in `taken` are preferred."""
        if self._returns.pair == "indices-after":
            after = self._answer.points_after or []
            if len(after) != self._case.points.size:
                raise self._mismatch
            if ends[0] == ends[1] or not all(0 <= i < len(after) // 2 for i in ends):
                return int(ends[0]), int(ends[1])
            ends = [after[2 * int(i) + axis] for i in ends for axis in (0, 1)]
        elif self._returns.pair != "points":
            if max(ends) > len(self._case.points):
                raise NotAPoint(f"There is no point {max(ends)}.")
            return self._case_index(ends[0]), self._case_index(ends[1], second=True)
        one, other, split = self._points_at(*ends[:2]), self._points_at(*ends[2:]), self._case.split
        both = (sorted(pair) for pair in islice(product(one, other), _MAX_MATCHES))
        pairs = [(i, j) for i, j in both if i != j and (not split or i < split <= j)]
        if not pairs:
            twice = "names one point twice" if one == other else "has both points in one set"
            raise ValueError(f"The answer {twice}.")
        return min(pairs, key=lambda pair: (pair in taken, not self._truth.ties(pair, wanted)))

    def _points_at(self, x: Number, y: Number) -> list[int]:
        """Return the indices of the points at (x, y), allowing for rounding if it was printed."""
        places, points = [as_float(x), as_float(y)], self._case.points
        exact = self._case.all_integers and _is_index(x) and _is_index(y)
        rounded = self._answer.printed and not exact
        tolerance = [0.501 * 10.0 ** min(300, -count_decimals(axis)) * rounded for axis in (x, y)]
        with np.errstate(all="ignore"):
            found = np.flatnonzero((abs(points - places) <= tolerance).all(axis=1)).tolist()
        if not found:
            raise NotAPoint(f"({x}, {y}) is not one of the points.")
        return found


def _is_index(number: Number) -> bool:
    """Return whether a number is whole. An index is a float if it shares an array with a length."""
    return isinstance(number, int) or (isinstance(number, float) and number.is_integer())
