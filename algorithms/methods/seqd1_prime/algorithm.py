"""SEQD1′: SEQD1 with far more groups, for sets whose hulls are small.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.2.
Suppose that the hull of any m points has at most m^ε corners. Their farthest-point Voronoi diagrams
are then cheap to merge, so the list can be cut into as many as α = ⌈n^((1 - ε)/(2 - ε))⌉ groups.
The recursion is then only O(1/(1 - ε)) deep.

The caller guesses ε. A wrong guess makes the algorithm slower, but the answer is still correct. α
is at least 2. Diagrams are merged as in SEQD1, by Chew's method.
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
    """Return the diameter of each prefix of the points, by SEQD1′."""
    return (yield from sequence_of_diameters(plane, sort, partial(find_f, epsilon=epsilon)))


def find_f(sweep: Sweep, epsilon: float = USUAL_EPSILON) -> Algorithm[FarthestVoronoi]:
    """Fill in `sweep.f`, each point's farthest earlier point, by SEQD1′ on the whole list."""
    n = len(sweep)
    small = math.ceil(n_to_the_gamma(n))
    alpha = max(2, math.ceil(n ** ((1 - epsilon) / (2 - epsilon))))
    yield AlphaChosen(epsilon, alpha, small)
    return (yield from seqd1_prime(sweep, range(n), alpha, small))


def seqd1_prime(sweep: Sweep, run: range, alpha: int, small: int) -> Algorithm[FarthestVoronoi]:
    """Find each point's farthest earlier point within `run`, a range of positions in the list.

    The range is the paper's S. It is cut into `alpha` groups, unless it has at most `small` points.
    The results, f(p, S), are stored in `sweep.f`. Return FVD(S), the farthest-point Voronoi diagram
    of S.
    """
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
    """Return n^γ, where γ = 1/√log n.

    It is computed as 2^√log n, which is equal and does not divide by zero when n = 1.
    """
    return 2 ** math.sqrt(math.log2(n))
