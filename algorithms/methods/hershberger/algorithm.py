"""Hershberger's algorithm for the split in two whose diameters have the least sum.

As reviewed in section 4.1 of Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a
Related Problem". Points are inserted one at a time into Bentley and Saxe's buckets of
farthest-point Voronoi diagrams, which gives the diameter of each prefix. Union-find over the ranks
in the other list tells which prefixes the two lists share.

This is the basic algorithm, without Mehlhorn and Overmars's saving of a factor log log n. The lists
are those of SUMD: both hold p and q and run from p to q, so the marks must fill a prefix of L_q,
not a suffix. The diameters are found before the marking, not after, so that each split can be tried
as soon as it is found.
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
    p, q = diametral_pair(plane)
    yield PairFound(p, q)
    l_p, l_q = lists = sort_from_both_ends(plane, p, q)
    yield lists

    # The diameter of each prefix of L_p, and of each suffix of L_q.
    from_p = yield from sweep_along(plane, l_p, insert_into_buckets)
    from_q = yield from sweep_along(plane, l_q[::-1], insert_into_buckets)
    d, d_prime = prefix_diameters(from_p), prefix_diameters(from_q)

    # March along L_p, marking each point's rank in L_q.
    n, min_sum, marks = len(plane), LeastSum(plane, l_p), MarkedRanks()
    for k, rank in enumerate(ranks_in(l_q, l_p[:-1]), 1):
        marks.mark(rank)
        yield Marked(k, rank, marks)
        if marks.filled() == k:
            split = min_sum.offer(k, d[k], d_prime[n - k])
            yield split
    return (yield from min_sum.finish())


def insert_into_buckets(sweep: Sweep) -> Algorithm[None]:
    """Find f for each point. The buckets' sizes are the binary digits of the count so far."""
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
