"""What happens in a sweep. A run is a range of places in the order."""

from typing import NamedTuple

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi


class Ordered(NamedTuple):
    order: list[int]


class Divided(NamedTuple):
    run: range
    groups: list[range]


class SolvedDirectly(NamedTuple):
    run: range
    diagram: FarthestVoronoi


class Located(NamedTuple):
    """Point p, of this run, lies in the cell of q in the diagram of the earlier run."""

    p: int
    q: int
    f_before: int | None
    improves: bool
    run: range
    earlier: range
    diagram: FarthestVoronoi


class Merged(NamedTuple):
    run: range
    diagram: FarthestVoronoi


class Joined(NamedTuple):
    run: range


class Swept(NamedTuple):
    """Every point's f is known."""

    farthest: list[int]


class Scanned(NamedTuple):
    diameters: Floats
