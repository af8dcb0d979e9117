"""The form in which a user's code takes its input, as written after `--takes`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.hull import convex_hull
from explorer.user_code.calling.raw_answer import RawAnswer, without_first_numbers
from explorer.user_code.cases import Case

FORMS = {
    "array": "an array",
    "tuples": "a list of tuples",
    "lists": "a list of lists",
    "complex": "a list of complex numbers",
    "dicts": "a list of dicts",
    "objects": "a list of objects with .x and .y",
    "points": "the points",
    "xs": "the xs",
    "ys": "the ys",
    "xarray": "an array of the xs",
    "yarray": "an array of the ys",
    "zarray": "an array of complex numbers",
    "numbered": "a list of (x, y, index)",
    "labelled": "a list of (number, x, y)",
}
"""Each word for a way to pass points, with the phrase that describes it in a report."""
AXES = {"xs": 0, "ys": 1, "xarray": 0, "yarray": 1}
"""The forms that hold only one coordinate of each point, with that coordinate's axis."""
ORDERS = {"by-x": "sorted by x", "by-y": "sorted by y", "hull": "with just the hull, anticlockwise"}
_COUNTS = "n", "m", "k", "n-1"


@dataclass(frozen=True)
class InputFormat:
    """The arguments that a user's code takes, with one word for each argument.

    A word is a count (`n`), a constant (`0`), or a form of the points with an optional order
    (`tuples:by-x`). A form that is not in `FORMS` is the name of a class in the user's file.
    """

    words: tuple[str, ...]
    decimal_points: bool = False
    """Whether to pass whole numbers as floats, such as 3.0."""

    @classmethod
    def parse(cls, text: str) -> "InputFormat":
        """Parse the value of `--takes`, or raise ValueError."""
        words = ["1" if word == "cases" else word for word in text.replace(",", " ").split()]
        parts = [word.partition(":") for word in words if not is_number(word)]
        if not parts or not all(f.isidentifier() and o in ("", *ORDERS) for f, _, o in parts):
            raise ValueError(
                f"--takes wants a word for each argument, such as tuples,n, and not {text!r:.60}. "
                f"The words are {', '.join([*FORMS, *_COUNTS, 'cases'])}, a whole number, or a "
                f"class's name. Points may be followed by :{', :'.join(ORDERS)}."
            )
        return cls(tuple(words))

    def __str__(self) -> str:
        return ",".join(self.words)

    @property
    def order(self) -> str:
        """The order of the first argument that holds points: a key of `ORDERS`, or "" for none."""
        return next(word for word in self.words if not is_number(word)).partition(":")[2]

    def with_order(self, order: str) -> "InputFormat":
        """Return a copy of this format with `order` added to every argument that holds points."""
        words = (word if is_number(word) else f"{word}:{order}" for word in self.words)
        return replace(self, words=tuple(words))

    def describe(self) -> str:
        """Return the format in words, such as "a list of tuples sorted by x, n"."""

        def phrase(word: str) -> str:
            form, _, order = word.partition(":")
            name = word if is_number(word) else FORMS.get(form, f"a list of {form}")
            return f"{name} {ORDERS.get(order, '')}".strip()

        return ", ".join(map(phrase, self.words))

    def numbering(self, case: Case) -> list[int]:
        """Return the case's index of each point, in the order in which the code gets the points."""
        return np.concatenate(_ordered_sets(case, self.order)).tolist()

    def answer_to(self, case: Case, answer: RawAnswer) -> RawAnswer:
        """Return the part of an answer that is about this case, and not about earlier ones.

        Its `numbering` is set if this format reorders the points.
        """
        if case.earlier.cases:
            answer = without_first_numbers(answer, case.earlier.numbers)
        return replace(answer, numbering=self.numbering(case)) if self.order else answer

    def arrange(self, case: Case) -> Case | None:
        """Return the case with its points as the code gets them: sorted, or only the hull.

        Return None if the code needs a convex polygon and the hull has fewer than three vertices.
        """
        if not self.order:
            return case
        sets = _ordered_sets(case, self.order)
        if self.order == "hull" and min(map(len, sets)) < 3:
            return None
        points, split = case.points[np.concatenate(sets)], case.split and len(sets[0])
        return replace(case, points=points, split=split)

    def arguments(self, case: Case) -> Iterator[tuple[str, int | Indices]]:
        """Yield each argument as (word, number), or as (form, the indices of its points)."""
        sizes = [len(members) for members in _ordered_sets(case, self.order)]
        counts = {"n": sizes[0], "m": sizes[-1], "n-1": sizes[0] - 1, **case.options}
        sets_given = 0
        for word in self.words:
            form, _, order = word.partition(":")
            if is_number(word):
                yield word, int(word) if word.isdigit() else counts[word]
            else:
                yield form, _ordered_sets(case, order)[sets_given % len(sizes)]
                sets_given += AXES.get(form) != 0  # the ys that follow the xs are of the same set

    def rows(self, case: Case) -> list[list[float]]:
        """Return the points as [x, y] lists, of ints if possible so that arithmetic is exact."""
        rows = case.points.tolist()
        as_ints = case.all_integers and case.magnitude < 1e30 and not self.decimal_points
        return [[int(x), int(y)] for x, y in rows] if as_ints else rows

    @property
    def counts_cases(self) -> bool:
        """Whether standard input starts with the number of cases."""
        return self.words[0] == "1"

    def text(self, case: Case) -> str:
        """Return the text for standard input: the case, after its earlier cases if it has any."""
        cases, ends_with_zero = [*case.earlier.cases, case], self.words[-1] == "0"
        body = self.words[1:] if self.counts_cases else self.words
        one = replace(self, words=body[:-1] if ends_with_zero else body)
        first, last = (
            f"{len(cases)}\n" if self.counts_cases else "",
            "0\n" if ends_with_zero else "",
        )
        return "".join([first, *map(one._text_of_one, cases), last])

    def _text_of_one(self, case: Case) -> str:
        """Return one case as text. Consecutive counts share a line."""
        rows, lines, last = self.rows(case), list[list[float]](), ""
        for word, value in self.arguments(case):
            if isinstance(value, int) and word in _COUNTS and last in _COUNTS:
                lines[-1].append(value)
            elif isinstance(value, int):
                lines.append([value])
            elif word in AXES:
                lines.append([rows[i][AXES[word]] for i in value])
            elif word == "labelled":
                lines += [[i + 1, *rows[i]] for i in value.tolist()]
            else:
                lines += [[*rows[i], i] if word == "numbered" else rows[i] for i in value.tolist()]
            last = word
        return "".join(" ".join(map(repr, line)) + "\n" for line in lines)


def is_number(word: str) -> bool:
    """Return whether a word of `--takes` stands for a count or a constant, and not for points."""
    return word in _COUNTS or (word.isascii() and word.isdigit())


def _ordered_sets(case: Case, order: str) -> list[Indices]:
    """Return the indices of each set's points, in the given order."""
    starts = 0, case.split or 0
    return [
        start + _ordered_indices(points, order)
        for start, points in zip(starts, case.sets, strict=False)
    ]


def _ordered_indices(points: Floats, order: str) -> Indices:
    if order == "hull":
        return np.asarray(convex_hull(points).corners)
    if order:
        return np.lexsort(points.T[::-1] if order == "by-x" else points.T)
    return np.arange(len(points))
