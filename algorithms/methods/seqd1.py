"""SEQD1: the sequence of diameters by divide and conquer, in O(n log² n / log log n).

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.1.
The list is cut into k = ⌈log n⌉ groups. Each is solved by recursion, and then located in the
merged farthest-point Voronoi diagram of the groups before it.

Logarithms are to base 2, and k is at least 2. The paper sorts by distance from the first point,
but the algorithm works in any order. In place of Kirkpatrick's merge, the two hulls are merged
and the diagram is rebuilt by Chew's method.
"""

import math

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.parts.sweep import INVARIANTS, Sweep, sequence_of_diameters
from algorithms.stepping import Example, Phase, Steps, method

PSEUDOCODE = """
order   | SEQD1(S), with k = ⌈log n⌉:
direct  |   if |S| < k: try every pair
divide  |   divide S in k; SEQD1 on each
locate  |   locate each p of the next group
update  |     if that is farther: update f(p)
merge   |   merge that group's diagram in
scan    | dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ)))
"""


@method(
    "diameter-sequence",
    "seqd1",
    title="SEQD1",
    cost="O(n log² n / log log n)",
    pseudocode=PSEUDOCODE,
    invariants=INVARIANTS,
    example=Example("ellipse", 30, seed=278, options={"sort": True}),
)
def diameter_sequence(plane: Plane, sort: bool) -> Steps[Floats]:
    return sequence_of_diameters(plane, sort, find_farthest)


def find_farthest(sweep: Sweep) -> Steps[FarthestVoronoi]:
    yield Phase("Divide and conquer")
    return (yield from seqd1(sweep, range(len(sweep))))


def seqd1(sweep: Sweep, run: range, depth: int = 0, k: int | None = None) -> Steps[FarthestVoronoi]:
    k = k or max(2, math.ceil(math.log2(len(run))))
    if len(run) < k:
        return (yield from sweep.solve_directly(run, depth))
    solved = []
    for group in (yield from sweep.divide(run, k, depth)):
        solved.append((group, (yield from seqd1(sweep, group, depth + 1, k))))
    return (yield from sweep.join(solved, depth))
