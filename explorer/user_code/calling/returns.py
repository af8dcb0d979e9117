"""How code states its answer: the words of `--returns`, and the reading of a reply by them."""

import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, product
from typing import Any

import numpy as np

from algorithms.checking.claims import Claim, read_claim
from algorithms.checking.truth import Truth
from algorithms.geometry.arrays import Ends
from algorithms.problems import Problem
from algorithms.results import Bipartition, Pair, Pairs
from explorer.user_code.calling.replies import Number, Reply, flat
from explorer.user_code.cases import Case

LENGTHS = {"distance": "a distance", "squared": "a squared distance"}
PAIRS = {
    "indices": "two indices",
    "points": "two points",
    "indices-after": "two indices into the list as it leaves it",
    "indices-from-1": "two indices counted from 1",
}
OTHER = "other"
_PHRASES = LENGTHS | PAIRS | {OTHER: "numbers that are not checked"}
_MOST_MATCHES = 2000


class Unreadable(ValueError):
    """The reply does not have this form at all, which says nothing against the algorithm."""


@dataclass(frozen=True)
class Returns:
    words: tuple[str, ...]
    """In the order of the reply. None at all stands for our own result types."""
    decimals: int | None = None
    digits: int | None = None
    """To how many decimals, or else significant digits, the distance is rounded."""

    @classmethod
    def parse(cls, text: str) -> "Returns":
        parts = [word.partition(":") for word in text.replace(",", " ").split()]
        words = tuple(word for word, _, _ in parts)
        places = [after for word, _, after in parts if after]
        groups = [sum(word in group for word in words) for group in (LENGTHS, PAIRS, [OTHER])]
        if (
            sum(groups) != len(words)
            or groups not in ([1, 0, 0], [0, 1, 0], [1, 1, 0], [1, 0, 1])
            or not all(after.isdecimal() and len(after) < 3 for after in places)
        ):
            raise ValueError(
                f"--returns wants {' or '.join(LENGTHS)}; or one of {', '.join(PAIRS)}; or one of "
                f"each, such as points,distance. It was given {text!r:.60}."
            )
        return cls(words, int(places[0]) if places else None)

    def __str__(self) -> str:
        places = "" if self.decimals is None else f":{self.decimals}"
        return ",".join(word + places * (word in LENGTHS) for word in self.words)

    @property
    def length(self) -> str | None:
        return next((word for word in self.words if word in LENGTHS), None)

    @property
    def pair(self) -> str | None:
        return next((word for word in self.words if word in PAIRS), None)

    def describe(self, problem: Problem) -> str:
        if not self.words:
            return f"a {problem.result.__name__}"
        rounded = f" to {self.digits} digits" if self.digits else ""
        if self.decimals is not None:
            rounded = f" to {self.decimals} decimal{'s' * (self.decimals != 1)}"
        text = " and then ".join(_PHRASES[w] + rounded * (w in LENGTHS) for w in self.words)
        if problem.result is Bipartition:
            return text.replace("two", "two lists of").replace("a distance", "the sum")
        return text + {Pairs: " for each pair", np.ndarray: " for each point"}.get(
            problem.result, ""
        )

    def slack(self, stated: Number) -> float:
        """How far a number may be from the true one, for having been rounded."""
        if not math.isfinite(as_float(stated)):
            return 0
        slacks = [0.0]
        if self.decimals is not None:
            slacks.append(10.0**-self.decimals * (1 if self.decimals >= 3 else 0.501))
        if self.digits and stated:
            slacks.append(10.0 ** (Decimal(stated).adjusted() + 1 - self.digits))
        if isinstance(stated, Decimal) and decimals_of(stated) >= 3:
            slacks.append(10.0 ** -decimals_of(stated))
        return max(slacks)


def decimals_of(number: Number) -> int:
    exponent = Decimal(str(number)).as_tuple().exponent
    return -exponent if isinstance(exponent, int) else 0


class Reading:
    """A reply, split into the lengths that it states and the points that it names."""

    def __init__(
        self, problem: Problem, case: Case, returns: Returns, reply: Reply, truth: Truth
    ) -> None:
        self._case, self._returns, self._reply, self._truth = case, returns, reply, truth
        self.lengths: list[Number] = []
        self._ends: list[list[Number]] = []
        self._kind, self._width = problem.result, 4 if returns.pair == "points" else 2
        self._unreadable = Unreadable(
            f"The answer must be {returns.describe(problem)}, not {reply.given:.60}."
        )
        if not isinstance(reply.value, list | int | float):
            raise self._unreadable
        if problem.result is Bipartition and returns.pair:
            self._split_parts()
        elif problem.result in (Pair, Bipartition):
            self._split_row(flat(reply.value))
        else:
            numbers = flat(reply.value)
            width = bool(returns.length) + self._width * bool(returns.pair)
            for start in range(0, len(numbers) or 1, width):
                self._split_row(numbers[start : start + width])
        if returns.pair != "points" and not all(map(_is_index, flat(self._ends))):
            raise self._unreadable

    @property
    def lists_ties(self) -> bool:
        return self._kind is Pair and len(self._ends) > 1

    def claim(self, wanted: list[Ends]) -> Claim:
        """Without the lengths. Points that could be any of several are taken for the `wanted`."""
        plane = self._truth.plane
        if not self._ends:
            return Claim()
        if self._kind is Bipartition:
            return read_claim(self._parts(), Bipartition, plane)
        pairs: list[Ends] = []
        for number, ends in enumerate(self._ends):
            i, j = self._pair(ends, wanted[min(number, len(wanted) - 1)], pairs)
            pairs += read_claim((i, j - (plane.split or 0)), Pair, plane).pairs
        return Claim(pairs=pairs)

    def _split_row(self, numbers: list[Number]) -> None:
        """A single answer may list every tied pair."""
        words = self._returns.words
        if self._returns.length and numbers:
            self.lengths.append(numbers.pop(0 if words[0] in LENGTHS else -1))
        elif self._returns.length:
            raise self._unreadable
        if self._returns.pair and numbers and len(numbers) % self._width == 0:
            starts = range(0, len(numbers), self._width)
            self._ends += [numbers[start : start + self._width] for start in starts]
        elif self._returns.pair or (numbers and OTHER not in words):
            raise self._unreadable

    def _split_parts(self) -> None:
        items = list(self._reply.value) if isinstance(self._reply.value, list) else []
        if self._returns.length and items:
            self.lengths = flat(items.pop(0 if self._returns.words[0] in LENGTHS else -1))
        items = items[0] if len(items) == 1 and isinstance(items[0], list) else items
        two_lists = len(items) == 2 and all(isinstance(item, list) for item in items)
        if not two_lists or len(self.lengths) != bool(self._returns.length):
            raise self._unreadable
        self._ends = [flat(item) for item in items]

    def _parts(self) -> list[list[int]]:
        if self._returns.pair != "points":
            return [[self._index(number) for number in part] for part in self._ends]
        if any(len(part) % 2 for part in self._ends):
            raise self._unreadable
        parts: list[list[int]] = [[], []]
        for part, numbers in zip(parts, self._ends, strict=True):
            for x, y in zip(numbers[::2], numbers[1::2], strict=True):
                found = self._matches(x, y)
                part.append(next((i for i in found if i not in parts[0] + parts[1]), found[0]))
        return parts

    def _index(self, number: Number, second: bool = False) -> int:
        index = int(number) - (self._returns.pair == "indices-from-1")
        split, numbering = self._case.split or 0, self._reply.numbering
        if numbering is None:
            return index + split * second
        members = [i for i in numbering if not split or (i >= split) == second]
        return members[index] if 0 <= index < len(members) else -1

    def _pair(self, ends: list[Number], wanted: Ends, taken: list[Ends]) -> Ends:
        if self._returns.pair == "indices-after":
            after = self._reply.after or []
            if len(after) != self._case.points.size:
                raise self._unreadable
            if ends[0] == ends[1] or not all(0 <= i < len(after) // 2 for i in ends):
                return int(ends[0]), int(ends[1])
            ends = [after[2 * int(i) + axis] for i in ends for axis in (0, 1)]
        elif self._returns.pair != "points":
            return self._index(ends[0]), self._index(ends[1], second=True)
        one, other, split = self._matches(*ends[:2]), self._matches(*ends[2:]), self._case.split
        both = (sorted(pair) for pair in islice(product(one, other), _MOST_MATCHES))
        pairs = [(i, j) for i, j in both if i != j and (not split or i < split <= j)]
        if not pairs:
            twice = "names one point twice" if one == other else "has both points in one set"
            raise ValueError(f"The answer {twice}.")
        return min(pairs, key=lambda pair: (pair in taken, not self._truth.ties(pair, wanted)))

    def _matches(self, x: Number, y: Number) -> list[int]:
        """The points at this place, or that would be printed so."""
        places, points = [as_float(x), as_float(y)], self._case.points
        rounded = self._reply.printed and not (
            self._case.is_whole and _is_index(x) and _is_index(y)
        )
        slack = [0.501 * 10.0 ** min(300, -decimals_of(axis)) * rounded for axis in (x, y)]
        with np.errstate(all="ignore"):
            found = np.flatnonzero((abs(points - places) <= slack).all(axis=1)).tolist()
        if not found:
            raise ValueError(f"({x}, {y}) is not one of the points.")
        return found


def as_float(number: Any) -> float:
    return float(Decimal(number))  # an int too large for a float becomes infinity


def _is_index(number: Number) -> bool:
    """Indices turn into floats when they share an array with a distance."""
    return isinstance(number, int) or (isinstance(number, float) and number.is_integer())
