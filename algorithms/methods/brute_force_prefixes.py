"""The baselines for the sequence of diameters and for the best split: measure every pair.

There are 2ⁿ⁻¹ splits, far too many to try. The baseline tries the n - 1 that a disc round one end
of the diameter cuts off, among which a best one always is. Their diameters take all the pairs.
"""

import numpy as np

from algorithms.checking.invariants import f_is_the_farthest_earlier_point, p_and_q_are_diametral
from algorithms.geometry.arrays import Floats
from algorithms.geometry.plane import Plane
from algorithms.methods.brute_force import baseline
from algorithms.methods.parts.splits import Lists, Splits
from algorithms.methods.parts.sweep import Sweep, sequence_of_diameters
from algorithms.results import Bipartition
from algorithms.stepping import CANDIDATE, Example, Phase, Point, Segment, Segments, Step, Steps

SEQUENCE_PSEUDOCODE = """
order   | take the points in order
measure | f(p) ← farthest of all before p
scan    | dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ)))
"""

SPLIT_PSEUDOCODE = """
pair    | measure all pairs for p and q
measure | measure each prefix and suffix
sum     | try every disc round p
answer  | return the split of least sum
"""


@baseline(
    "diameter-sequence",
    pseudocode=SEQUENCE_PSEUDOCODE,
    invariants=[f_is_the_farthest_earlier_point],
    example=Example(n=10, seed=55, options={"sort": True}),
)
def diameter_sequence(plane: Plane, sort: bool) -> Steps[Floats]:
    return sequence_of_diameters(plane, sort, measure_all_earlier)


@baseline(
    "min-sum-bipartition",
    pseudocode=SPLIT_PSEUDOCODE,
    invariants=[p_and_q_are_diametral],
    example=Example("clusters", 12, seed=66),
)
def min_sum_bipartition(plane: Plane) -> Steps[Bipartition]:
    yield Phase("Diameter")
    everyone = plane.sets[0]
    p, q = plane.farthest_between(everyone[:-1], everyone[1:])
    yield Step("pair", "The longest of all pairs is {diameter}.", diameter=Segment(p, q, CANDIDATE))
    order = np.concatenate([[p], plane.by_distance(p, np.delete(everyone, [p, q])), [q]])
    prefixes, suffixes = Sweep(plane, order), Sweep(plane, order[::-1])
    yield from measure_all_earlier(prefixes, "Prefixes")
    yield from measure_all_earlier(suffixes, "Suffixes")

    yield Phase("Splits")
    splits = Splits(plane, Lists(order, order), prefixes.farthest, suffixes.farthest)
    for k in range(1, len(plane)):
        yield splits.measure(k, "The disc round p holds {k:point}.", round_q=None)
    return (yield from splits.answer())


def measure_all_earlier(sweep: Sweep, title: str = "Every pair") -> Steps[None]:
    yield Phase(title)
    order = np.array(sweep.order)
    for place in range(1, len(order)):
        p, f = sweep.plane.farthest_between(order[place : place + 1], order[:place])
        sweep.farthest[place] = f
        yield Step(
            "measure",
            "Of the {earlier:point} before {p}, the farthest makes {f}, at {f.length}.",
            earlier=place,
            p=Point(p),
            measured=Segments([(p, e) for e in sweep.order[max(0, place - 100) : place]]),
            f=Segment(p, f, label="p to f(p)"),
        )
