"""SEQD1: the sequence of diameters by divide and conquer, in O(n log² n / log log n).

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.1.
The list is cut into k = ⌈log n⌉ groups. Each is solved by recursion, and then located in the
merged farthest-point Voronoi diagram of the groups before it.

Logarithms are to base 2, and k is at least 2. The paper sorts by distance from the first point,
but the algorithm works in any order. In place of Kirkpatrick's merge, the two hulls are merged
and the diagram is rebuilt by Chew's method.
"""

import math

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.stepping import Algorithm
from algorithms.subroutines.sweep.algorithm import Sweep, divide, join, sequence_of_diameters
from algorithms.subroutines.sweep.events import Divided, SolvedDirectly


def diameter_sequence(plane: Plane, sort: bool) -> Algorithm[Floats]:
    return (yield from sequence_of_diameters(plane, sort, find_f))


def find_f(sweep: Sweep) -> Algorithm[FarthestVoronoi]:
    return (yield from seqd1(sweep, range(len(sweep))))


def seqd1(sweep: Sweep, run: range, k: int | None = None) -> Algorithm[FarthestVoronoi]:
    """S is a run of places in the list. Returns FVD(S); f(p, S) is left in `sweep.f`."""
    k = k or max(2, math.ceil(math.log2(len(run))))

    # Step 1: a small set is solved by trying every pair.
    if len(run) < k:
        for place in run:
            for earlier in sweep.order[run.start : place]:
                sweep.offer(place, earlier)
        diagram = FarthestVoronoi(sweep.plane, sweep.points(run))
        yield SolvedDirectly(run, diagram)
        return diagram

    # Step 2: divide it into k subsets.
    subsets = divide(run, k)
    yield Divided(run, subsets)

    # Step 3: solve each by recursion.
    solved = []
    for subset in subsets:
        solved.append((subset, (yield from seqd1(sweep, subset, k))))

    # Steps 4 and 5, in `join`: locate each subset in the diagram of those before it, and merge.
    return (yield from join(sweep, solved))
