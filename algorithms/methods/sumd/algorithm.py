"""SUMD: the split into two parts whose diameters have the least sum.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 4.2.
Let p and q be the two points that are farthest apart. L_p lists the points by increasing distance
from p, and L_q by decreasing distance from q. The diameters of the prefixes of L_p and of the
suffixes of L_q give the sum for a split after any k points.

Such a split is worth trying only if both lists start with the same k points. To test that, let λ be
a point's position in L_p. The first k points of the two lists are the same exactly when the largest
λ among the first k points of L_q is k (observation 1).

Departures from the paper:

- The paper returns only the sum. This returns the split too, and both parts are non-empty.
- Sums are compared in floating point. Of splits with equal sums, the first is kept.
- The paper gets the diameters from SEQD1 or SEQD2. Here SEQD1′ can also be used, with ε = 0.5.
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
    """Return the split into two parts whose diameters have the least sum.

    `sequence` is a key of `SEQUENCES`. It picks the algorithm for the diameters of the prefixes.
    """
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

    # Step 5 is the first iteration of this loop: at k = 1, λmax = 1 and the sum is d′ₙ₋₁.
    n, min_sum, highest = len(plane), LeastSum(plane, l_p), 0
    for k in range(1, n):
        highest = max(highest, ranks[k - 1])  # Step 6a: λmax.
        yield Advanced(k, highest)
        if highest == k:  # Step 6b: both lists start with the same k points.
            split = min_sum.offer(k, d[k], d_prime[n - k])
            yield split

    # Step 7: return the best split.
    return (yield from min_sum.finish())
