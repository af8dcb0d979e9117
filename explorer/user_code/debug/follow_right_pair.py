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
    Moment,
    TraceEvent,
    Variable,
    replay,
)
from explorer.user_code.debug.skipped_pair import find_skips

_Loss = tuple[int, int, str, str]
"""A point dropped from a list: (step, point, verb phrase, name of the list)."""


@dataclass(frozen=True)
class Clue:
    """A step at which something happens to one or both points of the right pair."""

    step: int
    kind: Literal["left", "held", "together", "skipped"]
    """A point "left" a list, a line "held" or "skipped" both, or a list got both "together"."""
    text: str
    point: int | None = None


@dataclass(frozen=True)
class _FilterTest:
    """An `if` that tests one of the two points, inside a loop that fills lists."""

    step: int
    loop: Loop
    points: set[int]


def find_clues(events: list[TraceEvent], pair: Ends, plane: Plane, *, wrong: bool) -> list[Clue]:
    """Return all the clues about the right pair, in order of their steps.

    Right code skips the pair in many loops too, so skips are clues only if the answer is `wrong`.
    """
    moments = [m for m in replay(events) if not (m.event.call.minor or m.event.traceback)]
    names = " and ".join(map(plane.name, pair))
    losses = [
        Clue(step, "left", f"Point {plane.name(point)} {how} {_display_name(name)}.", point)
        for find in (_dropped, _filtered_out)
        for step, point, how, name in find(moments, {*pair})
    ]
    # A line that drops a point may compare it with the middle point. That is not a use of the pair.
    loss_steps = {clue.step for clue in losses}
    uses = [clue for clue in _uses_of_pair(moments, {*pair}, names) if clue.step not in loss_steps]
    found = find_skips(moments, {*pair}, names) if wrong else ()
    skips = [Clue(step, "skipped", text) for step, text in found]
    return sorted([*losses, *uses, *skips], key=lambda clue: clue.step)


def _uses_of_pair(moments: list[Moment], both: set[int], names: str) -> Iterator[Clue]:
    """Yield a clue wherever a list gets both points, or a line uses both together."""
    for (step, event, before, _), changed in _own_changes(moments):
        for name, local in changed.items():
            had = both <= {*before[name].points} if name in before else local.shared
            if both <= {*local.points} and not had:
                yield Clue(step, "together", f"Points {names} are in {_display_name(name)}.")
        if any(both <= group for group in event.used_together):
            yield Clue(step, "held", f"The code has points {names} in hand.")


def _dropped(moments: list[Moment], both: set[int]) -> Iterator[_Loss]:
    """Yield each time that a point is removed from a list, or left out of a list built from it."""
    for (step, event, before, _), changed in _own_changes(moments):
        old = _lists(before)
        sources = both & {p for name in event.reads & old.keys() for p in old[name].points}
        for name, local in changed.items():
            had, has = {*old[name].points} if name in old else set(), {*local.points}
            if not has and (local.shared or (name not in before and _only_appears(name, event))):
                continue  # it is emptied to be used again, or has only come into view
            yield from ((step, point, "leaves", name) for point in sorted(both & had - has))
            if name not in event.reads and not (had and had <= has):
                yield from ((step, p, "is left out of", name) for p in sorted(sources - has - had))


def _only_appears(name: str, event: TraceEvent) -> bool:
    """Return whether a new variable was declared by a later line, which has no step of its own."""
    return name.isidentifier() and bool(event.call.file) and name not in event.writes


def _own_changes(moments: list[Moment]) -> Iterator[tuple[Moment, dict[str, Variable]]]:
    """Yield each step with the lists that it changed, except shared lists that a callee changed."""
    depth = 0
    for moment in moments:
        after_a_call, depth = moment.event.call.depth < depth, moment.event.call.depth
        changed = _lists(moment.event.changed)
        yield moment, {n: v for n, v in changed.items() if not (v.shared and after_a_call)}


def _filtered_out(moments: list[Moment], both: set[int]) -> Iterator[_Loss]:
    """Yield each time that a loop tests one of the points and then does not add it to a list."""
    tests: dict[int, _FilterTest] = {}
    last_used: dict[tuple[int, int], set[int]] = {}  # the points last used, by call and line
    for step, event, _, now in moments:
        test = tests.get(call := event.call.number)
        if test and not test.loop.first < event.line <= test.loop.last:  # the iteration has ended
            del tests[call]
            for name in sorted(test.loop.fills & _lists(now).keys()):
                missing = sorted(test.points - {*now[name].points})
                yield from ((test.step, point, "is kept out of", name) for point in missing)
        last_used[call, event.line] = tested = {*event.used_points.values()}
        if event.is_test and event.loops:
            loop, point = event.loops[-1], event.loop_points[-1]
            candidates = tested & {point} or last_used.get((call, loop.first)) or tested
            if len(candidates) == 1 and candidates < both:
                tests[call] = _FilterTest(step, loop, candidates)


def last_seen(events: list[TraceEvent], clues: list[Clue], pair: Ends) -> Clue | None:
    """Return the best clue to start debugging from, or None if the code never had both points.

    This is the last clue in the innermost call that had both points. Outer calls drop a point even
    in correct code, as when a recursion builds its strip.
    """
    by_call: dict[int, list[Clue]] = {}
    for clue in clues:
        by_call.setdefault(events[clue.step].call.number, []).append(clue)
    calls = [events[clue.step].call for clue in clues if clue.kind != "left"]
    if not calls:
        return None
    returned = {e.call.number: {*v.points} for e in events if (v := e.changed.get(RETURNED))}
    by_number = {event.call.number: event.call for event in events}

    def hands_on(call: Call, outer: Call) -> bool:
        """Return whether a call left both points to its caller, in its result or in a global."""
        last = next(reversed(by_call.get(call.number, [])), None)
        if last and last.kind in ("together", "held"):
            later = [clue for clue in by_call.get(outer.number, []) if clue.step > last.step]
            if any(clue.kind in ("held", "skipped") for clue in later):
                return True
        return {*pair} <= returned.get(call.number, set())

    call = max(calls, key=lambda call: call.number)
    while (outer := _other_caller(call, by_number)) and hands_on(call, outer):
        call = outer
    own, kept = by_call.get(call.number, []), returned.get(call.number, set())
    lost = [clue for clue in own if clue.kind == "left" and clue.point not in kept]
    # A point may well be dropped after a loop has skipped the pair, as it is from a sweep's window.
    used = [clue for clue in own if clue.kind in ("held", "skipped")]
    skips = [clue for clue in used[-1:] if clue.kind == "skipped"]
    # A sweep also adds its point to the window only after it should have measured the pair.
    if used and own[-1].kind == "together":
        loops, later = events[used[-1].step].loops, events[own[-1].step].loops
        own = used if later and loops[: len(later)] == later else own
    # If the call returns a list without one of the two points, prefer the step that dropped it.
    return next(reversed(lost if lost and len(kept) > 2 else skips or own), None)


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
