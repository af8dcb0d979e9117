"""The shapes, tables and charts that a step's variables can hold, besides numbers and strings.

A shape describes geometry and gives it a role, such as "the best so far". The explorer decides how
each role looks. A vertex of a shape is either the index of an input point or a computed (x, y). A
list of vertices cannot mix the two kinds.

A shape may refer to a list that the algorithm goes on changing. The recorder copies the list, but
only when it makes a snapshot.

The legend names a shape by its `label`, or by its variable's name if the label is empty.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Literal

from algorithms.geometry.arrays import Ends, Location


class Role(StrEnum):
    """What a shape means to the algorithm. The role decides the shape's colour and style.

    Attributes
    ----------
    STRUCTURE
        Something that the algorithm has built, such as a convex hull.
    CURRENT
        What the algorithm is working on at this step.
    CANDIDATE
        Something that may become the answer, or part of it.
    BEST
        The best answer so far.
    REJECTED
        Something that the algorithm has ruled out.
    """

    STRUCTURE = "structure"
    CURRENT = "current"
    CANDIDATE = "candidate"
    BEST = "best"
    REJECTED = "rejected"


STRUCTURE, CURRENT, CANDIDATE, BEST, REJECTED = Role

Vertex = int | Location
"""The index of an input point, or the (x, y) of any position."""


@dataclass(frozen=True, slots=True)
class Point:
    """One highlighted point.

    Attributes
    ----------
    vertex : int or (float, float)
        The index of an input point, or an (x, y).
    role : Role
        What the point means to the algorithm. The default is `CURRENT`.
    label : str
        A short name to write beside an input point. By default the variable's name is used, if it
        has at most two characters.
    """

    vertex: Vertex
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Points:
    """A group of highlighted points.

    Attributes
    ----------
    vertices : collection
        The points, either all as indices of input points or all as (x, y).
    role : Role
        What the points mean to the algorithm. The default is `CURRENT`.
    label : str
        The name in the legend. The default is the variable's name.
    """

    vertices: Collection[Any]
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Segment:
    """A line segment, usually between the two points of a pair.

    In a step's text, "{name}" gives the segment's ends, as in "0–3", and "{name.length}" gives its
    length.

    Attributes
    ----------
    start, end : int or (float, float)
        The two ends. Each is the index of an input point, or an (x, y).
    role : Role
        What the segment means to the algorithm. The default is `CURRENT`.
    label : str
        The name in the legend. The default is the variable's name.
    """

    start: Vertex
    end: Vertex
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Segments:
    """A group of separate line segments, such as the edges of a triangulation.

    Attributes
    ----------
    vertices : collection
        A (start, end) pair for each segment. The ends are either all indices of input points or
        all (x, y).
    role : Role
        What the segments mean to the algorithm. The default is `STRUCTURE`.
    label : str
        The name in the legend. The default is the variable's name.
    """

    vertices: Collection[Any]
    role: Role = STRUCTURE
    label: str = ""


@dataclass(frozen=True, slots=True)
class Polygon:
    """A polygon, or an open chain of line segments.

    Attributes
    ----------
    vertices : collection
        The vertices in order, either all as indices of input points or all as (x, y).
    role : Role
        What the polygon means to the algorithm. The default is `STRUCTURE`.
    label : str
        The name in the legend. The default is the variable's name.
    closed : bool
        Whether an edge joins the last vertex to the first. The default is true.
    """

    vertices: Collection[Any]
    role: Role = STRUCTURE
    label: str = ""
    closed: bool = True


@dataclass(frozen=True, slots=True)
class Cells:
    """A group of axis-aligned rectangles, such as the cells of a grid."""

    vertices: Collection[Any]
    """Two opposite corners for each rectangle."""
    role: Role = STRUCTURE
    label: str = ""
    outlined: bool = True
    """Whether to draw each rectangle's border. Use False if they are the pixels of one region."""


@dataclass(frozen=True, slots=True)
class Regions:
    """A group of polygons that divide up the plane, such as the cells of a Voronoi diagram."""

    vertices: Collection[Any]
    """The (x, y) rows of each polygon's closed outline, with a row of NaN after each polygon."""
    role: Role = STRUCTURE
    label: str = ""


@dataclass(frozen=True, slots=True)
class Tint(Regions):
    """Regions that are filled behind the points, with no outline."""

    strength: float = 0.1
    """The opacity, from 0 to 1. Neighbouring cells can be told apart by different strengths."""


@dataclass(frozen=True, slots=True)
class SupportLine:
    """An infinite line through an input point, such as one line of a pair of rotating calipers.

    When its angle changes between steps, the player animates the line turning on its corner.

    Attributes
    ----------
    corner : int
        The index of the point, usually a vertex of the convex hull.
    angle : float
        The direction of the line, in radians anticlockwise from the x axis.
    role : Role
        What the line means to the algorithm. The default is `CURRENT`.
    label : str
        The name in the legend. The default is the variable's name.
    """

    corner: int
    angle: float
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Disc:
    """The region within a given distance of a centre.

    Distance is measured in the run's metric, so the disc is round only for p = 2.

    Attributes
    ----------
    centre : int or (float, float)
        The index of an input point, or an (x, y).
    radius : float
        The distance, in the same unit as the points' coordinates.
    role : Role
        What the disc means to the algorithm. The default is `CURRENT`.
    label : str
        The name in the legend. The default is the variable's name.
    """

    centre: Vertex
    radius: float
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class HalfPlane:
    """The region on one side of a line.

    The line passes through the vertex `through`, and is perpendicular to the segment from
    `away_from` to `through`. The region is the side that does not contain `away_from`.
    """

    through: Vertex
    away_from: Vertex
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Arrows:
    """A group of arrows, each from one vertex to another."""

    vertices: Collection[Any]
    """A (tail, head) pair for each arrow."""
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Note:
    """A short text that is written on the stage at a vertex."""

    vertex: Vertex
    text: str
    role: Role = CURRENT
    label: str = ""


@dataclass(frozen=True, slots=True)
class Probe:
    """A spot that follows the reader's pointer over a Voronoi diagram. A step has at most one.

    The stage shows the cell that holds the probe, the point that owns that cell, and the circle
    round the probe through that point.
    """

    place: Location
    """Where the probe stands when there is no pointer."""
    site: int
    """The point whose cell holds `place`."""
    cells: tuple[tuple[int, tuple[Location, ...]], ...]
    """Each point that owns a cell, with the corners of the cell."""
    relation: Literal["nearest", "farthest"]
    """What a cell's point is to every place in the cell."""
    lights_cell: bool = True
    """False to keep the cells out of sight, before the reader has met the diagram."""


@dataclass(frozen=True, slots=True)
class Table:
    """A table that is shown beside the stage.

    A snapshot keeps at most seven rows, and the total number of rows.

    Attributes
    ----------
    title : str
        The heading. It is a template, like the text of a `Step`.
    rows : collection of tuple
        The rows. Each cell is a number, a string, a `Point` or a `Segment`.
    columns : tuple of str
        The column headings, if there are any.
    mark : int or None
        The index of the row to highlight. A snapshot keeps the rows near this row, or the first
        rows if `mark` is None.
    role : Role
        What the highlighted row means to the algorithm. The default is `CURRENT`.
    bars : bool
        Whether the numbers in the last column are also drawn as bars.
    length : int or None
        The total number of rows, if `rows` holds only some of them.
    """

    title: str
    rows: Collection[tuple[Any, ...]]
    columns: tuple[str, ...] = ()
    mark: int | None = None
    role: Role = CURRENT
    bars: bool = False
    length: int | None = None


@dataclass(frozen=True, slots=True)
class PairTable:
    """A table of pairs of points and their distances, such as the contents of a queue.

    The recorder computes the distances, and stores the result in the snapshot as a `Table`.
    """

    title: str
    pairs: Collection[Ends]
    mark: Ends | None = None
    """A pair to highlight. It is shown even if it is not among the first rows."""
    role: Role = CANDIDATE


@dataclass(frozen=True, slots=True)
class Chart:
    """A small plot that is shown beside the points."""

    title: str
    vertices: Collection[Any]
    """The (x, y) values to plot."""
    kind: Literal["stairs", "dots", "outline"]
    top_right: Location
    """The largest x and y on the axes.

    The axes start at 0, except in an "outline" chart, which is centred on the origin.
    """
    x_label: str = ""
    mark: Location | None = None
    """An (x, y) value to highlight."""
    role: Role = CURRENT


@dataclass(frozen=True, slots=True)
class Spans:
    """A diagram of index ranges in a list, drawn as rows of bars beside the stage.

    It can show a recursion tree, for example, or the contents of a queue over time.
    """

    title: str
    vertices: Collection[Any]
    """A (row, start, stop) for each range."""
    size: int
    """The length of the whole list, which corresponds to the full width of the diagram."""
    marks: tuple[tuple[int, int, int, Role], ...] = ()
    """A (row, start, stop, role) for each range to highlight."""


MultiVertexShape = Points | Segments | Polygon | Cells | Regions | Arrows | Chart | Spans
"""The shapes that have a collection of `vertices`."""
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
"""The shapes that are drawn on the stage."""
Card = Table | Chart | Spans
"""The tables and diagrams that are shown beside the stage."""
Value = Drawn | Card | PairTable | Probe | int | float | str
"""Anything that a variable can hold."""
Change = Value | Callable[[], Value | None] | None
"""What a `Step` can assign to a variable: a value, a function that returns one, or None.

None removes the variable. A function is called only if its value is needed for a snapshot, so use a
function for a value that is expensive to compute and is only for display.
"""
