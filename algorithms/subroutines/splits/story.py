"""The story of the search for the best split, for the lines pair, lists, sum and answer."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from algorithms.geometry.hull import convex_hull
from algorithms.geometry.metrics import finite_lengths
from algorithms.geometry.plane import Plane
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Chart,
    Disc,
    Events,
    Key,
    Motion,
    Phase,
    Point,
    Points,
    Polygon,
    Prelude,
    Segment,
    Step,
    Steps,
    Story,
    Table,
    expect,
)
from algorithms.stepping.proof import Proof
from algorithms.stepping.shapes import Change, Drawn, Role
from algorithms.story_helpers.phrases import is_key_repetition, join_names, pluralise
from algorithms.subroutines.splits import proofs
from algorithms.subroutines.splits.events import Lists, PairFound, SplitTried
from algorithms.subroutines.sweep.events import Ordered, Swept
from algorithms.subroutines.sweep.narrator import SweepNarrator, TellSweep
from algorithms.subroutines.sweep.proofs import why_one_distance_is_enough


class Prefixes(NamedTuple):
    """A list of points, with the diameter of each of its prefixes."""

    order: list[int]
    farthest: list[int]
    """For each position in `order`, the farthest of the points before that position."""
    diameters: list[float]
    """For each position in `order`, the diameter of the points up to and including it."""

    def diameter(self, size: int, role: Role) -> Segment | None:
        """Return the longest pair of the first `size` points, or None if its length is 0."""
        place = int(np.searchsorted(self.diameters, self.diameters[size - 1]))
        ends = self.farthest[place], self.order[place]
        return Segment(*ends, role, "the two diameters") if place else None


def tell_lists(plane: Plane, events: Events) -> Steps[Lists]:
    """Yield the steps that find the farthest pair p, q and sort the points. Return the lists."""
    yield Phase("Lists")
    p, q = expect(events, PairFound)
    yield Step(
        "pair",
        "Calipers find the longest pair, {diameter}, at {diameter.length}. A split that does "
        "better must part these two.",
        p=Point(p),
        q=Point(q),
        diameter=Segment(p, q, CANDIDATE),
    )
    yield Key(
        "First we find the longest pair, {diameter}, and call its ends p and q. A group with both "
        "p and q would have diameter {diameter.length}. So a split with a smaller sum must "
        "separate p from q.",
        partial(proofs.why_p_and_q_are_separated, plane, p, q),
    )
    lists = expect(events, Lists)
    rows = []
    for text, order, name in (
        (
            "The first list has the points in order of rising distance from p.",
            lists.from_p,
            "nearest to p first",
        ),
        (
            "The second list has them in order of falling distance from q. So it too runs from p "
            "to q.",
            lists.to_q,
            "farthest from q first",
        ),
    ):
        rows.append((name, join_names(plane, order[:9].tolist())))
        yield Step(
            "lists",
            text,
            order=Polygon(order[:2000], label=name, closed=False),
            listed=Table("Lists", rows),
        )
    yield Key(
        "We sort the points twice: nearest to p first, and farthest from q first. In a good split, "
        "p's group is both the points nearest to p and the points farthest from q. So p's group is "
        "the start of both lists."
    )
    yield Prelude(
        "First find the longest pair, p and q, and sort the points by distance from each."
    )
    return lists


def tell_prefixes(
    plane: Plane,
    events: Events,
    tell_sweep: TellSweep,
    end: str,
    how: str = "by look-ups in diagrams like this one",
) -> Steps[Prefixes]:
    """Yield the steps that find the diameter of each prefix of a list, and return the diameters.

    `end` is "p" or "q": the name of the point at which the list starts. `tell_sweep` yields the
    steps that are specific to the method, and `how` sums them up.
    """
    order = expect(events, Ordered).order
    ends = proofs.end_labels(*(order[0], order[-1]) if end == "p" else (order[-1], order[0]))
    yield from _showing(ends, tell_sweep(SweepNarrator(plane, order, symbol="x"), events))
    farthest = expect(events, Swept).farthest
    middle = len(order) // 2

    def why() -> Proof:
        proof = why_one_distance_is_enough(plane, order[middle], farthest[middle], order[:middle])
        return replace(proof, shapes={**ends, **proof.shapes})

    yield Key(
        f"Going out from {end}, each point found its farthest earlier point, {how}. So we now know "
        f"the diameter of the k points nearest to {end}, for every k.",
        why,
    )
    reaches = finite_lengths(plane.points[order], plane.points[farthest])
    return Prefixes(order, farthest, np.maximum.accumulate(reaches).tolist())


def _showing(shapes: Mapping[str, Drawn], story: Story) -> Story:
    """Yield the items of `story`, with `shapes` added to each step."""
    for item in story:
        if isinstance(item, Step):
            item.changes.update(shapes)
        yield item


class SplitNarrator:
    """An object that makes the steps for each split, with two discs and a chart of the sums."""

    def __init__(self, plane: Plane, lists: Lists, from_p: Prefixes, from_q: Prefixes) -> None:
        self._plane, self._lists, self._from_p, self._from_q = plane, lists, from_p, from_q
        self._tried: list[tuple[int, float]] = []
        self._best = 1, 0.0
        self._improvements = self._skipped = 0

    def tell_tried(self, split: SplitTried, lead: str, **shown: Change) -> Story:
        """Yield the step for a split that was tried, and sometimes a key step.

        The step's text starts with `lead`, and `shown` holds further variables for the step.
        """
        k, first, second, is_better = split
        self._tried.append((k, first + second))
        if is_better:
            self._best = self._tried[-1]
        verdict = "." if k == 1 else ", the best yet." if is_better else ", no better than {best}."
        p, q = self._lists.from_p[[0, -1]].tolist()
        top_right = len(self._plane), 1.5 * self._plane.length(p, q)
        yield self._motion(k)
        yield Step(
            "sum",
            lead + " The diameters are {first} + {second} = {total}" + verdict,
            best=self._best[1],
            sums=Chart(
                "Sum of the diameters", self._tried, "dots", top_right, "k", self._best, BEST
            ),
            **self._discs(k) | self._diameters(split, BEST) | shown,
        )
        self._improvements += is_better
        if k == 1:
            yield Key(
                "Now we try each size for p's group. At first p is alone, so its disc has radius "
                "0, and q's group is all the other points. The diameters add up to {first} + "
                "{second} = {total}. Later splits must beat that."
            )
        elif is_better and is_key_repetition(self._improvements, first=4):
            yield Key(
                "The disc round p has grown to hold {k:point}, and the other points go with q. The "
                "diameters of the two groups add up to {first} + {second} = {total}. That is the "
                "least sum so far.",
                partial(proofs.why_discs_suffice, self._plane, self._lists, k),
            )

    def tell_skipped(self, line: str, text: str, k: int, /, **shown: Change) -> Story:
        """Yield the step for a size k that is skipped, as the lists' first k points differ.

        The first skipped size also gets a key step.
        """
        yield self._motion(k)
        yield Step(line, text, across_p=None, across_q=None, **shown, **self._discs(k))
        self._skipped += 1
        if self._skipped == 1:
            yield Key(
                "The {k} points nearest to p are not the same as the {k} farthest from q. So the "
                "two discs overlap, and a split of this size cannot beat putting p alone. We skip "
                "this size.",
                partial(proofs.why_split_is_skipped, self._plane, self._lists, k),
            )

    def tell_answer(self, split: SplitTried) -> Story:
        """Yield the last phase, which shows the best split and the hulls of its two parts."""
        k, order, plane = split.k, self._lists.from_p, self._plane
        parts = np.sort(order[:k]), np.sort(order[k:])
        yield Phase("Best", keep=["sums"])
        yield Step(
            "answer",
            "The best split puts {k:point} with p and {rest} with q. Its diameters are {first} + "
            "{second} = {total}.",
            k=k,
            rest=len(order) - k,
            p=Point(int(order[0]), BEST),
            q=Point(int(order[-1]), BEST),
            with_p=Polygon(convex_hull(plane.points, parts[0]).corners, BEST, "the two parts"),
            with_q=Polygon(convex_hull(plane.points, parts[1]).corners, BEST, "the two parts"),
            **self._diameters(split, CURRENT),
        )
        yield Key(
            f"We tried {pluralise(len(self._tried), 'split')}. The best puts {{k:point}} with p "
            "and {rest} with q. Its diameters add up to {first} + {second} = {total}.",
            partial(proofs.why_discs_suffice, plane, self._lists, k),
        )

    def _motion(self, k: int) -> Motion:
        """Return the motion in which the discs change size, and then a point changes sides."""
        return Motion(
            beats=("p q round_p round_q", "near_p newest", "across_p across_q"),
            extras={"near_p": partial(Points, self._lists.from_p[:k], CURRENT, "in p's disc")},
            words={"diameters": "across_p across_q", "two discs": "round_p round_q"},
        )

    def _discs(self, k: int) -> dict[str, Change]:
        """Return the variables for the discs that hold the first k of L_p and the rest of L_q."""
        plane, (from_p, to_q) = self._plane, self._lists
        p, q = int(from_p[0]), int(from_p[-1])
        return {
            "k": k,
            "p": Point(p),
            "q": Point(q, CANDIDATE),
            "round_p": Disc(p, plane.length(p, from_p[k - 1]), CURRENT, "disc round p"),
            "round_q": Disc(q, plane.length(q, to_q[k]), CANDIDATE, "disc round q"),
        }

    def _diameters(self, split: SplitTried, role: Role) -> dict[str, Change]:
        return {
            "first": split.first,
            "second": split.second,
            "total": split.first + split.second,
            "across_p": partial(self._from_p.diameter, split.k, role),
            "across_q": partial(self._from_q.diameter, len(self._plane) - split.k, role),
        }
