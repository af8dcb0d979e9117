"""What the three algorithms for the sequence of diameters share.

All look for f(p), the farthest of the points that come before p. They cut the list into runs, solve
each run, and join neighbouring runs by locating the later one's points in the earlier one's
farthest-point Voronoi diagram. They differ in how they cut, and in the order in which they join.
"""

from collections.abc import Callable

from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import SCAN_DISTANCES
from algorithms.results import diameters_of
from algorithms.stepping import Algorithm
from algorithms.subroutines.sweep.events import Joined, Located, Merged, Ordered, Scanned, Swept

Solved = tuple[range, FarthestVoronoi]
"""A run whose points know their f within it, and its diagram."""


class Sweep:
    """One list of points, and f so far. A run is a range of places in the list."""

    def __init__(self, plane: Plane, order: Indices) -> None:
        self.plane = plane
        self.order: list[int] = order.tolist()
        self.f = list(self.order)
        """At each place. Until an earlier point is known, it is the point itself."""

    def __len__(self) -> int:
        return len(self.order)

    def points(self, run: range) -> list[int]:
        return self.order[run.start : run.stop]

    def offer(self, place: int, earlier: int) -> bool:
        """Make an earlier point f, if it is the first to be offered or is farther than f."""
        p, f = self.order[place], self.f[place]
        self.f[place] = earlier if f == p else self.plane.farther(p, f, earlier)
        return self.f[place] == earlier

    def locate(self, place: int, run: range, earlier: range, diagram: FarthestVoronoi) -> Located:
        """An earlier run's diagram names q, its farthest from p. If q beats f(p), it is f(p)."""
        p, before = self.order[place], self.f[place]
        q = diagram.locate(p)
        improves = self.offer(place, q)
        return Located(p, q, None if before == p else before, improves, run, earlier, diagram)


FindFarthest = Callable[[Sweep], Algorithm[object]]


def sequence_of_diameters(plane: Plane, sort: bool, find_f: FindFarthest) -> Algorithm[Floats]:
    """dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ)))."""
    sweep = yield from sweep_along(plane, plane.from_the_first() if sort else plane.sets[0], find_f)
    count_scan(sweep)
    diameters = diameters_of(plane, sweep.order, sweep.f)
    yield Scanned(diameters)
    return diameters


def sweep_along(plane: Plane, order: Indices, find_f: FindFarthest) -> Algorithm[Sweep]:
    sweep = Sweep(plane, order)
    yield Ordered(sweep.order)
    yield from find_f(sweep)
    yield Swept(sweep.f)
    return sweep


def count_scan(sweep: Sweep) -> None:
    sweep.plane.counts[SCAN_DISTANCES] += len(sweep) - 1
    sweep.plane.note_measured(sweep.order, sweep.f)


def divide(run: range, parts: int) -> list[range]:
    size = -(-len(run) // parts)
    return [run[start : start + size] for start in range(0, len(run), size)]


def join(sweep: Sweep, solved: list[Solved]) -> Algorithm[FarthestVoronoi]:
    """Step 4 of SEQD1 and of SEQD1′, and step 4b of SEQD2."""
    earlier, diagram = solved[0]
    for run, its_diagram in solved[1:]:
        for place in run:  # (a) Each point finds its farthest in the earlier runs.
            located = sweep.locate(place, run, earlier, diagram)
            yield located
        diagram = diagram.merged(its_diagram)  # (b)
        earlier = range(earlier.start, run.stop)
        yield Merged(earlier, diagram)
    yield Joined(earlier)
    return diagram
