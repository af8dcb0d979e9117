"""Hershberger's algorithm for the split into two parts whose diameters have the least sum.

This follows the review in section 4.1 of Alsuwaiyel, "Two Algorithms for the Sum of Diameters
Problem and a Related Problem". Let p and q be the two points that are farthest apart. L_p lists the
points by increasing distance from p, and L_q by decreasing distance from q.

To find the diameter of each prefix of a list, its points are inserted one at a time into buckets,
by Bentley and Saxe's method. Each bucket has a farthest-point Voronoi diagram. To find where the
two lists start with the same k points, we go along L_p and mark each point's rank (its position) in
L_q. Union-find tells when the marks are exactly 1 … k.

Departures from the paper:

- This is the basic algorithm, without Mehlhorn and Overmars's saving of a factor log log n.
- The lists are those of SUMD, which both run from p to q. So the marks must fill a prefix of L_q,
  not a suffix.
- The diameters are found before the marking, not after, so that each split can be tried as soon as
  it is found.
"""

from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.hershberger.events import Inserted, Marked
from algorithms.methods.hershberger.marked_ranks import MarkedRanks
from algorithms.results import Bipartition
from algorithms.stepping import Algorithm
from algorithms.subroutines.splits.algorithm import (
    LeastSum,
    diametral_pair,
    prefix_diameters,
    ranks_in,
    sort_from_both_ends,
)
from algorithms.subroutines.splits.events import PairFound
from algorithms.subroutines.sweep.algorithm import Solved, Sweep, sweep_along


def hershberger(plane: Plane) -> Algorithm[Bipartition]:
    """Return the split into two parts whose diameters have the least sum."""
    p, q = diametral_pair(plane)
    yield PairFound(p, q)
    l_p, l_q = lists = sort_from_both_ends(plane, p, q)
    yield lists

    # The diameter of each prefix of L_p, and of each suffix of L_q.
    from_p = yield from sweep_along(plane, l_p, insert_into_buckets)
    from_q = yield from sweep_along(plane, l_q[::-1], insert_into_buckets)
    d, d_prime = prefix_diameters(from_p), prefix_diameters(from_q)

    # Go along L_p, and mark each point's rank in L_q. Try a split when the marks are 1 … k.
    n, min_sum, marks = len(plane), LeastSum(plane, l_p), MarkedRanks()
    for k, rank in enumerate(ranks_in(l_q, l_p[:-1]), 1):
        marks.mark(rank)
        yield Marked(k, rank, marks)
        if marks.filled() == k:
            split = min_sum.offer(k, d[k], d_prime[n - k])
            yield split
    return (yield from min_sum.finish())


def insert_into_buckets(sweep: Sweep) -> Algorithm[None]:
    """Find each point's farthest earlier point, f, by inserting the points into buckets.

    A new point is looked up in the diagram of every bucket, and then gets a bucket of its own.
    Buckets of equal size are merged, like a carry in binary addition. So after 13 points, the
    buckets have the sizes 8, 4 and 1.
    """
    buckets: list[Solved] = []
    for place, x in enumerate(sweep.order):
        run = range(place, place + 1)
        for earlier, diagram in buckets:
            located = sweep.locate(place, run, earlier, diagram)
            yield located

        diagram = FarthestVoronoi(sweep.plane, [x])
        while buckets and len(buckets[-1][0]) == len(run):  # a carry
            earlier, its_diagram = buckets.pop()
            run, diagram = range(earlier.start, run.stop), its_diagram.merged(diagram)
        buckets.append((run, diagram))
        yield Inserted(x, buckets)
