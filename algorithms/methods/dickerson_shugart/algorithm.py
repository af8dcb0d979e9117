"""The k longest distances, found by following the edges of the Delaunay diagram.

Dickerson and Shugart, "Enumerating k Longest Distances for n Points in the Plane", algorithm 1. A
pair is antipodal if parallel lines through its ends can hold all the points between them. Any other
pair can be made longer by moving one of its ends along a Delaunay edge (theorem 1).

So a priority queue starts with the antipodal pairs. We repeatedly report the longest pair in the
queue, and add the shorter pairs that are one such move away from it. Every pair then reaches the
queue before its turn. The queue keeps only as many pairs as are still to be reported (section 3.3).

The strict comparisons of steps 3c and 3d are exact, and tied pairs come in a fixed order. The paper
assumes that there are no duplicate points. Here the diagram uses one point from each group of
duplicates. A pair is reported together with the equal pairs that the duplicates of its ends make,
and the pairs at distance 0 come last. With `as_printed`, duplicates are ignored.
"""

from algorithms.geometry.antipodal import antipodal_pairs
from algorithms.geometry.arrays import Ends
from algorithms.geometry.delaunay import Delaunay
from algorithms.geometry.plane import Plane
from algorithms.methods.dickerson_shugart.duplicates import Duplicates
from algorithms.methods.dickerson_shugart.events import (
    DeletedMax,
    DiagramBuilt,
    Finished,
    HullBuilt,
    NoShorter,
    Offered,
    QueueOpened,
    Reported,
    Seeded,
    SeedingEnded,
)
from algorithms.methods.dickerson_shugart.pair_queue import PairQueue
from algorithms.results import Pairs, pairs_of
from algorithms.stepping import Algorithm


def dickerson_shugart(plane: Plane, k: int, as_printed: bool = False) -> Algorithm[Pairs]:
    """Return the k longest pairs, the longest first."""
    sites = plane.sites()
    copies = Duplicates({} if as_printed else sites.copies())

    # Step 1: the Delaunay diagram D and the convex hull H.
    diagram = Delaunay(plane, sites.firsts)
    yield DiagramBuilt(diagram)
    hull = plane.hull(sites.firsts)
    yield HullBuilt(hull)

    # Step 2: Q starts with the antipodal pairs.
    queue = PairQueue(plane, room=k)
    yield QueueOpened(queue)
    for pair, angle in antipodal_pairs(plane, hull):
        admission = queue.add(pair, plane.squared_distance(*pair))
        yield Seeded(pair, angle, admission)
    yield SeedingEnded()

    # Step 3: for i = 1 … k. The queue can run out early only if there are duplicate points.
    reported: list[Ends] = []
    while len(reported) < k and queue:
        (v, w), squared = queue.delete_max()  # 3a
        yield DeletedMax(v, w)
        reported += copies.pairs_between(v, w, limit=k - len(reported))  # 3b
        queue.shrink(room=k - len(reported))
        yield Reported(v, w, reported)
        if len(reported) < k:
            yield from add_neighbours(plane, diagram, queue, squared, fixed=v, moving=w)  # 3c
            yield from add_neighbours(plane, diagram, queue, squared, fixed=w, moving=v)  # 3d

    reported += (zeros := copies.zero_length_pairs(limit=k - len(reported)))
    if len(reported) < k:
        raise ValueError(
            f"Without our fixes, the queue is empty after {len(reported)} of the {k} pairs."
        )
    yield Finished(reported, len(zeros))
    return pairs_of(plane, reported, longest=True)


def add_neighbours(
    plane: Plane, diagram: Delaunay, queue: PairQueue, limit: int, fixed: int, moving: int
) -> Algorithm[None]:
    """Queue the shorter pairs made by moving one end of a reported pair along a Delaunay edge.

    The end `fixed` stays, and the end `moving` goes to each of its neighbours. `limit` is the
    squared length of the reported pair. Squared lengths are exact, and compare as the lengths do.
    """
    for x in diagram.neighbours[moving]:
        if x == fixed:
            continue
        squared = plane.squared_distance(fixed, x)
        if squared < limit:
            admission = queue.add((fixed, x), squared)
            yield Offered(fixed, moving, x, admission)
        else:
            yield NoShorter(fixed, moving, x)
