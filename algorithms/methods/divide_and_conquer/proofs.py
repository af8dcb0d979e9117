"""Proofs that only the strip round the dividing line needs searching, and that this is cheap.

δ is the distance of the closest pair within either half. The argument `delta` is that pair.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from algorithms.geometry.arrays import Ends
from algorithms.geometry.plane import Plane
from algorithms.methods.divide_and_conquer.events import Divided, StripFound
from algorithms.methods.divide_and_conquer.level import Level, not_counted
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Arrows,
    Cells,
    Disc,
    Points,
    Segment,
    Segments,
)
from algorithms.stepping.proof import Best, Longer, Proof, Span, WhyNot
from algorithms.stepping.shapes import Drawn
from algorithms.story_helpers.phrases import point_field
from algorithms.story_helpers.proof_questions import proof_question
from algorithms.story_helpers.shared_proofs import unmeasured_segment


def why_only_the_strip(level: Level, delta: Ends, strip: list[int]) -> Proof | None:
    """Prove that a point outside the strip is in no pair that is closer than δ.

    The example drawn is the outside point nearest to the strip. Return None if every point is in
    the strip.
    """
    within = set(strip)
    nearest = [
        next((p for p in half if p not in within), None) for half in (level.left[::-1], level.right)
    ]
    outside = [p for p in nearest if p is not None]
    if not outside:
        return None
    plane = level.plane
    p = min(outside, key=lambda point: abs(plane.at[point][0] / 2 - level.x / 2))
    crossed = not_counted(plane, level.strip(delta), strip)
    return Proof(
        "No pair within one half is closer than δ = {delta.length}, so a closer pair must cross "
        f"the line. Point {point_field(p)} is outside the strip. Its circle of radius δ does not "
        f"cross the line, so every point on the other side is too far from {point_field(p)}.",
        _strip_shapes(level, delta)
        | ({"crossed": crossed} if crossed else {})
        | {"circle": Disc(p, plane.length(*delta), CURRENT, "within δ of it")}
        | {
            "gap": Arrows(
                [(plane.at[p], _segment_to_line(level, p)[1])], CANDIDATE, "way to the line"
            )
        },
        [Longer([_segment_to_line(level, p)], [delta])],
    )


def why_windows_are_small(level: Level, delta: Ends, p: int, above: list[int]) -> Proof:
    """Prove that p's window holds at most eight points, by cutting it into eight squares.

    The squares have side δ/2, so no square can hold two points from the same side of the line.
    """
    low, high = level.window(p, delta)
    xs, ys = (
        [low[axis] * (1 - t) + high[axis] * t for t in np.linspace(0, 1, lines)]
        for axis, lines in ((0, 5), (1, 3))
    )
    lines = [((x, ys[0]), (x, ys[-1])) for x in xs] + [((xs[0], y), (xs[-1], y)) for y in ys]
    on_left, window = set(level.left), Cells([(low, high)], CURRENT, "its window")
    crossed = not_counted(level.plane, window, [p, *above])
    same_side = [
        (a, b) for a, b in combinations([p, *above], 2) if (a in on_left) == (b in on_left)
    ]
    return Proof(
        f"A closer partner above {point_field(p)} must be in this window, δ high and 2δ wide. Cut "
        "the window into eight squares. Points on the same side of the line are at least δ apart, "
        f"so two cannot share a square. So {point_field(p)} has at most seven points to measure.",
        {
            "line": level.line(),
            "window": window,
            "squares": Segments(lines, CURRENT, "eight squares"),
            "points": Points([p, *above], CANDIDATE, "in the window"),
            **({"crossed": crossed} if crossed else {}),
            "delta": Segment(*delta, BEST, "δ"),
        },
        [Longer(same_side, [delta])],
        lambda: proof_question(
            "packing",
            "However many points there are, this window holds at most eight. Why?",
            "Points on one side are at least δ apart",
            {
                "The strip holds few points": (
                    "The strip can hold all the points, for example if they lie on one upright "
                    "line."
                ),
                "All points are at least δ apart": (
                    "Two points on different sides of the line may be closer than δ. Those are the "
                    "pairs that we are looking for."
                ),
            },
            {**_strip_shapes(level, delta), "window": window},
        ),
    )


def why_it_is_the_closest(
    level: Level | None, closest: Ends, half: list[int] | None, delta: Ends
) -> Proof:
    """Prove that `closest` is the closest pair of the points `half`, or of all if that is None.

    `level` is None if there were so few points that every pair was measured.
    """
    return Proof(
        "The closest pair is in the left half, is in the right half, or crosses the line. Each "
        "half was solved by this same method. A closer pair that crosses the line must have both "
        "ends in the strip, at nearly the same height, and we measured all such pairs."
        if level
        else "With so few points, every pair was measured.",
        {
            **({"strip": level.strip(delta), "line": level.line()} if level else {}),
            "best": Segment(*closest, BEST, "closest"),
        },
        [Best([closest], longest=False, among=half)],
    )


def reasons(plane: Plane, events: Sequence[object]) -> WhyNot:
    """Return a function that explains why the algorithm did not measure a given pair."""
    open_levels: list[Level] = []
    levels: list[tuple[Level, StripFound]] = []
    for event in events:
        match event:
            case Divided(left, right):
                open_levels.append(Level(plane, left, right))
            case StripFound():
                levels.append((open_levels.pop(), event))

    def why_not(a: int, b: int) -> Proof:
        level, found = next(
            (level, found)
            for level, found in levels
            if {a, b} & {*level.left} and {a, b} & {*level.right}
        )
        delta, shapes = (
            found.delta,
            _strip_shapes(level, found.delta) | {"pair": unmeasured_segment(a, b)},
        )
        if outside := [p for p in (a, b) if p not in found.strip]:
            gap = _segment_to_line(level, outside[0])
            fault = f"{point_field(outside[0])} is {{gap.length}} from the line, outside the strip"
        else:
            low, high = sorted((a, b), key=found.strip.index)
            gap = low, (plane.at[low][0], plane.at[high][1])
            fault = "the heights of the two points differ by {gap.length}"
            shapes["window"] = Cells([level.window(low, delta)], CURRENT, "the lower one's window")
        return Proof(
            "This line separated the two points. The halves already had a pair of length δ = "
            f"{{delta.length}}. But {fault}. So {{pair}} cannot be closer than δ.",
            shapes | {"gap": Segment(*gap, CANDIDATE, "at least δ")},
            [Longer([(a, b)], [gap]), Longer([gap], [delta])],
        )

    return why_not


def _segment_to_line(level: Level, p: int) -> Span:
    """Return the horizontal segment from point p to the dividing line."""
    return p, (level.x, level.plane.at[p][1])


def _strip_shapes(level: Level, delta: Ends) -> dict[str, Drawn]:
    return {"strip": level.strip(delta), "line": level.line(), "delta": Segment(*delta, BEST, "δ")}
