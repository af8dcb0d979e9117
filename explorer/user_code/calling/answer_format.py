"""The form of the answer of a user's code, as written after `--returns`.

A "length" here is a distance, its square or its half.
"""

import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

import numpy as np

from algorithms.problems import Problem
from algorithms.results import Bipartition, Pairs
from explorer.user_code.calling.raw_answer import Number, as_float, count_decimals

LENGTHS = {"distance": "a distance", "squared": "a squared distance", "half": "half a distance"}
PAIRS = {
    "indices": "two indices",
    "points": "two points",
    "indices-after": "two indices into the list as it leaves it",
    "indices-from-1": "two indices counted from 1",
}
OTHER = "other"
"""The word for extra numbers beside a length, which are not checked."""
_PHRASES = LENGTHS | PAIRS | {OTHER: "numbers that are not checked"}


@dataclass(frozen=True)
class AnswerFormat:
    """What an answer contains: a length, a pair of points, or both."""

    words: tuple[str, ...]
    """The words of `--returns`, in the answer's order. Empty if it is one of our result types."""
    decimals: int | None = None
    """The number of decimals to which the code rounds a length, if it does."""
    digits: int | None = None
    """The number of significant digits to which the code rounds a length, if it does."""

    @classmethod
    def parse(cls, text: str) -> "AnswerFormat":
        """Parse the value of `--returns`, or raise ValueError."""
        parts = [word.partition(":") for word in text.replace(",", " ").split()]
        words = tuple(word for word, _, _ in parts)
        places = [after for word, _, after in parts if after]
        groups = [sum(word in group for word in words) for group in (LENGTHS, PAIRS, [OTHER])]
        if (
            sum(groups) != len(words)
            or (groups[:2] != [1, 0] and groups not in ([0, 1, 0], [1, 1, 0]))
            or not all(after.isdecimal() and len(after) < 3 for after in places)
        ):
            raise ValueError(
                f"--returns wants one of {', '.join(LENGTHS)}; or one of {', '.join(PAIRS)}; "
                f"or one of each, such as points,distance. It was given {text!r:.60}."
            )
        return cls(words, int(places[0]) if places else None)

    def __str__(self) -> str:
        places = "" if self.decimals is None else f":{self.decimals}"
        return ",".join(word + places if word in LENGTHS else word for word in self.words)

    @property
    def length(self) -> str | None:
        """The word that says how the answer gives a length, or None if it gives none."""
        return next((word for word in self.words if word in LENGTHS), None)

    @property
    def pair(self) -> str | None:
        """The word that says how the answer gives a pair of points, or None if it gives none."""
        return next((word for word in self.words if word in PAIRS), None)

    @property
    def length_place(self) -> int:
        """Which of an answer's numbers is its length: -1 for the last, or else counted from 0."""
        is_last = len(self.words) > 1 and self.words[-1] in LENGTHS
        return -1 if is_last else self.words.index(self.length or "")

    def describe(self, problem: Problem) -> str:
        """Return the format in words, such as "two points and then a distance"."""
        if not self.words:
            return f"a {problem.result.__name__}"
        rounded = f" to {self.digits} digits" if self.digits else ""
        if self.decimals is not None:
            rounded = " to 1 decimal" if self.decimals == 1 else f" to {self.decimals} decimals"
        phrases = (
            _PHRASES[word] + (rounded if word in LENGTHS else "") for word, _ in groupby(self.words)
        )
        text = " and then ".join(phrases)
        if problem.result is Bipartition:
            return text.replace("two", "two lists of").replace("a distance", "the sum")
        suffixes = {Pairs: " for each pair", np.ndarray: " for each point"}
        return text + suffixes.get(problem.result, "")

    def tolerance(self, stated: Number) -> float:
        """Return how far a stated length may be from the exact length because of rounding."""
        if not math.isfinite(as_float(stated)):
            return 0
        tolerances = [0.0]
        if self.decimals is not None:
            tolerances.append(10.0**-self.decimals * (1 if self.decimals >= 3 else 0.501))
        if self.digits and stated:
            tolerances.append(10.0 ** (Decimal(stated).adjusted() + 1 - self.digits))
        if isinstance(stated, Decimal) and count_decimals(stated) >= 3:
            tolerances.append(10.0 ** -count_decimals(stated))
        return max(tolerances)
