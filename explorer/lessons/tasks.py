"""A task, and the language of its condition: `moved = 1 and pairs != start`."""

import re
from dataclasses import dataclass
from typing import Literal

from algorithms.geometry import work

EDITS = "moved", "added", "removed"
SETS = "pairs", "parts"
"""These are no numbers: they are the same as at the start, or they are not."""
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
    """Something to read off a run. Only `steps` has the other fields, which narrow it."""

    name: str
    line: str | None = None
    showing: str | None = None
    saying: str | None = None


@dataclass(frozen=True)
class Clause:
    quantity: Quantity
    relation: str
    target: Quantity | float | Literal["start"]


@dataclass(frozen=True)
class Task:
    words: str
    clauses: tuple[Clause, ...]

    @property
    def lines(self) -> set[str]:
        """The labels of the pseudocode that it names."""
        sides = (side for clause in self.clauses for side in (clause.quantity, clause.target))
        return {side.line for side in sides if isinstance(side, Quantity) and side.line}


def read_task(words: str, condition: str) -> Task:
    if not words.strip():
        raise ValueError("A task needs words that say what to do.")
    return Task(words.strip(), tuple(map(_read_clause, _AND.split(condition.strip()))))


def _read_clause(text: str) -> Clause:
    if not (found := _CLAUSE.fullmatch(text)):
        raise ValueError(
            f"{text!r:.60} is no comparison. Write one such as moved = 1, with =, !=, <, <=, > or "
            ">=, and join several with and."
        )
    quantity, relation, right = _read_quantity(found[1].strip()), found[2], found[3].strip()
    if quantity.name in SETS and (right != "start" or relation not in ("=", "!=")):
        raise ValueError(f"Write {quantity.name} = start, or {quantity.name} != start.")
    if right == "start":
        return Clause(quantity, relation, "start")
    if _NUMBER.fullmatch(right):
        return Clause(quantity, relation, float(right))
    if (other := _read_quantity(right)).name in SETS:
        raise ValueError(f"{other.name} is no number, so {quantity.name} cannot be compared to it.")
    return Clause(quantity, relation, other)


def _read_quantity(text: str) -> Quantity:
    if found := _STEPS.fullmatch(text):
        return Quantity("steps", *found.groups())
    if text not in _NAMES:
        raise ValueError(
            f"A check cannot read {text!r:.60}. It reads {', '.join(_NAMES)}, and steps, which "
            'may go on with at LINE, showing "LABEL" and saying "WORDS", in that order.'
        )
    return Quantity(text)
