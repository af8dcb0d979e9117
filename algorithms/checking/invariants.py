"""Invariants: conditions that must hold while an algorithm runs.

An invariant is a function that is called with each snapshot and a `Truth`, which has the
brute-force answers. It returns None if the condition holds, or else a sentence on what is wrong.

The page shows the first line of an invariant's docstring as the name of the check, so changing the
docstring changes what users see.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np

from algorithms.checking.brute_force_answers import Truth
from algorithms.geometry.arrays import Ends
from algorithms.stepping import Polygon, SupportLine
from algorithms.stepping.snapshot import Snapshot


def hull_holds_every_point(step: Snapshot, truth: Truth) -> str | None:
    """The hull holds every point."""
    for name, hull in _changed_variables(step, Polygon):
        if name.endswith("hull"):
            corners = list(hull.vertices)
            for point in _set_containing(corners[0], truth) if corners else [0]:
                if not _is_in_polygon(point, corners, truth):
                    return f"Point {truth.plane.name(point)} lies outside it."
    return None


def calipers_support_the_hull(step: Snapshot, truth: Truth) -> str | None:
    """Each caliper has all its points on one side."""
    plane = truth.plane
    for _, line in _changed_variables(step, SupportLine):
        members = _set_containing(line.corner, truth)
        x, y = (
            plane.box.normalise(plane.points[members])
            - plane.box.normalise(plane.points[line.corner])
        ).T
        heights = y * math.cos(line.angle) - x * math.sin(line.angle)
        # Allow for rounding in the angle, which is much larger if the coordinates are subnormal.
        if min(heights.max(), -heights.min()) > 1e-9 + 1e-322 / plane.box.radius:
            one, other = (plane.name(members[at]) for at in (heights.argmax(), heights.argmin()))
            return f"The line through {plane.name(line.corner)} runs between {one} and {other}."
    return None


def answer_stays_in_play(step: Snapshot, truth: Truth) -> str | None:
    """No eliminated point is needed for the answer."""
    if any(step.fate(i) is None and step.fate(j) is None for i, j in truth.longest_pairs):
        return None
    pair = truth.longest_pairs[0]
    lost, (_, reason) = next((point, fate) for point in pair if (fate := step.fate(point)))
    return f"The answer is {truth.words(pair)}, but {truth.plane.name(lost)} went because {reason}."


def reported_pairs_are_the_longest(step: Snapshot, truth: Truth) -> str | None:
    """The pairs reported are the longest, in order."""
    reported = _pairs(step, "reported") if "reported" in step.changed else []
    for number, (pair, right) in enumerate(zip(reported, truth.ranking(), strict=False), 1):
        if not truth.ties(pair, right):
            return (
                f"Number {number} is {truth.words(pair)}, but a pair as long as "
                f"{truth.words(right)} is still to come."
            )
    return None


def queue_stays_short(step: Snapshot, truth: Truth) -> str | None:
    """The queue holds at most k − i pairs."""
    queue, room = _variable(step, "queue"), _variable(step, "room")
    if queue and room is not None and queue.length > room:
        return f"It holds {queue.length}, with room for {room}."
    return None


def rounds_halve_the_points(step: Snapshot, truth: Truth) -> str | None:
    """Each round at least halves the points."""
    if step.line == "leave" and 2 * _variable(step, "stay") > _variable(step, "n"):
        return f"Of {_variable(step, 'n')} points, {_variable(step, 'stay')} stay."
    return None


def best_pairs_stay_within_reach(step: Snapshot, truth: Truth) -> str | None:
    """The k best pairs are saved, or among the points left."""
    if step.line != "leave" or "sample" in getattr(_variable(step, "selected"), "label", ""):
        return None
    left = np.setdiff1d(truth.plane.sets[0], step.eliminated).tolist()
    reach = {(min(pair), max(pair)) for pair in [*_pairs(step, "selected"), *combinations(left, 2)]}
    k, longest = _variable(step, "k"), _variable(step, "best_is") == "longest"
    kept = sorted(reach, key=lambda pair: truth.size(*pair), reverse=longest)
    ranking = truth.ranking(longest=longest)
    for number, right in enumerate(ranking[:k]):
        if number >= len(kept) or not truth.ties(kept[number], right):
            return f"The pair {truth.words(next(p for p in ranking if p not in reach))} is lost."
    return None


def located_site_is_the_farthest(step: Snapshot, truth: Truth) -> str | None:
    """Point location finds the farthest site."""
    if "found" in step.changed and (found := _variable(step, "found")):
        right = found.start, truth.farthest(found.start, _variable(step, "hull").vertices)
        if truth.beats(right, (found.start, found.end)):
            return f"{truth.words(right)} is longer than {truth.words((found.start, found.end))}."
    return None


def f_is_the_farthest_earlier_point(step: Snapshot, truth: Truth) -> str | None:
    """In the end f(p) is the farthest earlier point."""
    if step.line == "scan":
        f = _variable(step, "f")
        right = f.start, truth.farthest(f.start, truth.order[: _variable(step, "j")])
        if truth.beats(right, (f.start, f.end)):
            return f"{truth.words(right)} is longer than {truth.words((f.start, f.end))}."
    return None


def p_and_q_are_diametral(step: Snapshot, truth: Truth) -> str | None:
    """No pair is longer than p–q."""
    if step.line == "pair":
        pair, longest = _variable(step, "diameter"), truth.longest_pairs[0]
        if truth.beats(longest, (pair.start, pair.end)):
            return f"{truth.words(longest)} is longer."
    return None


def each_part_finds_its_closest(step: Snapshot, truth: Truth) -> str | None:
    """Each part returns its closest pair."""
    if step.line in ("direct", "return"):
        best = _variable(step, "best")
        right = min(combinations(_variable(step, "part").vertices, 2), key=lambda p: truth.size(*p))
        if truth.beats(right, (best.start, best.end), longest=False):
            return f"{truth.words(right)} is closer than {truth.words((best.start, best.end))}."
    return None


def windows_hold_at_most_eight(step: Snapshot, truth: Truth) -> str | None:
    """A window holds at most eight points."""
    if step.line == "window" and (rivals := _variable(step, "rivals")) > 7:
        return f"That of {truth.plane.name(_variable(step, 'p').vertex)} holds {rivals + 1}."
    return None


def nothing_better_is_passed_over(step: Snapshot, truth: Truth) -> str | None:
    """A pair that is not kept is no better than those that are."""
    if step.line == "measure":
        pair, last = ((s.start, s.end) for s in (_variable(step, "pair"), _variable(step, "last")))
        if truth.beats(pair, last, longest=_variable(step, "best_is") == "longest"):
            return f"{truth.words(pair)} beats {truth.words(last)}."
    return None


def _variable(step: Snapshot, name: str) -> Any:
    return step.variables.get(name)


def _changed_variables(step: Snapshot, kind: type) -> Iterator[tuple[str, Any]]:
    """Yield the name and value of each variable of type `kind` that changed at this step."""
    return (
        (name, _variable(step, name))
        for name in step.changed
        if isinstance(_variable(step, name), kind)
    )


def _pairs(step: Snapshot, name: str) -> list[Ends]:
    """Return the pairs in the `Segments` variable `name`, or [] if there is no such variable."""
    return [(i, j) for i, j in getattr(_variable(step, name), "vertices", ())]


def _set_containing(point: int, truth: Truth) -> list[int]:
    return next(members.tolist() for members in truth.plane.sets if point in members)


def _is_in_polygon(point: int, corners: list[int], truth: Truth) -> bool:
    """Return whether the point is inside, or on the boundary of, a convex polygon."""
    edges = zip(corners, corners[1:] + corners[:1], strict=True)
    sides = Counter(truth.side(a, b, point) for a, b in edges)
    if sides[1] or sides[-1]:
        return not (sides[1] and sides[-1])
    # The point and all the corners are collinear.
    places = [truth.plane.at[corner] for corner in corners]
    return bool(places) and min(places) <= truth.plane.at[point] <= max(places)
