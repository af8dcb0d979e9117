"""SEQD1: the sequence of diameters by divide and conquer, in O(n log² n / log log n).

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.1.
The diameter of each prefix of a list follows from f(p), the farthest of the points before p. To
find f, the list is cut into k = ⌈log n⌉ groups, and each group is solved by recursion. Then each
group's points are located in the farthest-point Voronoi diagram of all the groups before it.

Departures from the paper:

- Logarithms are to base 2, and k is at least 2.
- The paper sorts the points by distance from the first point, but any order works.
- The paper merges two diagrams by Kirkpatrick's method. Here their hulls are merged, and the
  diagram is rebuilt by Chew's method.
"""

import math

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.stepping import Algorithm
from algorithms.subroutines.sweep.algorithm import Sweep, divide, join, sequence_of_diameters
from algorithms.subroutines.sweep.events import Divided, SolvedDirectly


def diameter_sequence(plane: Plane, sort: bool) -> Algorithm[Floats]:
    """Return the diameter of each prefix of the points, by SEQD1."""
    return (yield from sequence_of_diameters(plane, sort, find_f))


def find_f(sweep: Sweep) -> Algorithm[FarthestVoronoi]:
    """Fill in `sweep.f`, each point's farthest earlier point, by SEQD1 on the whole list."""
    return (yield from seqd1(sweep, range(len(sweep))))


def seqd1(sweep: Sweep, run: range, k: int | None = None) -> Algorithm[FarthestVoronoi]:
    """Find each point's farthest earlier point within `run`, a range of positions in the list.

    The range is the paper's S. The results, f(p, S), are stored in `sweep.f`. Return FVD(S), the
    farthest-point Voronoi diagram of S. `k` is the number of groups, by default ⌈log |S|⌉.
    """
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
