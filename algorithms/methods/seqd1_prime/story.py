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
order   | solve(S), if hulls have n^ε corners:
alpha   |   α ← ⌈n^((1 − ε)/(2 − ε))⌉ groups
small   |   if S is small: use fewer groups
divide  |   cut S into α groups; solve each
locate  |   look up each p in earlier groups
update  |     keep p's farthest earlier point
merge   |   merge that group's diagram in
scan    | read off the diameters, in order
"""


@story_of(
    diameter_sequence,
    "diameter-sequence",
    "seqd1-prime",
    title="More groups (SEQD1′)",
    idea="Look up each point's farthest earlier point in diagrams of whole groups. If hulls have "
    "few corners, diagrams are cheap to merge, so we can use more groups and fewer look-ups.",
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
        "divide each group into α = {alpha} smaller ones, down to {small:point}. The basic "
        "method (SEQD1) solves those.",
        epsilon=epsilon,
        alpha=alpha,
        small=small,
    )
    yield Key(
        "A diagram has one cell for each hull corner. We guess that m points have only m^{epsilon} "
        "corners, which makes diagrams cheap to merge. So we can cut the list into as many as "
        "{alpha} groups at a time."
    )
    yield Prelude("First the points are put in order, and the number of groups is chosen.")
    for event in events:
        if isinstance(event, CalledSeqd1):
            yield from as_one_line(narrator.tell_one_call(events), "small")
        else:
            yield from narrator.tell(event)
        if narrator.depth == 0:
            return
