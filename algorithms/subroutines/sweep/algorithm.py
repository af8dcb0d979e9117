"""The steps that SEQD1, SEQD1′ and SEQD2 share, to find the diameter of each prefix of a list.

For a point p in the list, f(p) is the farthest of the points that come before p. A sweep finds f(p)
for every p. In this code, a `place` is a position in the list, and a `run` is a range of
consecutive places.

Each algorithm cuts the list into runs, and solves each run by itself. It then joins neighbouring
runs with a farthest-point Voronoi diagram. That diagram divides the plane into cells, by which
point of a run is the farthest. So locating a point of the later run in the earlier run's diagram
gives its farthest point in the earlier run. The algorithms differ in how they cut the list, and in
the order in which they join the runs.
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
"""A range of positions in which f is known within the range, and the diagram of its points."""


class Sweep:
    """A list of points, with the farthest earlier point, f, found so far for each of them.

    A `place` is a position in the list, and a `run` is a range of consecutive places.
    """

    def __init__(self, plane: Plane, order: Indices) -> None:
        self.plane = plane
        self.order: list[int] = order.tolist()
        self.f = list(self.order)
        """For each position, the farthest earlier point so far, or at first the point itself."""

    def __len__(self) -> int:
        return len(self.order)

    def points(self, run: range) -> list[int]:
        """Return the points at a range of positions in the list."""
        return self.order[run.start : run.stop]

    def offer(self, place: int, earlier: int) -> bool:
        """Make the point `earlier` the f of the point at `place`, if it is the farthest so far.

        Return whether f is `earlier` afterwards. On a tie, the old f is kept.
        """
        p, f = self.order[place], self.f[place]
        self.f[place] = earlier if f == p else self.plane.farther(p, f, earlier)
        return self.f[place] == earlier

    def locate(self, place: int, run: range, earlier: range, diagram: FarthestVoronoi) -> Located:
        """Look up the point at `place` in the diagram of an earlier run, and update its f.

        For that point p, the diagram gives q, the farthest point of the earlier run. If q is
        farther from p than f(p) is, q becomes f(p).
        """
        p, before = self.order[place], self.f[place]
        q = diagram.locate(p)
        improves = self.offer(place, q)
        return Located(p, q, None if before == p else before, improves, run, earlier, diagram)


FindFarthest = Callable[[Sweep], Algorithm[object]]
"""An algorithm that fills in `sweep.f`, the farthest earlier point of each point."""


def sequence_of_diameters(plane: Plane, sort: bool, find_f: FindFarthest) -> Algorithm[Floats]:
    """Return the diameter of the first point, of the first two points, and so on.

    `find_f` finds each point's farthest earlier point, f. The diameter of the first j points is
    then dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ))). With `sort`, the points are first sorted by distance from
    point 0.
    """
    sweep = yield from sweep_along(
        plane, plane.order_from_first_point() if sort else plane.sets[0], find_f
    )
    count_scan(sweep)
    diameters = diameters_of(plane, sweep.order, sweep.f)
    yield Scanned(diameters)
    return diameters


def sweep_along(plane: Plane, order: Indices, find_f: FindFarthest) -> Algorithm[Sweep]:
    """Run `find_f` on the points in the given order, and return the finished sweep."""
    sweep = Sweep(plane, order)
    yield Ordered(sweep.order)
    yield from find_f(sweep)
    yield Swept(sweep.f)
    return sweep


def count_scan(sweep: Sweep) -> None:
    """Count the work of reading off the diameters: one distance from each point p to f(p)."""
    sweep.plane.counts[SCAN_DISTANCES] += len(sweep) - 1
    sweep.plane.note_measured(sweep.order, sweep.f)


def divide(run: range, parts: int) -> list[range]:
    """Cut a range into at most `parts` ranges of equal size, except that the last may be short."""
    size = -(-len(run) // parts)
    return [run[start : start + size] for start in range(0, len(run), size)]


def join(sweep: Sweep, solved: list[Solved]) -> Algorithm[FarthestVoronoi]:
    """Join neighbouring solved runs into one, updating f, and return the diagram of the whole.

    This is step 4 of SEQD1 and of SEQD1′, and step 4b of SEQD2.
    """
    earlier, diagram = solved[0]
    for run, its_diagram in solved[1:]:
        for place in run:  # (a) Find each point's farthest point in the earlier runs.
            located = sweep.locate(place, run, earlier, diagram)
            yield located
        diagram = diagram.merged(its_diagram)  # (b) Merge the diagrams.
        earlier = range(earlier.start, run.stop)
        yield Merged(earlier, diagram)
    yield Joined(earlier)
    return diagram
