"""The values that an algorithm's variables take, beside plain numbers and words.

A shape says what a thing is and what part it plays; how that looks is the explorer's business.
Wherever a shape has a vertex, it takes a point's index or a computed (x, y). It may hold the
algorithm's own live list: the runner copies that only for the steps it keeps.

The legend calls a shape by its `label`, or else by its variable's name.
"""

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from algorithms.geometry.arrays import Ends, Location


class Role(StrEnum):
    STRUCTURE = "structure"
    CURRENT = "current"
    CANDIDATE = "candidate"
    BEST = "best"
    REJECTED = "rejected"


STRUCTURE, CURRENT, CANDIDATE, BEST, REJECTED = Role

Vertex = int | Location


@dataclass(frozen=True, slots=True)
class Point:
    """One point, tagged on the stage with its variable's name."""

    vertex: Vertex
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Points:
    vertices: Collection[Any]
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Segment:
    start: Vertex
    end: Vertex
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Segments:
    vertices: Collection[Any]
    """Two for each segment."""
    role: Role = STRUCTURE
    label: str = ""


@dataclass(frozen=True, slots=True)
class Polygon:
    vertices: Collection[Any]
    role: Role = STRUCTURE
    label: str = ""
    closed: bool = True


@dataclass(frozen=True, slots=True)
class Cells:
    """Axis-aligned rectangles."""

    vertices: Collection[Any]
    """Two opposite corners for each."""
    role: Role = STRUCTURE
    label: str = ""


@dataclass(frozen=True, slots=True)
class SupportLine:
    """A whole line through a corner. From one step to the next it pivots on that corner."""

    corner: int
    angle: float
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Disc:
    centre: Vertex
    radius: float
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Table:
    """Rows of numbers, words, `Point`s and `Segment`s. A snapshot keeps a few, and the length."""

    title: str
    rows: Collection[tuple[Any, ...]]
    columns: tuple[str, ...] = ()
    mark: int | None = None
    """The row to highlight. The rows kept are those around it."""
    role: Role = CURRENT
    """The part that the marked row plays."""
    bars: bool = False
    """Whether the last column is also drawn as bars."""
    length: int | None = None
    """How many rows there are in all, if `rows` holds only some."""


@dataclass(frozen=True, slots=True)
class PairTable:
    """A table of pairs with their distances, such as a queue. A snapshot has it as a `Table`."""

    title: str
    pairs: Collection[Ends]
    mark: Ends | None = None
    """A pair to highlight, which is shown even if it is far down."""
    role: Role = CANDIDATE


Collected = Points | Segments | Polygon | Cells
Drawn = Collected | Point | Segment | SupportLine | Disc
Value = Drawn | Table | PairTable | int | float | str
