"""The story of SEQD1."""

from algorithms.geometry.plane import Plane
from algorithms.methods.seqd1.algorithm import diameter_sequence
from algorithms.stepping import Events, Example, Phase, Story, story_of
from algorithms.subroutines.sweep.narrator import SweepNarrator
from algorithms.subroutines.sweep.proofs import reasons
from algorithms.subroutines.sweep.story import INVARIANTS, tell_sequence

PSEUDOCODE = """
order   | solve(S), with k = ⌈log n⌉:
direct  |   if |S| < k: try every pair
divide  |   cut S into k groups; solve each
locate  |   look up each p in earlier groups
update  |     keep p's farthest earlier point
merge   |   merge that group's diagram in
scan    | read off the diameters, in order
"""


@story_of(
    diameter_sequence,
    "diameter-sequence",
    "seqd1",
    title="Groups (SEQD1)",
    idea="Each new point needs only its farthest earlier point. One look-up in a diagram finds the "
    "farthest point of a whole group, without measuring the group.",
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
