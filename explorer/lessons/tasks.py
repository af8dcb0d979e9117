"""A lesson's task, and the parser for its condition.

A condition such as `moved = 1 and pairs != start` is a list of *clauses* joined by `and`. Each
clause compares a *quantity* of the reader's run with a number, with another quantity, or with
`start`, which means the same quantity on the stop's original points.
"""

import re
from dataclasses import dataclass
from typing import Literal

from algorithms.geometry import work

EDITS = "moved", "added", "removed"
SETS = "pairs", "parts"
"""The quantities that are not numbers. They can only be equal or unequal to `start`."""
_OTHERS = "points", "eliminated", "length", "smaller part"
_WORK = [kind for name, kind in vars(work).items() if name.isupper() and isinstance(kind, str)]
_NAMES = *EDITS, *SETS, *_OTHERS, *_WORK

_QUOTED = r'"[^"]*"'
_AND = re.compile(rf'\s+and\s+(?=(?:[^"]*{_QUOTED})*[^"]*$)')
_CLAUSE = re.compile(rf'((?:{_QUOTED}|[^"<>=!])+)(<=|>=|!=|=|<|>)((?:{_QUOTED}|[^"<>=!])+)')
_STEPS = re.compile(r'steps(?: +at +([\w-]+))?(?: +showing +"([^"]+)")?(?: +saying +"([^"]+)")?')
_NUMBER = re.compile(r"[0-9]{1,15}(\.[0-9]+)?")


@dataclass(frozen=True)
class Quantity:
    """A value that can be measured on a run, such as `moved` or `length`.

    Only `steps` uses the other fields. They restrict the count to the steps at a pseudocode `line`,
    `showing` a label in the legend, or `saying` some words.
    """

    name: str
    line: str | None = None
    showing: str | None = None
    saying: str | None = None


@dataclass(frozen=True)
class Clause:
    """One comparison in a condition, such as `moved = 1`. `relation` is the operator."""

    quantity: Quantity
    relation: str
    target: Quantity | float | Literal["start"]


@dataclass(frozen=True)
class Task:
    """An exercise: the text that the reader sees, and the clauses that must all be true."""

    text: str
    clauses: tuple[Clause, ...]
    hint: str
    """What to tell a reader whose attempt has failed, or "" to say which clause is false."""

    @property
    def line_labels(self) -> set[str]:
        """The labels of the pseudocode lines that the condition mentions."""
        sides = (side for clause in self.clauses for side in (clause.quantity, clause.target))
        return {side.line for side in sides if isinstance(side, Quantity) and side.line}


def parse_task(text: str, condition: str, hint: str = "") -> Task:
    """Return the task with this text and condition, or raise ValueError if either is invalid."""
    if not text.strip():
        raise ValueError("A task needs words that say what to do.")
    return Task(text.strip(), tuple(map(_parse_clause, _AND.split(condition.strip()))), hint)


def _parse_clause(text: str) -> Clause:
    if not (found := _CLAUSE.fullmatch(text)):
        raise ValueError(
            f"{text!r:.60} is no comparison. Write one such as moved = 1, with =, !=, <, <=, > or "
            ">=, and join several with and."
        )
    quantity, relation, right = _parse_quantity(found[1].strip()), found[2], found[3].strip()
    if quantity.name in SETS and (right != "start" or relation not in ("=", "!=")):
        raise ValueError(f"Write {quantity.name} = start, or {quantity.name} != start.")
    if right == "start":
        return Clause(quantity, relation, "start")
    if _NUMBER.fullmatch(right):
        return Clause(quantity, relation, float(right))
    if (other := _parse_quantity(right)).name in SETS:
        raise ValueError(f"{other.name} is no number, so {quantity.name} cannot be compared to it.")
    return Clause(quantity, relation, other)


def _parse_quantity(text: str) -> Quantity:
    if found := _STEPS.fullmatch(text):
        return Quantity("steps", *found.groups())
    if text not in _NAMES:
        raise ValueError(
            f"A check cannot read {text!r:.60}. It reads {', '.join(_NAMES)}, and steps, which "
            'may go on with at LINE, showing "LABEL" and saying "WORDS", in that order.'
        )
    return Quantity(text)
