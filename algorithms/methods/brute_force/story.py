"""The story of brute force, registered for each problem whose answer is one or more pairs."""

from functools import partial

from algorithms.checking.invariants import nothing_better_is_passed_over
from algorithms.geometry.arrays import Indices
from algorithms.geometry.plane import Plane
from algorithms.methods.brute_force.algorithm import best_pair, best_pairs
from algorithms.methods.brute_force.events import Finished, Measured
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    Events,
    Example,
    Key,
    Motion,
    PairTable,
    Phase,
    Segment,
    Segments,
    Step,
    Story,
    story_of,
)
from algorithms.stepping.proof import Best, Proof
from algorithms.story_helpers.phrases import is_key_repetition, pluralise

PSEUDOCODE = """
loop    | for each pair of points
measure |   measure it
keep    |   if it is among the best, keep it
answer  | return the best
"""

register_baseline = partial(
    story_of,
    name="brute-force",
    title="Brute force",
    idea="Measure every pair. That needs no proof, and it is the work that the others avoid.",
    cost="O(n²)",
    pseudocode=PSEUDOCODE,
    invariants=[nothing_better_is_passed_over],
    any_metric=True,
    page_limit=2000,
)
"""`story_of`, with the name, title and other details that all brute-force methods share."""

_MEASURE = Motion(beats=("pair", "best last"))


def tell(plane: Plane, events: Events, k: int, longest: bool) -> Story:
    """Yield a step for each batch of pairs that is measured, and then a step for the answer."""
    yield Phase("Every pair")
    measured = entries = 0
    while isinstance(event := next(events), Measured):
        yield _MEASURE
        yield _measure_step(plane, event, k, longest)
        measured, entries = measured + len(event.fresh), entries + event.entered
        if event.entered and is_key_repetition(entries, first=6):
            yield Key(
                f"After {measured:,} of the {pluralise(plane.pair_count, 'pair')}, {{pair}} "
                + ("is the best so far" if k == 1 else "joins the {k} best so far")
                + ", at {pair.length}."
            )
    assert isinstance(event, Finished)
    yield Step(
        "answer",
        "Every pair has been measured. "
        + ("The best is {last}" if k == 1 else "The {k} best end with {last}")
        + ", at {last.length}.",
        pair=None,
        table=PairTable("The best", event.best),
    )
    yield Key(why=partial(_why_nothing_was_skipped, event.best, longest))


def _measure_step(plane: Plane, event: Measured, k: int, longest: bool) -> Step:
    fresh, best, entered = event
    i, j = fresh[plane.rank(fresh, 1, longest=longest)[0] if len(fresh) > 1 else 0].tolist()
    u, v = best[-1].tolist()
    if len(fresh) > 1:
        text = "Of the next {batch} pairs the best is {pair}, at {pair.length}. "
    else:
        text = "{pair} measures {pair.length}. "
    if k == 1:
        text += "It is the best so far." if entered else "It does not beat {last.length}."
    else:
        text += "It joins the {k} best." if entered else "It is not among the {k} best."
    return Step(
        "keep" if entered else "measure",
        text,
        k=k,
        best_is="longest" if longest else "shortest",
        batch=len(fresh),
        pair=Segment(i, j, CANDIDATE, "pair being measured"),
        best=Segments(best, BEST, "best so far") if k > 1 else None,
        last=Segment(u, v, BEST, "best so far" if k == 1 else "the one to beat"),
        table=PairTable("Best so far", best, (i, j) if entered else None),
    )


def _why_nothing_was_skipped(best: Indices, longest: bool) -> Proof:
    return Proof(
        "No pair was skipped, so there is nothing to prove. The price is that twice the points "
        "take four times the work.",
        {"best": Segments(best, BEST, "the answer")},
        [Best([(i, j) for i, j in best.tolist()], longest)],
    )


_TEN_POINTS = Example(n=10, seed=55)
for _problem, _longest, _example in (
    ("diameter", True, _TEN_POINTS),
    ("max-distance", True, Example("clusters", 12, seed=66)),
    ("closest-pair", False, _TEN_POINTS),
):
    register_baseline(partial(best_pair, longest=_longest), _problem, example=_example)(
        partial(tell, k=1, longest=_longest)
    )
for _problem, _longest in ("k-longest", True), ("k-shortest", False):
    register_baseline(
        partial(best_pairs, longest=_longest),
        _problem,
        example=Example(n=10, seed=55, options={"k": 5}),
    )(partial(tell, longest=_longest))
