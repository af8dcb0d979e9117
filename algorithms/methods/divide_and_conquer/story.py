"""The story of Shamos and Hoey's algorithm for the closest pair."""

from functools import partial

from algorithms.checking.invariants import each_part_finds_its_closest, windows_hold_at_most_eight
from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.methods.divide_and_conquer import proofs
from algorithms.methods.divide_and_conquer.algorithm import closest_pair
from algorithms.methods.divide_and_conquer.events import (
    Combined,
    Compared,
    Divided,
    SolvedDirectly,
    Sorted,
    StripFound,
    WindowOpened,
)
from algorithms.methods.divide_and_conquer.level import Level, not_counted, x_range_shape
from algorithms.methods.divide_and_conquer.questions import how_many_in_the_window
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    STRUCTURE,
    Cells,
    Events,
    Example,
    Key,
    Motion,
    Phase,
    Point,
    Points,
    Polygon,
    Segment,
    Spans,
    Step,
    Steps,
    Story,
    expect,
    story_of,
)
from algorithms.stepping.shapes import Change
from algorithms.story_helpers.phrases import join_point_fields, pluralise
from algorithms.story_helpers.prediction_questions import which_pair_is_closer

PSEUDOCODE = """
sort    | sort the points from left to right
direct  | closest(S): if |S| ≤ 3, try all
divide  |   cut S in half; closest() on each
delta   |   δ ← the closer of their answers
window  |   for each p within δ of the line
measure |     measure each q less than δ above
keep    |     if it is the closest yet, keep it
return  |   return the closest
"""

_VARIABLES = [
    "order",
    "part",
    "band",
    "line",
    "strip",
    "other",
    "delta",
    "p",
    "window",
    "pair",
    "best",
    "crossed",
]
_KEY_DEPTH = 1
"""The deepest level of the recursion that gets key steps. Deeper levels repeat the same idea."""
_CROSSED_IN_STRIP = " Points marked × are δ or more from the line, or in another part."
_CROSSED_IN_WINDOW = (
    " Points marked × are δ or more away, have had their turn, or are in another part."
)
_DIVIDE = Motion(beats=("band part", "line best"))
_NARROW = Motion(beats=("band part line", "delta other", "strip"), closing=("strip",))
_SLIDE_UP = Motion(beats=("p window",))
_SHORTER = Motion(against=("best", "delta"))
_NO_SHORTER = Motion(against=("pair", "delta"))


@story_of(
    closest_pair,
    "closest-pair",
    "divide-and-conquer",
    title="Divide and conquer",
    idea="Solve the left half and the right half. A closer pair must then cross the line between "
    "them, in a strip so thin that each point needs only a few measurements.",
    cost="O(n log n)",
    pseudocode=PSEUDOCODE,
    example=Example("rectangle", 20, seed=2513),
    invariants=[each_part_finds_its_closest, windows_hold_at_most_eight],
    any_metric=True,
    reasons=proofs.reasons,
)
def tell(plane: Plane, events: Events) -> Story:
    """Yield the step that sorts the points, and then the steps of the recursion."""
    yield Phase("Sort")
    order = expect(events, Sorted).order
    yield Step(
        "sort",
        "Sort the {n:point} from left to right, once. After that, any part is halved by counting.",
        n=len(order),
        order=Polygon(order[:2000], label="the order", closed=False),
    )
    yield Key(
        "We sort the {n:point} from left to right, once. After that, we can cut any part into a "
        "left half and a right half just by counting."
    )
    yield Phase("Divide and conquer")
    yield from _RecursionNarrator(plane, events).tell(depth=0, start=0)


class _RecursionNarrator:
    """An object that turns the recursion's events into steps, and draws the recursion tree."""

    def __init__(self, plane: Plane, events: Events) -> None:
        self.plane, self.events = plane, events
        self.calls: list[tuple[int, int, int]] = []

    def tell(self, depth: int, start: int) -> Story:
        """Yield the steps for one call of `solve`, including the calls that it makes.

        The call's points begin at position `start` in the sorted list.
        """
        event = next(self.events)
        if isinstance(event, SolvedDirectly):
            yield from self._tell_base_case(event, depth, start)
            return
        assert isinstance(event, Divided)
        level = Level(self.plane, *event)
        part = level.left + level.right
        self.calls.append((depth, start, start + len(part)))
        here = self._part_variables(part, depth, start) | {"line": level.line()}
        yield _DIVIDE
        yield Step(
            "divide",
            "An upright line cuts these {size} points into {on_left} on the left and {on_right} on "
            "the right. Each half is solved first.",
            on_left=len(level.left),
            on_right=len(level.right),
            **here,
        )
        if depth <= _KEY_DEPTH and start == 0:
            yield Key()
        yield from self.tell(depth + 1, start)
        yield from self.tell(depth + 1, start + len(level.left))

        found = expect(self.events, StripFound)
        yield from _tell_strip(level, found, here, is_key=depth <= _KEY_DEPTH)
        closest, measured = yield from _tell_windows(level, self.events, found, explain=not depth)
        crosses = closest != found.delta
        yield Step(
            "return",
            "The closest pair of these {size} points is {best}, at {best.length}. It "
            + ("crosses the line." if crosses else "lies within one half."),
            best=Segment(*closest, BEST, "closest in this part" if depth else "closest pair"),
            **dict.fromkeys(["p", "window", "pair", "delta", "other", "crossed"]),
        )
        if depth <= _KEY_DEPTH:
            yield Key(
                f"{len(level.left) * len(level.right):,} pairs cross the line, and the search of "
                f"the strip measured {pluralise(measured, 'pair')}. The closest pair of "
                + ("this half" if depth else "all")
                + " is {best}, at {best.length}.",
                partial(
                    proofs.why_it_is_the_closest,
                    level,
                    closest,
                    part if depth else None,
                    found.delta,
                ),
            )

    def _tell_base_case(self, event: SolvedDirectly, depth: int, start: int) -> Story:
        self.calls.append((depth, start, start + len(event.part)))
        yield _DIVIDE
        yield Step(
            "direct",
            "Two points make one pair: {best}, at {best.length}."
            if len(event.part) == 2
            else "Three points make three pairs, and the closest is {best}, at {best.length}.",
            **self._part_variables(event.part, depth, start)
            | {"best": Segment(*event.closest, BEST, "closest in this part")},
        )
        if not depth:
            yield Key(
                why=partial(proofs.why_it_is_the_closest, None, event.closest, None, event.closest)
            )
        elif start == 0:
            yield Key(
                "The halving goes on until a part has three points or fewer. Then every pair is "
                "measured: here the closest is {best}, at {best.length}."
            )

    def _part_variables(self, part: list[int], depth: int, start: int) -> dict[str, Change]:
        """Return the variables that highlight one call's points, and clear the earlier shapes."""
        mark = depth, start, start + len(part), CANDIDATE
        return dict.fromkeys(_VARIABLES) | {
            "size": len(part),
            "part": Points(part, CANDIDATE, "this part"),
            "band": x_range_shape(self.plane, part) if depth else None,
            "calls": Spans("Recursion tree", self.calls, len(self.plane), (mark,)),
        }


def _tell_strip(level: Level, found: StripFound, here: dict[str, Change], is_key: bool) -> Story:
    other = found.of_right if found.delta == found.of_left else found.of_left
    strip = level.strip(found.delta)
    crossed = not_counted(level.plane, strip, found.strip)
    remark = _CROSSED_IN_STRIP if crossed else ""
    shown: dict[str, Change] = {
        "delta": Segment(*found.delta, BEST, "δ"),
        "other": Segment(*other, CANDIDATE, "the other half's closest"),
        "strip": strip,
        "crossed": crossed,
    }
    yield which_pair_is_closer(level.plane, found.of_left, found.of_right)
    yield _NARROW
    yield Step(
        "delta",
        "The halves' closest pairs measure {delta.length} and {other.length}, so δ = "
        "{delta.length}. A closer pair must cross the line, with both ends within δ of it. That "
        "strip holds {in_strip:point}." + remark,
        in_strip=len(found.strip),
        **here | shown,
    )
    if is_key:
        yield Key(
            "The closer of the two halves' pairs is {delta}. Call its length δ = {delta.length}. A "
            "closer pair must cross the line, so both its ends are in the strip, less than δ from "
            "the line. The strip holds {in_strip:point}." + remark,
            partial(proofs.why_only_the_strip, level, found.delta, found.strip),
        )


def _tell_windows(
    level: Level, events: Events, found: StripFound, explain: bool
) -> Steps[tuple[Ends, int]]:
    """Yield the steps that search the strip, with key steps if `explain` is true.

    Return the closest pair, and the number of pairs that were measured.
    """
    measured = records = 0
    while not isinstance(event := next(events), Combined):
        match event:
            case WindowOpened(p, above):
                window = Cells([level.window(p, found.delta)], CURRENT, "its window")
                crossed = not_counted(level.plane, window, [p, *above])
                yield how_many_in_the_window(level, found, p, above)
                yield _SLIDE_UP
                yield Step(
                    "window",
                    "Going up the strip, {p} need only look less than δ above itself. That window "
                    + (
                        f"holds point{'s' * (len(above) > 1)} {join_point_fields(above)}."
                        if above
                        else "holds no other point."
                    )
                    + (_CROSSED_IN_WINDOW if crossed else ""),
                    p=Point(p),
                    rivals=len(above),
                    window=window,
                    crossed=crossed,
                    other=None,
                    pair=None,
                )
                if explain and not measured and (above or p == found.strip[-1]):
                    yield Key(
                        "We go up the strip, one point at a time. Point {p} is measured only "
                        "against the points in its window, which are less than δ above it. This "
                        "window holds {rivals:other point}.",
                        partial(proofs.why_windows_are_small, level, found.delta, p, above),
                    )
            case Compared(p, q, is_closer=True):
                measured, records = measured + 1, records + 1
                yield _SHORTER
                yield Step(
                    "keep",
                    "{best} crosses the line and measures {best.length}. It is the closest yet.",
                    best=Segment(p, q, BEST, "closest yet"),
                    delta=Segment(*found.delta, STRUCTURE, "δ"),
                    pair=None,
                )
                if explain and records <= 2:
                    yield Key()
            case Compared(p, q):
                measured += 1
                yield _NO_SHORTER
                yield Step(
                    "measure",
                    "{pair} measures {pair.length}, which does not beat "
                    + ("{best.length}." if records else "δ = {delta.length}."),
                    pair=Segment(p, q, REJECTED, "no closer"),
                )
    return event.closest, measured
