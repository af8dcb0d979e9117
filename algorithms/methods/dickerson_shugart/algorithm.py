"""The k longest distances, by walking the Delaunay diagram.

Dickerson and Shugart, "Enumerating k Longest Distances for n Points in the Plane", algorithm 1. A
pair that is not antipodal is one Delaunay edge away from a longer pair (theorem 1). So a queue that
starts with the antipodal pairs, and takes in the neighbours of each pair it gives up, misses
nothing. The queue keeps only as many pairs as are still to be reported (section 3.3).

The strict comparisons of steps 3c and 3d are exact, and tied pairs come in a fixed order. The paper
assumes distinct points. Here the diagram is built on one point from each place, a reported pair
brings its copies with it, and the pairs at distance 0 come last. `as_printed` leaves out copies.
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

    # Step 3: for i = 1 … k. Only repeated points can leave the queue empty before that.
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
        raise ValueError(f"As printed, the queue is empty after {len(reported)} of the {k} pairs.")
    yield Finished(reported, len(zeros))
    return pairs_of(plane, reported, longest=True)


def add_neighbours(
    plane: Plane, diagram: Delaunay, queue: PairQueue, limit: int, fixed: int, moving: int
) -> Algorithm[None]:
    """Hold one end of the reported pair, and move the other along each of its edges.

    The limit is d(v, w)². Squares compare as the distances do, and are exact.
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
