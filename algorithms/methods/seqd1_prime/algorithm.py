"""SEQD1′: SEQD1 with far more groups, for sets whose hulls are small.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.2.
If a subset of m points has at most m^ε corners, merging is so cheap that the list can be cut into
α = ⌈n^((1 - ε)/(2 - ε))⌉ groups. The recursion is then only O(1/(1 - ε)) deep.

ε is the caller's guess: a wrong one costs time, never the answer. α is at least 2. Diagrams are
merged as in SEQD1, by Chew's method.
"""

import math
from functools import partial

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1.algorithm import seqd1
from algorithms.methods.seqd1_prime.events import AlphaChosen, CalledSeqd1
from algorithms.stepping import Algorithm
from algorithms.subroutines.sweep.algorithm import Sweep, divide, join, sequence_of_diameters
from algorithms.subroutines.sweep.events import Divided

USUAL_EPSILON = 0.5


def diameter_sequence(plane: Plane, sort: bool, epsilon: float) -> Algorithm[Floats]:
    return (yield from sequence_of_diameters(plane, sort, partial(find_f, epsilon=epsilon)))


def find_f(sweep: Sweep, epsilon: float = USUAL_EPSILON) -> Algorithm[FarthestVoronoi]:
    n = len(sweep)
    small = math.ceil(n_to_the_gamma(n))
    alpha = max(2, math.ceil(n ** ((1 - epsilon) / (2 - epsilon))))
    yield AlphaChosen(epsilon, alpha, small)
    return (yield from seqd1_prime(sweep, range(n), alpha, small))


def seqd1_prime(sweep: Sweep, run: range, alpha: int, small: int) -> Algorithm[FarthestVoronoi]:
    """S is a run of places in the list. Returns FVD(S); f(p, S) is left in `sweep.f`."""
    # Step 1: a set of at most ⌈n^γ⌉ points goes to SEQD1.
    if len(run) <= small:
        yield CalledSeqd1(run)
        return (yield from seqd1(sweep, run))

    # Step 2: divide it into α subsets.
    subsets = divide(run, alpha)
    yield Divided(run, subsets)

    # Step 3: solve each by recursion.
    solved = []
    for subset in subsets:
        solved.append((subset, (yield from seqd1_prime(sweep, subset, alpha, small))))

    # Steps 4 and 5, in `join`: locate each subset in the diagram of those before it, and merge.
    return (yield from join(sweep, solved))


def n_to_the_gamma(n: int) -> float:
    """With γ = 1/√log n, written so that it also holds for n = 1."""
    return 2 ** math.sqrt(math.log2(n))
