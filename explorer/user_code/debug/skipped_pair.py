"""Finding where a pair of nested loops should have met the right pair, and did not.

A "nest" here is one run of a loop that moves through points, with the loops inside it. If a nest
measures pairs but never the right pair, the blame goes to a test on the indices that skipped it,
or else to the inner loop that ended too soon.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from explorer.user_code.debug.recording import Loop, Moment, Variable


def find_skips(moments: list[Moment], both: set[int], names: str) -> Iterator[tuple[int, str]]:
    """Yield the step and a sentence for each nest that skips `both` points, called `names`."""
    calls = Counter(call.function for call in {moment.event.call for moment in moments})
    held = (m for m in moments if m.event.loops and any(both <= g for g in m.event.used_together))
    last_held = max((moment.step for moment in held), default=-1)
    for nest, depth in _nests(moments):
        groups = [group for moment in nest for group in moment.event.used_together]
        # On two or three points, a faulty nest may measure nothing at all. So may a harmless one.
        if any(both <= group for group in groups) or not (groups or nest[0].step > last_held):
            continue
        if test := _last_index_test(nest, both):
            yield test.step, f"This test skips the pair of {names}."
        elif not _builds_a_hull(nest, groups):
            only_call = calls[nest[0].event.call.function] == 1
            if end := _early_end(nest, depth, both, only_call=only_call):
                yield end.step, f"The loop moves on, and never pairs {names}."


def _nests(moments: list[Moment]) -> Iterator[tuple[list[Moment], int]]:
    """Yield the steps of each nest, with the number of loops that are around it."""
    through_points = {
        loop
        for moment in moments
        for loop, point in zip(moment.event.loops, moment.event.loop_points, strict=True)
        if point is not None
    }

    def root(moment: Moment) -> tuple[int, tuple[Loop, ...]]:
        loops = moment.event.loops
        depth = next((i for i, loop in enumerate(loops) if loop in through_points), 0)
        return moment.event.call.number, loops[: depth + 1]

    for (_, loops), steps in groupby(sorted(moments, key=lambda m: m.event.call.number), root):
        if loops:
            yield list(steps), len(loops) - 1


def _last_index_test(nest: list[Moment], both: set[int]) -> Moment | None:
    """Return the last test on indices that runs while two indices stand for the two points."""
    measured_with = {moment.event.reads for moment in nest if moment.event.used_together}
    measured_with |= {frozenset(n for loop in m.event.loops for n in loop.variables) for m in nest}
    for moment in reversed(nest):
        indices = {
            name: local.points[0]
            for name, local in moment.before.items()
            if local.is_index and local.form == "point" and local.points[0] in both
        }
        for names in measured_with if moment.event.tested & indices.keys() else ():
            if both == {indices[name] for name in names & indices.keys()}:
                return moment
    return None


def _builds_a_hull(nest: list[Moment], groups: list[frozenset[int]]) -> bool:
    """Return whether a nest changes a list and looks at three points at a time."""
    return any(len(group) > 2 for group in groups) and _changes_a_list(nest)


def _changes_a_list(nest: list[Moment]) -> bool:
    return any(v and v.is_collection for moment in nest[1:] for v in moment.event.changed.values())


def _early_end(nest: list[Moment], depth: int, both: set[int], *, only_call: bool) -> Moment | None:
    """Return the step at which the inner loop gave up, while the outer was at one of the points."""
    nested = [moment.event for moment in nest if moment.event.loops[depth + 1 :]]
    pairing = {event.loops[-1] for event in nested if event.used_together}
    if not any(moment.event.used_together for moment in nest):
        pairing = {event.loops[-1] for event in nested if event.loops[-1].variables}
    inner = [moment for moment in nest if pairing & {*moment.event.loops}]
    # A loop that only drops points from a window is not the one that should have measured them.
    shrinking = _shrinking_loops(inner)
    inner = [moment for moment in inner if moment.event.loops[-1] not in shrinking]
    walked, ends = _lists_walked(inner) or _lists_walked(nest), []
    for point in both:
        steps = [moment for moment in inner if moment.event.loop_points[depth] == point]
        if steps and _could_reach(steps[-1], walked, both - {point}, only_call=only_call):
            ends.append(steps[-1])
    if ends:  # a `break` is likelier to be at fault than the loop's own end
        return max(ends, key=lambda end: (end.event.line != end.event.loops[-1].first, end.step))
    near = [m for m in inner or nest if any(both & group for group in m.event.used_together)]
    if near and not _changes_a_list(nest):
        return near[-1] if _could_reach(near[-1], walked, both, only_call=only_call) else None
    return None


def _shrinking_loops(steps: list[Moment]) -> set[Loop]:
    """Return the loops in which a list loses points."""
    return {
        moment.event.loops[-1]
        for moment in steps
        for name, local in moment.event.changed.items()
        if local and name in moment.before and moment.before[name].is_collection
        if len(local.points) < len(moment.before[name].points)
    }


def _lists_walked(steps: list[Moment]) -> set[str]:
    """Return the names of the lists that some loops move through."""
    indexed = {
        local.label.partition("[")[0]
        for moment in steps
        for local in moment.event.changed.values()
        if local and local.is_index and local.form == "point"
    }
    headers = (moment for moment in steps if moment.event.line == moment.event.loops[-1].first)
    return indexed or {name for m in headers for name in m.event.reads if name in _lists(m)}


def _could_reach(moment: Moment, walked: set[str], points: set[int], *, only_call: bool) -> bool:
    """Return whether one of the lists has these points, in the part that this call works on."""
    lists = _lists(moment)
    longest = max((len(local.points) for local in lists.values()), default=0)
    for name in walked & lists.keys():
        parts = [local for other, local in lists.items() if other.startswith(f"{name}[")]
        # Unless its part is known, a call among many may be meant to skip some of a shared list.
        is_own = only_call or not lists[name].shared or len(lists[name].points) < longest
        if any(points <= {*local.points} for local in parts or ([lists[name]] if is_own else [])):
            return True
    return False


def _lists(moment: Moment) -> dict[str, Variable]:
    return {name: local for name, local in moment.after.items() if local.is_collection}
