"""Hershberger's algorithm for the split in two whose diameters have the least sum.

As reviewed in section 4.1 of Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a
Related Problem". Points are inserted one at a time into Bentley and Saxe's buckets of
farthest-point Voronoi diagrams, which gives the diameter of each prefix. Union-find over the ranks
in the other list tells which prefixes the two lists share.

This is the basic algorithm, without Mehlhorn and Overmars's saving of a factor log log n. L_q runs
from p to q as it does in SUMD, so the marks must fill a prefix of it, not a suffix.
"""

import numpy as np

from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.hershberger.events import Inserted, Marked
from algorithms.methods.hershberger.marks import Marks
from algorithms.results import Bipartition
from algorithms.stepping import Algorithm
from algorithms.subroutines.splits.algorithm import Splits, diametral_pair, sort_from_both_ends
from algorithms.subroutines.splits.events import PairFound
from algorithms.subroutines.sweep.algorithm import Solved, Sweep, sweep_along


def hershberger(plane: Plane) -> Algorithm[Bipartition]:
    p, q = diametral_pair(plane)
    yield PairFound(p, q)
    lists = sort_from_both_ends(plane, p, q)
    yield lists

    # The diameter of each prefix of L_p, and of each suffix of L_q.
    from_p = yield from sweep_along(plane, lists.from_p, insert_into_buckets)
    from_q = yield from sweep_along(plane, lists.to_q[::-1], insert_into_buckets)
    splits = Splits(from_p, from_q)

    # March along L_p, marking each point's rank in L_q.
    ranks = np.argsort(lists.to_q)[lists.from_p].tolist()
    marks = Marks()
    for k in range(1, len(plane)):
        marks.mark(ranks[k - 1])
        yield Marked(k, ranks[k - 1], marks)
        if marks.filled() == k:
            yield splits.try_split(k)
    return (yield from splits.best())


def insert_into_buckets(sweep: Sweep) -> Algorithm[None]:
    """Find f for each point. The buckets' sizes are the binary digits of the count so far."""
    buckets: list[Solved] = []
    for place, x in enumerate(sweep.order):
        run = range(place, place + 1)
        for earlier, diagram in buckets:
            yield sweep.locate(place, run, earlier, diagram)

        diagram = FarthestVoronoi(sweep.plane, [x])
        while buckets and len(buckets[-1][0]) == len(run):  # a carry
            earlier, its_diagram = buckets.pop()
            run, diagram = range(earlier.start, run.stop), its_diagram.merged(diagram)
        buckets.append((run, diagram))
        yield Inserted(x, buckets)
