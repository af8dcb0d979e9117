"""The story of SEQD1′."""

from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1_prime.algorithm import USUAL_EPSILON, diameter_sequence
from algorithms.methods.seqd1_prime.events import AlphaChosen, CalledSeqd1
from algorithms.stepping import (
    Events,
    Example,
    Key,
    Option,
    Phase,
    Prelude,
    Step,
    Story,
    as_one_line,
    expect,
    story_of,
)
from algorithms.subroutines.sweep.narrator import SweepNarrator
from algorithms.subroutines.sweep.proofs import reasons
from algorithms.subroutines.sweep.story import INVARIANTS, tell_sequence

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


@story_of(
    diameter_sequence,
    "diameter-sequence",
    "seqd1-prime",
    title="SEQD1′",
    idea="Find each point's farthest earlier point in maps of whole groups, as SEQD1 does, but "
    "with more groups, because maps of points with few hull corners are cheap to merge.",
    cost="O(n log n / (1 − ε)), if ε is right",
    pseudocode=PSEUDOCODE,
    invariants=INVARIANTS,
    options=(Option("epsilon", "Hull exponent ε", float, default=USUAL_EPSILON, low=0, high=1),),
    example=Example("ellipse", 30, seed=278, options={"sort": True}),
    reasons=reasons,
)
def tell(plane: Plane, events: Events, sort: bool, epsilon: float) -> Story:
    """Yield the steps that order the points, run SEQD1′, and read off the diameters."""
    return tell_sequence(plane, events, sort, tell_sweep)


def tell_sweep(narrator: SweepNarrator, events: Events) -> Story:
    """Yield the steps in which SEQD1′ finds each point's farthest earlier point."""
    yield Phase("Divide and conquer")
    epsilon, alpha, small = expect(events, AlphaChosen)
    yield Step(
        "alpha",
        "We guess that m points have at most m^ε hull corners, with ε = {epsilon}. Then it pays to "
        "divide each group into α = {alpha} smaller ones, down to {small:point}. SEQD1 solves "
        "those.",
        epsilon=epsilon,
        alpha=alpha,
        small=small,
    )
    yield Key()
    yield Prelude("First the points are put in order, and the number of groups is chosen.")
    for event in events:
        if isinstance(event, CalledSeqd1):
            yield from as_one_line(narrator.tell_one_call(events), "small")
        else:
            yield from narrator.tell(event)
        if narrator.depth == 0:
            return
