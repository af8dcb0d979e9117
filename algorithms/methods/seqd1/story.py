"""The story of SEQD1."""

from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1.algorithm import diameter_sequence
from algorithms.stepping import Events, Example, Phase, Story, story_of
from algorithms.subroutines.sweep.narrator import SweepNarrator
from algorithms.subroutines.sweep.proofs import reasons
from algorithms.subroutines.sweep.story import INVARIANTS, tell_sequence

PSEUDOCODE = """
order   | SEQD1(S), with k = ⌈log n⌉:
direct  |   if |S| < k: try every pair
divide  |   divide S in k; SEQD1 on each
locate  |   locate each p of the next group
update  |     if that is farther: update f(p)
merge   |   merge that group's diagram in
scan    | dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ)))
"""


@story_of(
    diameter_sequence,
    "diameter-sequence",
    "seqd1",
    title="SEQD1",
    idea="Each new point needs only its farthest earlier point, and a map of the plane by farthest "
    "point finds that for a whole group without measuring the group.",
    cost="O(n log² n / log log n)",
    pseudocode=PSEUDOCODE,
    invariants=INVARIANTS,
    example=Example("ellipse", 30, seed=278, options={"sort": True}),
    reasons=reasons,
)
def tell(plane: Plane, events: Events, sort: bool) -> Story:
    """Yield the steps that order the points, run SEQD1, and read off the diameters."""
    return tell_sequence(plane, events, sort, tell_sweep)


def tell_sweep(narrator: SweepNarrator, events: Events) -> Story:
    """Yield the steps in which SEQD1 finds each point's farthest earlier point."""
    yield Phase("Divide and conquer")
    yield from narrator.tell_one_call(events)
