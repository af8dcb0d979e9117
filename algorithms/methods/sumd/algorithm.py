"""SUMD: the split in two whose diameters have the least sum.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 4.2.
Two sequences of diameters, one from each end, give the sum for every prefix. A prefix is a split
worth trying when both lists hold the same points in it, and a running maximum of ranks tells when
they do (observation 1).

The paper returns the sum alone; this returns the split too. Both parts are non-empty. Sums are
compared in floating point, and of equal ones the first stays.
"""

import numpy as np

from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1 import algorithm as seqd1
from algorithms.methods.seqd1_prime import algorithm as seqd1_prime
from algorithms.methods.seqd2.algorithm import seqd2
from algorithms.methods.sumd.events import Advanced, Ranked
from algorithms.results import Bipartition
from algorithms.stepping import Algorithm
from algorithms.subroutines.splits.algorithm import Splits, diametral_pair, sort_from_both_ends
from algorithms.subroutines.splits.events import PairFound
from algorithms.subroutines.sweep.algorithm import FindFarthest, sweep_along

SEQUENCES: dict[str, FindFarthest] = {
    "seqd1": seqd1.find_f,
    "seqd1-prime": seqd1_prime.find_f,
    "seqd2": seqd2,
}


def sumd(plane: Plane, sequence: str) -> Algorithm[Bipartition]:
    # Step 1: a diametral pair.
    p, q = diametral_pair(plane)
    yield PairFound(p, q)

    # Step 2: the lists L_p and L_q. L′_q is L_q reversed.
    lists = sort_from_both_ends(plane, p, q)
    yield lists

    # Step 3: the diameters d along L_p, and d′ along L′_q.
    from_p = yield from sweep_along(plane, lists.from_p, SEQUENCES[sequence])
    from_q = yield from sweep_along(plane, lists.to_q[::-1], SEQUENCES[sequence])
    splits = Splits(from_p, from_q)

    # Step 4: λ(qⱼ), the rank of qⱼ in L_p.
    ranks = (np.argsort(lists.from_p)[lists.to_q] + 1).tolist()
    yield Ranked(ranks)

    # Steps 5 and 6. At k = 1 the test holds, and gives the first minSum.
    highest = 0
    for k in range(1, len(plane)):
        highest = max(highest, ranks[k - 1])  # 6a
        yield Advanced(k, highest)
        if highest == k:  # 6b
            yield splits.try_split(k)

    # Step 7.
    return (yield from splits.best())
