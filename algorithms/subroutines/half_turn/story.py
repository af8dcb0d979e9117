"""The story of the calipers' half turn, for the pseudocode lines turn, measure and keep."""

import math
from collections.abc import Callable, Mapping, Sequence

from algorithms.geometry.antipodal import START_ANGLE, Jaw
from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    Events,
    Key,
    Motion,
    PairTable,
    Prelude,
    Segment,
    Step,
    Steps,
    SupportLine,
)
from algorithms.story_helpers.phrases import pluralise
from algorithms.story_helpers.prediction_questions import which_corner_is_next
from algorithms.subroutines.half_turn.events import FellShort, HalfTurnMade, Kept, Turned

_MAX_KEY_TURNS = 30
"""The most turns that get a key step. On a larger hull, evenly spaced turns are chosen."""
_WORDS = {"lines": "lower upper p_lower p_upper q_lower q_upper"}
_NEW_BEST = Motion(against=("best", "best"), words=_WORDS)
_SHORTER_PAIR = Motion(against=("pair", "best"), words=_WORDS)


def tell_half_turn(
    plane: Plane,
    events: Events,
    jaws: Sequence[Jaw],
    *,
    corners: int,
    opening: Key,
    prelude: str,
    lines: Callable[[float], Mapping[str, SupportLine]],
    sentence: Callable[[], str],
) -> Steps[Ends]:
    """Yield the steps from the first measurement to the last turn, and return the longest pair.

    `corners` is the total number of hull corners, and `opening` is the key step to yield before the
    first turn. `prelude` sums up all the steps so far. After each turn, `lines(angle)` gives the
    support lines to draw, and `sentence()` gives the step's text.
    """
    angle, turns, stride = START_ANGLE, 0, math.ceil(corners / _MAX_KEY_TURNS)
    records: list[Ends] = []
    key: Key | None = opening
    while not isinstance(event := next(events), HalfTurnMade):
        match event:
            case Turned(edge):
                if key and turns % stride == 0:
                    yield key
                if not turns:
                    yield Prelude(prelude)
                before, angle, turns, key = angle, plane.angle(*edge), turns + 1, None
                yield which_corner_is_next(plane, jaws, before)
                yield Step(
                    "turn",
                    sentence(),
                    degrees=round(math.degrees(angle - before), 1),
                    edge=Segment(*edge, label="edge just met"),
                    pair=None,
                    **lines(angle),
                )
            case Kept(p, q):
                yield _NEW_BEST
                yield _new_best_step(plane, records, p, q)
                if turns:
                    key = _key_after_turns(
                        stride, "{best}. At {best.length}, it is the longest pair so far."
                    )
            case FellShort(p, q, tied):
                yield _SHORTER_PAIR
                yield Step(
                    "measure",
                    "{pair} measures {pair.length}. That {falls} the best so far, {best.length}.",
                    pair=Segment(p, q, CANDIDATE, "pair being measured"),
                    falls="only ties with" if tied else "falls short of",
                )
                if turns:
                    key = _key_after_turns(
                        stride,
                        "{pair}. At {pair.length}, it is no longer than {best}, the best so far.",
                    )
    return event.longest


def _new_best_step(plane: Plane, records: list[Ends], p: int, q: int) -> Step:
    """Append p, q to `records`, the successive best pairs, and return the step that shows it."""
    before = plane.length(*records[-1]) if records else None
    records.append((min(p, q), max(p, q)))
    return Step(
        "keep",
        "{best} measures {best.length}. As the first pair, it is the best so far."
        if before is None
        else "{best} measures {best.length} and beats {before}: it is the new best.",
        best=Segment(*records[-1], BEST, "best so far"),
        before=before,
        records=PairTable("Best so far", records[:-8:-1], (p, q), BEST),
        pair=None,
    )


def _key_after_turns(turns: int, outcome: str) -> Key:
    lead = "The lines turn" if turns == 1 else f"The lines make {pluralise(turns, 'turn')},"
    return Key(f"{lead} until one lies along the edge {{edge}}. Now they touch the pair {outcome}")
