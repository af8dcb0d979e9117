"""How code wants its input: the words of `--takes`, one for each argument."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.hull import convex_hull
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
}
AXES = {"xs": 0, "ys": 1, "xarray": 0, "yarray": 1}
ORDERS = {"by-x": "sorted by x", "by-y": "sorted by y", "hull": "with just the hull, anticlockwise"}
_COUNTS = "n", "m", "k", "n-1"


@dataclass(frozen=True)
class Takes:
    """A word is a count, a constant, or a form with perhaps an order: `n`, `0`, `tuples:by-x`.

    A form that is not in `FORMS` is the name of a class in the user's file.
    """

    words: tuple[str, ...]
    decimal_points: bool = False
    """Whether to give whole numbers as 3.0."""

    @classmethod
    def parse(cls, text: str) -> "Takes":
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
        return next(word for word in self.words if not is_number(word)).partition(":")[2]

    def in_order(self, order: str) -> "Takes":
        words = (word if is_number(word) else f"{word}:{order}" for word in self.words)
        return replace(self, words=tuple(words))

    def describe(self) -> str:
        def phrase(word: str) -> str:
            form, _, order = word.partition(":")
            name = word if is_number(word) else FORMS.get(form, f"a list of {form}")
            return f"{name} {ORDERS.get(order, '')}".strip()

        return ", ".join(map(phrase, self.words))

    def numbering(self, case: Case) -> Indices:
        """The case's index for each point, as the code counts them."""
        return np.concatenate(_ordered_sets(case, self.order))

    def arrange(self, case: Case) -> Case | None:
        """The case as the code sees it. None, if it wants a polygon and the hull is flat."""
        if not self.order:
            return case
        sets = _ordered_sets(case, self.order)
        if self.order == "hull" and min(map(len, sets)) < 3:
            return None
        return Case(case.points[np.concatenate(sets)], case.split and len(sets[0]), case.options)

    def arguments(self, case: Case) -> Iterator[tuple[str, int | Indices]]:
        """Each word with its number, or each form with the indices of its points."""
        sizes = [len(members) for members in _ordered_sets(case, self.order)]
        counts = {"n": sizes[0], "m": sizes[-1], "n-1": sizes[0] - 1, **case.options}
        given = 0
        for word in self.words:
            form, _, order = word.partition(":")
            if is_number(word):
                yield word, int(word) if word.isdigit() else counts[word]
            else:
                yield form, _ordered_sets(case, order)[given % len(sizes)]
                given += AXES.get(form) != 0

    def rows(self, case: Case) -> list[list[float]]:
        """The points, as ints if all are whole, so that Python's arithmetic on them is exact."""
        rows = case.points.tolist()
        as_ints = case.is_whole and case.reach < 1e30 and not self.decimal_points
        return [[int(x), int(y)] for x, y in rows] if as_ints else rows

    def text(self, case: Case) -> str:
        """The case as a program's standard input. Counts that follow each other share a line."""
        rows, lines, last = self.rows(case), list[list[float]](), ""
        for word, value in self.arguments(case):
            if isinstance(value, int) and word in _COUNTS and last in _COUNTS:
                lines[-1].append(value)
            elif isinstance(value, int):
                lines.append([value])
            elif word in AXES:
                lines.append([rows[i][AXES[word]] for i in value])
            else:
                lines += [rows[i] for i in value]
            last = word
        return "".join(" ".join(map(repr, line)) + "\n" for line in lines)


def is_number(word: str) -> bool:
    return word in _COUNTS or (word.isascii() and word.isdigit())


def _ordered_sets(case: Case, order: str) -> list[Indices]:
    starts = 0, case.split or 0
    return [start + _order(points, order) for start, points in zip(starts, case.sets, strict=False)]


def _order(points: Floats, order: str) -> Indices:
    if order == "hull":
        return np.asarray(convex_hull(points).corners)
    if order:
        return np.lexsort(points.T[::-1] if order == "by-x" else points.T)
    return np.arange(len(points))
