"""Following the two points of the right answer through a run, to find where the code lost them.

A "clue" is a step at which something happens to those points. Each is a mark on the timeline.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from explorer.user_code.debug.recording import (
    RETURNED,
    Call,
    Loop,
    TraceEvent,
    Variable,
    Variables,
    replay,
)

_Loss = tuple[int, int, str, str]
"""A point dropped from a list: (step, point, verb phrase, name of the list)."""


@dataclass(frozen=True)
class Clue:
    """A step at which something happens to one or both points of the right pair."""

    step: int
    kind: Literal["left", "held", "together"]
    """Whether a point "left" a list, a line "held" (used) both, or a list got both "together"."""
    text: str
    point: int | None = None


@dataclass(frozen=True)
class _FilterTest:
    """An `if` that tests one of the two points, inside a loop that fills lists."""

    step: int
    loop: Loop
    points: set[int]


def find_clues(events: list[TraceEvent], pair: Ends, plane: Plane) -> list[Clue]:
    """Return all the clues about the right pair, in order of their steps."""
    losses = [
        Clue(step, "left", f"Point {plane.name(point)} {how} {_display_name(name)}.", point)
        for find in (_dropped, _filtered_out)
        for step, point, how, name in find(events, {*pair})
    ]
    # A line that drops a point may compare it with the middle point. That is not a use of the pair.
    loss_steps = {clue.step for clue in losses}
    clues = [*losses, *(c for c in _uses_of_pair(events, pair, plane) if c.step not in loss_steps)]
    return sorted(clues, key=lambda clue: clue.step)


def _uses_of_pair(events: list[TraceEvent], pair: Ends, plane: Plane) -> Iterator[Clue]:
    """Yield a clue wherever a list gets both points, or a line uses both together."""
    both, names = {*pair}, " and ".join(map(plane.name, pair))
    for step, event, before, _ in _main_steps(events):
        for name, local in _lists(event.changed).items():
            had = name in before and both <= {*before[name].points}
            if both <= {*local.points} and not (had or local.shared):
                yield Clue(step, "together", f"Points {names} are in {_display_name(name)}.")
        if any(both <= group for group in event.used_together):
            yield Clue(step, "held", f"The code has points {names} in hand.")


def _dropped(events: list[TraceEvent], both: set[int]) -> Iterator[_Loss]:
    """Yield each time that a point is removed from a list, or left out of a list built from it."""
    for step, event, before, _ in _main_steps(events):
        old = _lists(before)
        sources = both & {p for name in event.reads & old.keys() for p in old[name].points}
        for name, local in _lists(event.changed).items():
            had, has = {*old[name].points} if name in old else set(), {*local.points}
            yield from ((step, point, "leaves", name) for point in sorted(both & had - has))
            if name not in event.reads and not (had and had <= has):
                yield from ((step, p, "is left out of", name) for p in sorted(sources - has - had))


def _filtered_out(events: list[TraceEvent], both: set[int]) -> Iterator[_Loss]:
    """Yield each time that a loop tests one of the points and then does not add it to a list."""
    tests: dict[int, _FilterTest] = {}
    last_used: dict[tuple[int, int], set[int]] = {}  # the points last used, by call and line
    for step, event, _, now in _main_steps(events):
        test = tests.get(call := event.call.number)
        if test and not test.loop.first < event.line <= test.loop.last:  # the iteration has ended
            del tests[call]
            for name in sorted(test.loop.fills & _lists(now).keys()):
                missing = sorted(test.points - {*now[name].points})
                yield from ((test.step, point, "is kept out of", name) for point in missing)
        last_used[call, event.line] = tested = {*event.used_points.values()}
        if event.loop:
            candidates = last_used.get((call, event.loop.first)) or tested
            if len(candidates) == 1 and candidates < both:
                tests[call] = _FilterTest(step, event.loop, candidates)


def _main_steps(events: list[TraceEvent]) -> Iterator[tuple[int, TraceEvent, Variables, Variables]]:
    """Yield (step, event, variables before, after), except in small helpers and at a crash."""
    for step, (event, before, now) in enumerate(replay(events)):
        if not (event.call.minor or event.traceback):
            yield step, event, before, now


def last_seen(events: list[TraceEvent], clues: list[Clue], pair: Ends) -> Clue | None:
    """Return the best clue to start debugging from, or None if the code never had both points.

    This is the last clue in the innermost call that had both points. Outer calls drop a point even
    in correct code, as when a recursion builds its strip.
    """
    calls = [events[clue.step].call for clue in clues if clue.kind != "left"]
    if not calls:
        return None
    returned = {e.call.number: {*v.points} for e in events if (v := e.changed.get(RETURNED))}
    by_number = {event.call.number: event.call for event in events}
    call = max(calls, key=lambda call: call.number)
    while {*pair} <= returned.get(call.number, set()) and (outer := _other_caller(call, by_number)):
        call = outer
    own = [clue for clue in clues if events[clue.step].call.number == call.number]
    kept = returned.get(call.number, set())
    lost = [clue for clue in own if clue.kind == "left" and clue.point not in kept]
    # If the call returns a list without one of the two points, prefer the step that dropped it.
    return next(reversed(lost if lost and len(kept) > 2 else own), None)


def _other_caller(call: Call, calls: Mapping[int, Call]) -> Call | None:
    """Return the call's parent, unless it has none or the parent is the same function."""
    outer = None if call.parent is None else calls.get(call.parent)
    return outer if outer and outer.function != call.function else None


def _lists(variables: Mapping[str, Variable | None]) -> dict[str, Variable]:
    """Return the variables that are collections of points and are drawn by default."""
    return {name: v for name, v in variables.items() if v and v.is_collection and not v.hidden}


def _display_name(name: str) -> str:
    return "the result" if name == RETURNED else name


def pairs_used(events: list[TraceEvent]) -> Iterator[Ends]:
    """Yield each pair of points that some line used together. A pair may be repeated."""
    for group in {group for event in events for group in event.used_together}:
        yield from ((i, j) for i in group for j in group if i < j)
