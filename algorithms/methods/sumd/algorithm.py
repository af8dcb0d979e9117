"""SUMD: the split in two whose diameters have the least sum.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 4.2.
Two sequences of diameters, one from each end, give the sum for every prefix. A prefix is a split
worth trying when both lists hold the same points in it, and a running maximum of ranks tells when
they do (observation 1).

The paper returns the sum alone; this returns the split too. Both parts are non-empty. Sums are
compared in floating point, and of equal ones the first stays. Beside the paper's SEQD1 and SEQD2,
the sequences can come from SEQD1′, with ε = 0.5.
"""

from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1 import algorithm as seqd1
from algorithms.methods.seqd1_prime import algorithm as seqd1_prime
from algorithms.methods.seqd2.algorithm import seqd2
from algorithms.methods.sumd.events import Advanced, Ranked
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
    l_p, l_q = lists = sort_from_both_ends(plane, p, q)
    yield lists

    # Step 3: the diameters d along L_p, and d′ along L′_q.
    from_p = yield from sweep_along(plane, l_p, SEQUENCES[sequence])
    from_q = yield from sweep_along(plane, l_q[::-1], SEQUENCES[sequence])
    d, d_prime = prefix_diameters(from_p), prefix_diameters(from_q)

    # Step 4: λ(qⱼ), the rank of qⱼ in L_p.
    ranks = ranks_in(l_p, l_q)
    yield Ranked(ranks)

    # Step 5 is the first turn of this loop: at k = 1, λmax = 1 and the sum is d′ₙ₋₁.
    n, min_sum, highest = len(plane), LeastSum(plane, l_p), 0
    for k in range(1, n):
        highest = max(highest, ranks[k - 1])  # Step 6a: λmax.
        yield Advanced(k, highest)
        if highest == k:  # Step 6b.
            split = min_sum.offer(k, d[k], d_prime[n - k])
            yield split

    # Step 7.
    return (yield from min_sum.finish())
