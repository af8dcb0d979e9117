"""The values that an algorithm's variables take, beside plain numbers and words.

A shape says what a thing is and what part it plays; how that looks is the explorer's business.
Wherever a shape has a vertex, it takes a point's index or a computed (x, y). It may hold the
algorithm's own live list: the runner copies that only for the steps it keeps.

The legend calls a shape by its `label`, or else by its variable's name.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Literal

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
    outlined: bool = True
    """False for the pixels of one region."""


@dataclass(frozen=True, slots=True)
class Regions:
    """Polygons that share out the plane, such as the cells of a Voronoi diagram."""

    vertices: Collection[Any]
    """The (x, y) of each polygon's closed outline, with a row of NaN after it."""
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
    """All that is within a distance of the centre, in the run's metric."""

    centre: Vertex
    radius: float
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class HalfPlane:
    """All that lies beyond a line through one vertex, square to the way there from another."""

    through: Vertex
    away_from: Vertex
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Arrows:
    vertices: Collection[Any]
    """A tail and a head for each."""
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Note:
    """A few words on the stage."""

    vertex: Vertex
    text: str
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


@dataclass(frozen=True, slots=True)
class Chart:
    """A small plot beside the stage."""

    title: str
    vertices: Collection[Any]
    """Its (x, y) values."""
    kind: Literal["stairs", "dots", "outline"]
    top_right: Location
    """How far the axes go. An outline is centred on the origin, and the others start there."""
    x_label: str = ""
    mark: Location | None = None
    role: Role = CURRENT


@dataclass(frozen=True, slots=True)
class Spans:
    """Runs of a list, in rows: a recursion tree, or a queue through its stages."""

    title: str
    vertices: Collection[Any]
    """(row, start, stop) for each run."""
    size: int
    marks: tuple[tuple[int, int, int, Role], ...] = ()
    """Runs to highlight, each with its role."""


Collected = Points | Segments | Polygon | Cells | Regions | Arrows | Chart | Spans
Drawn = (
    Point
    | Points
    | Segment
    | Segments
    | Polygon
    | Cells
    | Regions
    | SupportLine
    | Disc
    | HalfPlane
    | Arrows
    | Note
)
Card = Table | Chart | Spans
Value = Drawn | Card | PairTable | int | float | str
Change = Value | Callable[[], Value | None] | None
"""None removes a variable. A function is called only if its step is kept: use one for a value
that is costly to make and is only for show."""
