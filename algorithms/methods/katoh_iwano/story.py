"""The story of Katoh and Iwano's algorithm. The steps of a round are in `story_of_a_round.py`."""

from collections.abc import Callable
from functools import partial

from algorithms.checking.invariants import best_pairs_stay_within_reach, rounds_halve_the_points
from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano import proofs
from algorithms.methods.katoh_iwano.algorithm import closest_pair, few_enough, katoh_iwano
from algorithms.methods.katoh_iwano.events import (
    Cut,
    Merged,
    RestPaired,
    RoundBegan,
    Selected,
)
from algorithms.methods.katoh_iwano.story_of_a_round import (
    sampled_segments,
    tell_cut,
    tell_leaving,
    tell_lists,
)
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Events,
    Example,
    Key,
    PairTable,
    Phase,
    Segment,
    Step,
    Story,
    expect,
    story_of,
)
from algorithms.stepping.options import AS_PRINTED
from algorithms.stepping.proof import Proof
from algorithms.story_helpers.phrases import pluralise

PSEUDOCODE = """
loop    | while n > k^(2/3) log^(1/3) k
round   |   l ← ⌈4k/n⌉; if l ≥ n − 1, stop
list    |   list each point's l best pairs
cut     |   select the best 2k of them all
collect |   add those to the candidates C
leave   |   drop points with a pair cut off
finish  | add all pairs of the rest to C
select  | select the best 2k triplets of C
merge   | merge (i, j) with (j, i); keep k
"""


def tell(plane: Plane, events: Events, k: int, longest: bool, as_printed: bool = False) -> Story:
    """Yield a phase for each round, and a last phase that picks the k best candidates."""
    cuts: list[Ends] = []
    while isinstance(event := next(events), RoundBegan):
        number = len(cuts) + 1
        yield Phase(f"Round {number}")
        neighbours = yield from tell_lists(plane, events, event, k, longest)
        round_ = proofs.Round(plane, longest, event.left, neighbours, *expect(events, Cut))
        cuts.append(round_.cut)
        yield from tell_cut(round_, k)
        yield from tell_leaving(events, round_, number, as_printed)
    assert isinstance(event, RestPaired)
    yield Phase("Finish")
    why = None if as_printed else partial(proofs.why_pairs_are_the_best, plane, cuts, longest)
    yield from _tell_finish(events, event, k, longest, why)


def _tell_finish(
    events: Events,
    paired: RestPaired,
    k: int,
    longest: bool,
    why: Callable[[Indices], Proof] | None,
) -> Story:
    """Yield the steps after the last round. `why` makes the final proof from the best pairs."""
    left, rest, candidates = paired
    if len(left) < 2:
        text = "No two points are left, so the rounds end, and C holds all that is needed."
    else:
        text = (
            f"With {{n}} points left, at most k^(2/3) log^(1/3) k = {few_enough(k):.3g}, the "
            f"rounds end. "
            if len(left) <= few_enough(k)
            else "With {n} points left, each would list all the others, so the rounds end. "
        ) + f"Their {{pairs:pair}} {'goes' if len(rest) == 1 else 'go'} into C, both ways round."
    yield Step(
        "finish",
        text,
        n=len(left),
        pairs=len(rest),
        selected=sampled_segments(candidates, CANDIDATE, "candidate set C"),
        rest=sampled_segments(rest, CURRENT, "pairs of the points left"),
    )
    yield Key()
    size, triplets = expect(events, Selected)
    yield Step(
        "select",
        "Without repeats C holds {size} triplets. The best {wanted} of them are selected.",
        size=size,
        wanted=len(triplets),
        selected=sampled_segments(triplets, CANDIDATE, "selected"),
        table=PairTable("Triplets", triplets),
        rest=None,
    )
    best = expect(events, Merged).best
    i, j = best[-1].tolist()
    which = "longest" if longest else "shortest"
    yield Step(
        "merge",
        f"Merging (i, j) with (j, i) leaves the {{k:{which} pair}}, ending with {{last}} at "
        "{last.length}.",
        k=k,
        answer=sampled_segments(best, BEST, "the best pairs"),
        last=Segment(i, j, BEST, "the last of them"),
        table=PairTable("Best first", best),
        selected=None,
    )
    yield Key(
        f"The best {pluralise(len(triplets), 'triplet')} in C, with (i, j) and (j, i) as one, are "
        f"the "
        + (f"{which} pair: " if k == 1 else f"{k:,} {which} pairs. The last is ")
        + "{last}, at {last.length}.",
        partial(why, best) if why else None,
    )


_register = partial(
    story_of,
    name="katoh-iwano",
    title="Katoh–Iwano",
    idea="Let each point name only its few best partners, keep the best of those pairs, and drop "
    "every point whose list has already fallen below them.",
    cost="O(log n) rounds of 4k pairs",
    pseudocode=PSEUDOCODE,
    invariants=[rounds_halve_the_points, best_pairs_stay_within_reach],
    any_metric=True,
)
for _problem, _longest, _example in (
    ("k-longest", True, Example("ellipse", 36, seed=1139, options={"k": 9})),
    ("k-shortest", False, Example("halton", 44, seed=69, options={"k": 11})),
):
    _register(
        partial(katoh_iwano, longest=_longest),
        _problem,
        example=_example,
        options=(AS_PRINTED,),
        reasons=partial(proofs.reasons, longest=_longest),
    )(partial(tell, longest=_longest))
_register(
    closest_pair,
    "closest-pair",
    example=Example("halton", 20, seed=69),
    reasons=partial(proofs.reasons, longest=False),
)(partial(tell, k=1, longest=False))
