"""SEQD1′: SEQD1 with far more groups, for sets whose hulls are small.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.2.
If a subset of m points has at most m^ε corners, merging is so cheap that the list can be cut into
α = ⌈n^((1 - ε)/(2 - ε))⌉ groups. The recursion is then only O(1/(1 - ε)) deep.

ε is the caller's guess: a wrong one costs time, never the answer. α is at least 2.
"""

import math
from functools import partial

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.parts.sweep import INVARIANTS, Sweep, sequence_of_diameters
from algorithms.methods.seqd1 import seqd1
from algorithms.stepping import Example, Option, Phase, Step, Steps, method
from algorithms.stepping.events import as_one_line

PSEUDOCODE = """
order   | SEQD1′(S), with a guess ε:
alpha   |   α = ⌈n^((1 − ε)/(2 − ε))⌉
small   |   if |S| ≤ ⌈n^γ⌉: call SEQD1
divide  |   divide S in α; SEQD1′ on each
locate  |   locate each p of the next group
update  |     if that is farther: update f(p)
merge   |   merge that group's diagram in
scan    | dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ)))
"""

EPSILON = Option("epsilon", "Hull exponent ε", float, default=0.5, low=0, high=1)


@method(
    "diameter-sequence",
    "seqd1-prime",
    title="SEQD1′",
    cost="O(n log n / (1 − ε)), if ε is right",
    pseudocode=PSEUDOCODE,
    invariants=INVARIANTS,
    options=(EPSILON,),
    example=Example("ellipse", 30, seed=278, options={"sort": True}),
)
def diameter_sequence(plane: Plane, sort: bool, epsilon: float) -> Steps[Floats]:
    return sequence_of_diameters(plane, sort, partial(find_farthest, epsilon=epsilon))


def n_to_the_gamma(n: int) -> float:
    """With γ = 1/√log n, written so that it also holds for n = 1."""
    return 2 ** math.sqrt(math.log2(n))


def find_farthest(sweep: Sweep, epsilon: float = EPSILON.default) -> Steps[FarthestVoronoi]:
    n = len(sweep)
    small = math.ceil(n_to_the_gamma(n))
    alpha = max(2, math.ceil(n ** ((1 - epsilon) / (2 - epsilon))))
    yield Phase("Divide and conquer")
    yield Step(
        "alpha",
        "With ε = {epsilon}, each group is divided into α = {alpha}, until it has at most "
        "⌈n^γ⌉ = {small:point}. SEQD1 solves those.",
        epsilon=epsilon,
        alpha=alpha,
        small=small,
    )

    def seqd1_prime(run: range, depth: int) -> Steps[FarthestVoronoi]:
        if len(run) <= small:
            return (yield from as_one_line(seqd1(sweep, run, depth), "small"))
        solved = []
        for group in (yield from sweep.divide(run, alpha, depth)):
            solved.append((group, (yield from seqd1_prime(group, depth + 1))))
        return (yield from sweep.join(solved, depth))

    return (yield from seqd1_prime(range(n), 0))
