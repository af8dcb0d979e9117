"""The stories of brute force for the sequence of diameters and for the best split."""

from functools import partial

from algorithms.checking.invariants import f_is_the_farthest_earlier_point, p_and_q_are_diametral
from algorithms.geometry.plane import Plane
from algorithms.methods.brute_force.story import register_baseline
from algorithms.methods.brute_force_prefixes.algorithm import diameter_sequence, min_sum_bipartition
from algorithms.methods.brute_force_prefixes.events import MeasuredAll
from algorithms.stepping import (
    CANDIDATE,
    Events,
    Example,
    Key,
    Phase,
    Point,
    Segment,
    Segments,
    Step,
    Story,
    expect,
)
from algorithms.subroutines.splits.events import BestFound, Lists, PairFound, SplitTried
from algorithms.subroutines.splits.proofs import end_labels, why_p_and_q_are_separated
from algorithms.subroutines.splits.story import SplitNarrator, tell_prefixes
from algorithms.subroutines.sweep.narrator import SweepNarrator
from algorithms.subroutines.sweep.story import tell_sequence

SEQUENCE_PSEUDOCODE = """
order   | take the points in order
measure | measure each p to all before it
scan    | read off the diameters, in order
"""

SPLIT_PSEUDOCODE = """
pair    | measure all pairs for p and q
measure | find diameters going out from each
sum     | try every disc round p
answer  | return the split of least sum
"""

_HOW = "by measuring them all"


@register_baseline(
    diameter_sequence,
    "diameter-sequence",
    pseudocode=SEQUENCE_PSEUDOCODE,
    invariants=[f_is_the_farthest_earlier_point],
    example=Example(n=10, seed=55, options={"sort": True}),
)
def tell_diameters(plane: Plane, events: Events, sort: bool) -> Story:
    """Yield the steps of brute force for the sequence of diameters."""
    return tell_sequence(plane, events, sort, partial(_tell_measuring, title="Every pair"))


@register_baseline(
    min_sum_bipartition,
    "min-sum-bipartition",
    idea="Try every split that a disc round one end of the longest pair cuts off, and measure "
    "every pair to find the diameters.",
    pseudocode=SPLIT_PSEUDOCODE,
    invariants=[p_and_q_are_diametral],
    example=Example("clusters", 12, seed=66),
)
def tell_split(plane: Plane, events: Events) -> Story:
    """Yield the steps of brute force for the best split."""
    yield Phase("Diameter")
    p, q = expect(events, PairFound)
    yield Step(
        "pair",
        "The longest of all pairs is {diameter}.",
        diameter=Segment(p, q, CANDIDATE),
        **end_labels(p, q),
    )
    yield Key(
        "The longest of all pairs is {diameter}. We call its ends p and q.",
        partial(why_p_and_q_are_separated, plane, p, q),
    )
    lists = expect(events, Lists)
    from_p = yield from tell_prefixes(
        plane, events, partial(_tell_measuring, title="Diameters from p"), "p", _HOW
    )
    from_q = yield from tell_prefixes(
        plane, events, partial(_tell_measuring, title="Diameters from q"), "q", _HOW
    )

    yield Phase("Splits")
    splits = SplitNarrator(plane, lists, from_p, from_q)
    while isinstance(event := next(events), SplitTried):
        yield from splits.tell_tried(event, "The disc round p holds {k:point}.", round_q=None)
    assert isinstance(event, BestFound)
    yield from splits.tell_answer(event.split)


def _tell_measuring(narrator: SweepNarrator, events: Events, title: str) -> Story:
    """Yield a phase called `title`, in which each point is measured against the earlier ones."""
    yield Phase(title)
    order = narrator.order
    for _ in order[1:]:
        place, f = expect(events, MeasuredAll)
        p = order[place]
        yield Step(
            "measure",
            "Of the {earlier:point} before {p}, the farthest makes {f}, at {f.length}.",
            earlier=place,
            p=Point(p, label=narrator.symbol),
            measured=Segments([(p, earlier) for earlier in order[max(0, place - 100) : place]]),
            f=Segment(p, f, label="to its farthest earlier point"),
        )
        if place == len(order) // 2:
            yield Key()
