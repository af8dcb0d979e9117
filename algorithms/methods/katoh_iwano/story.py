"""The story of Katoh and Iwano's algorithm.

A round's steps are in `story_of_the_lists.py`, and then in `story_of_a_round.py`.
"""

from collections.abc import Callable
from functools import partial

from algorithms.checking.invariants import best_pairs_stay_within_reach, rounds_halve_the_points
from algorithms.geometry.arrays import Ends, Indices
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano import proofs
from algorithms.methods.katoh_iwano.algorithm import (
    check_metric,
    closest_pair,
    few_enough,
    katoh_iwano,
)
from algorithms.methods.katoh_iwano.events import (
    Cut,
    Merged,
    RestPaired,
    RoundBegan,
    Selected,
)
from algorithms.methods.katoh_iwano.story_of_a_round import sampled_segments, tell_cut, tell_leaving
from algorithms.methods.katoh_iwano.story_of_the_lists import tell_lists_by_lee, tell_lists_by_tree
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
from algorithms.stepping.options import AS_PRINTED, Option
from algorithms.stepping.proof import Proof

PSEUDOCODE = """
loop    | while many points (n) are left
round   |   list length l ← 4k/n, rounded up
diagram |   with cells: find each point's cell
refine  |     split it to get one more partner
list    |   each point lists l best partners
cut     |   select the best 2k list entries
collect |   save those entries
leave   |   drop points with an entry cut off
finish  | save all pairs of the points left
select  | select the best 2k saved entries
merge   | count each pair once; keep k
"""

NEIGHBOURS = Option(
    "neighbours",
    "Find partners with",
    str,
    default="tree",
    choices=("lee", "tree"),
    choice_labels=("Voronoi cells", "A search tree"),
    recommended="lee",
    euclidean_only=True,
)


def tell(
    plane: Plane,
    events: Events,
    k: int,
    longest: bool,
    as_printed: bool = False,
    neighbours: str = "tree",
) -> Story:
    """Yield a phase for each round, and a last phase that picks the k best candidates."""
    tell_lists = tell_lists_by_lee if neighbours == "lee" else tell_lists_by_tree
    cuts: list[Ends] = []
    while isinstance(event := next(events), RoundBegan):
        number = len(cuts) + 1
        yield Phase(f"Round {number}")
        lists = yield from tell_lists(plane, events, event, k, longest)
        round_ = proofs.Round(plane, longest, event.left, lists, *expect(events, Cut))
        cuts.append(round_.cut)
        yield from tell_cut(round_, k)
        yield from tell_leaving(events, round_, number, as_printed)
    assert isinstance(event, RestPaired)
    yield Phase("Finish")
    yield from _tell_rest(event, k)
    why = None if as_printed else partial(proofs.why_pairs_are_the_best, plane, cuts, longest)
    yield from _tell_answer(events, k, longest, why)


def _tell_rest(paired: RestPaired, k: int) -> Story:
    """Yield the step that pairs up the points that the last round has left."""
    left, rest, candidates = paired
    if len(left) < 2:
        text = (
            "Fewer than two points are left, so the rounds end. The answer is among the saved "
            "pairs."
        )
    elif len(left) <= few_enough(k):
        text = (
            f"Only {{n}} points are left. Below {few_enough(k):.3g} points, another round is not "
            "worth its cost."
        )
    else:
        text = "Only {n} points are left, and each would list all the others."
    yield Step(
        "finish",
        text + (" We measure and save their {pairs:pair}." if len(rest) else ""),
        n=len(left),
        pairs=len(rest),
        selected=sampled_segments(candidates, CANDIDATE, "saved pairs"),
        rest=sampled_segments(rest, CURRENT, "pairs of the points left"),
    )
    yield Key()


def _tell_answer(
    events: Events, k: int, longest: bool, why: Callable[[Indices], Proof] | None
) -> Story:
    """Yield the steps that pick the answer. `why` makes the final proof from the best pairs."""
    size, triplets = expect(events, Selected)
    yield Step(
        "select",
        "Without repeats, {size} entries have been saved. We select the best {wanted} of them.",
        size=size,
        wanted=len(triplets),
        selected=sampled_segments(triplets, CANDIDATE, "selected"),
        table=PairTable("Best saved entries", triplets),
        rest=None,
    )
    best = expect(events, Merged).best
    i, j = best[-1].tolist()
    which = "longest" if longest else "shortest"
    yield Step(
        "merge",
        f"A pair that was saved from both ends counts once. That leaves the {{k:{which} pair}}, "
        "ending with {last} at {last.length}.",
        k=k,
        answer=sampled_segments(best, BEST, "the best pairs"),
        last=Segment(i, j, BEST, "the last of them"),
        table=PairTable("Best first", best),
        selected=None,
    )
    yield Key(
        (
            f"The {which} of the saved pairs is the answer: "
            if k == 1
            else f"The {k:,} {which} of the saved pairs are the answer. The last of them is "
        )
        + "{last}, at {last.length}.",
        partial(why, best) if why else None,
    )


_register = partial(
    story_of,
    name="katoh-iwano",
    title="Katoh–Iwano",
    idea="Each point lists only its few best partners. We save the best of those pairs, and drop "
    "every point that has no better pair left to offer.",
    cost="O(log n) rounds of 4k pairs",
    pseudocode=PSEUDOCODE,
    invariants=[rounds_halve_the_points, best_pairs_stay_within_reach],
    any_metric=True,
    check=check_metric,
)
for _problem, _longest, _example in (
    ("k-longest", True, Example("ellipse", 36, seed=1139, options={"k": 9})),
    ("k-shortest", False, Example("halton", 44, seed=69, options={"k": 11})),
):
    _register(
        partial(katoh_iwano, longest=_longest),
        _problem,
        example=_example,
        options=(NEIGHBOURS, AS_PRINTED),
        reasons=partial(proofs.reasons, longest=_longest),
    )(partial(tell, longest=_longest))
_register(
    closest_pair,
    "closest-pair",
    example=Example("halton", 20, seed=69),
    options=(NEIGHBOURS,),
    reasons=partial(proofs.reasons, longest=False),
)(partial(tell, k=1, longest=False))
