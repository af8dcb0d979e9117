"""The events of a sweep, which finds f(p), the farthest point before p, for each p in a list.

A `run` is a range of consecutive positions in the list. A `diagram` is a farthest-point Voronoi
diagram.
"""

from typing import NamedTuple

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi


class Ordered(NamedTuple):
    """The points were put in the order in which the sweep takes them."""

    order: list[int]


class Divided(NamedTuple):
    """A range of the list (`run`) was cut into smaller consecutive ranges (`groups`)."""

    run: range
    groups: list[range]


class SolvedDirectly(NamedTuple):
    """A short range of the list was solved by measuring every pair, and its diagram was built."""

    run: range
    diagram: FarthestVoronoi


class Located(NamedTuple):
    """Point p was looked up in a diagram of earlier points, of which q is the farthest from p."""

    p: int
    q: int
    f_before: int | None
    """The farthest earlier point known for p before this lookup, or None if there was none."""
    improves: bool
    """Whether q became f(p), the farthest earlier point known for p."""
    run: range
    """The range of the list that contains p."""
    earlier: range
    """The range of the list whose points are in the diagram."""
    diagram: FarthestVoronoi


class Merged(NamedTuple):
    """The diagrams of two neighbouring ranges of the list were merged into the diagram of `run`."""

    run: range
    diagram: FarthestVoronoi


class Joined(NamedTuple):
    """All the groups within this range of the list were joined, so the whole range is solved."""

    run: range


class Swept(NamedTuple):
    """The sweep ended, and the farthest earlier point of every point is known."""

    farthest: list[int]
    """For each position in the list, the farthest of the points before that position."""


class Scanned(NamedTuple):
    """The diameter of each prefix of the list was computed, with one distance for each point."""

    diameters: Floats
