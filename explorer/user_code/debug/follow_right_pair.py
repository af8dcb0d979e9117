"""Following the right pair through a run, to see where it was lost."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from explorer.user_code.debug.recording import (
    RETURNED,
    Call,
    Local,
    Loop,
    Moment,
    Variables,
    replay,
)

_Loss = tuple[int, int, str, str]
"""A step, a point, what happened to it, and the list."""


@dataclass(frozen=True)
class Clue:
    step: int
    kind: Literal["left", "held", "together"]
    """One of its points left a list; a line had both in hand; or a list came to hold both."""
    text: str
    point: int | None = None


@dataclass(frozen=True)
class _Test:
    """A test, in a loop that fills lists, of which one of the two points is the subject."""

    step: int
    loop: Loop
    points: set[int]


def find_clues(moments: Sequence[Moment], pair: Ends, plane: Plane) -> list[Clue]:
    losses = [
        Clue(step, "left", f"Point {plane.name(point)} {how} {_called(name)}.", point)
        for find in (_dropped, _turned_away)
        for step, point, how, name in find(moments, {*pair})
    ]
    # A test against the middle point names two points, but not as a pair.
    sifting = {clue.step for clue in losses}
    clues = [*losses, *(c for c in _sightings(moments, pair, plane) if c.step not in sifting)]
    return sorted(clues, key=lambda clue: clue.step)


def _sightings(moments: Sequence[Moment], pair: Ends, plane: Plane) -> Iterator[Clue]:
    both, names = {*pair}, " and ".join(map(plane.name, pair))
    for step, moment, before, _ in _major(moments):
        for name, local in _lists(moment.changed).items():
            had = name in before and both <= {*before[name].points}
            if both <= {*local.points} and not (had or local.borrowed):
                yield Clue(step, "together", f"Points {names} are in {_called(name)}.")
        if any(both <= group for group in moment.handled):
            yield Clue(step, "held", f"The code has points {names} in hand.")


def _dropped(moments: Sequence[Moment], both: set[int]) -> Iterator[_Loss]:
    """From a list that had it, or in making one list from another."""
    for step, moment, before, _ in _major(moments):
        old = _lists(before)
        sources = both & {p for name in moment.reads & old.keys() for p in old[name].points}
        for name, local in _lists(moment.changed).items():
            had, has = {*old[name].points} if name in old else set(), {*local.points}
            yield from ((step, point, "leaves", name) for point in sorted(both & had - has))
            if name not in moment.reads and not (had and had <= has):
                yield from ((step, p, "is left out of", name) for p in sorted(sources - has - had))


def _turned_away(moments: Sequence[Moment], both: set[int]) -> Iterator[_Loss]:
    """By a test, in a loop that adds other points to a list."""
    tests: dict[int, _Test] = {}
    subjects: dict[tuple[int, int], set[int]] = {}  # what each line of each call last had in hand
    for step, moment, _, now in _major(moments):
        test = tests.get(call := moment.call.number)
        if test and not test.loop.first < moment.line <= test.loop.last:  # that round is over
            del tests[call]
            for name in sorted(test.loop.fills & _lists(now).keys()):
                missing = sorted(test.points - {*now[name].points})
                yield from ((test.step, point, "is kept out of", name) for point in missing)
        subjects[call, moment.line] = tested = {*moment.in_hand.values()}
        if moment.loop:
            subject = subjects.get((call, moment.loop.first)) or tested
            if len(subject) == 1 and subject < both:
                tests[call] = _Test(step, moment.loop, subject)


def _major(moments: Sequence[Moment]) -> Iterator[tuple[int, Moment, Variables, Variables]]:
    for step, (moment, before, now) in enumerate(replay(moments)):
        if not (moment.call.minor or moment.traceback):
            yield step, moment, before, now


def last_seen(moments: Sequence[Moment], clues: Sequence[Clue], pair: Ends) -> Clue | None:
    """The best place to start looking: the last clue in the innermost call that had both points.

    The calls round it drop one of the two as a matter of course, as a recursion's strips do.
    """
    calls = [moments[clue.step].call for clue in clues if clue.kind != "left"]
    if not calls:
        return None
    returned = {m.call.number: {*v.points} for m in moments if (v := m.changed.get(RETURNED))}
    by_number = {moment.call.number: moment.call for moment in moments}
    call = max(calls, key=lambda call: call.number)
    while {*pair} <= returned.get(call.number, set()) and (outer := _other_caller(call, by_number)):
        call = outer
    own = [clue for clue in clues if moments[clue.step].call.number == call.number]
    kept = returned.get(call.number, set())
    lost = [clue for clue in own if clue.kind == "left" and clue.point not in kept]
    # A call that returns one of the two lost the other, whatever else it did with them.
    return next(reversed(lost if lost and len(kept) > 2 else own), None)


def _other_caller(call: Call, calls: Mapping[int, Call]) -> Call | None:
    outer = None if call.parent is None else calls.get(call.parent)
    return outer if outer and outer.function != call.function else None


def _lists(variables: Mapping[str, Local | None]) -> dict[str, Local]:
    return {name: v for name, v in variables.items() if v and v.is_collection and not v.quiet}


def _called(name: str) -> str:
    return "the result" if name == RETURNED else name


def pairs_handled(moments: Sequence[Moment]) -> Iterator[Ends]:
    for group in {group for moment in moments for group in moment.handled}:
        yield from ((i, j) for i in group for j in group if i < j)
