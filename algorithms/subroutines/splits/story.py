"""The story of the search for the best split, for the lines pair, lists, sum and answer."""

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
from algorithms.stepping.shapes import Change, Role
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
        "Calipers find the diametral pair {diameter}, at {diameter.length}. A split that does "
        "better must part these two.",
        p=Point(p),
        q=Point(q),
        diameter=Segment(p, q, CANDIDATE),
    )
    yield Key(
        "Calipers find the longest pair of all, p = {p} and q = {q}, at {diameter.length}. A split "
        "whose diameters sum to less than that must part these two.",
        partial(proofs.why_p_and_q_are_separated, plane, p, q),
    )
    lists = expect(events, Lists)
    rows = []
    for text, order, name in (
        ("Lp lists the points by rising distance from p.", lists.from_p, "Lp"),
        ("Lq lists them by falling distance from q. So it too runs from p to q.", lists.to_q, "Lq"),
    ):
        rows.append((name, join_names(plane, order[:9].tolist())))
        yield Step(
            "lists",
            text,
            order=Polygon(order[:2000], label=f"the order of {name}", closed=False),
            listed=Table("Lists", rows),
        )
    yield Key(
        "Lp lists the points from nearest p to farthest, and Lq from farthest from q to nearest. "
        "If a split beats {diameter.length}, p's part is the start of both lists."
    )
    yield Prelude(
        "First find the longest pair, p and q, and sort the points by distance from each."
    )
    return lists


def tell_prefixes(plane: Plane, events: Events, tell_sweep: TellSweep, end: str) -> Steps[Prefixes]:
    """Yield the steps that find the diameter of each prefix of a list, and return the diameters.

    `end` is "p" or "q": the name of the point at which the list starts. `tell_sweep` yields the
    steps that are specific to the method.
    """
    order = expect(events, Ordered).order
    yield from tell_sweep(SweepNarrator(plane, order), events)
    farthest = expect(events, Swept).farthest
    middle = len(order) // 2
    yield Key(
        f"Going out from {end}, every point has found its farthest earlier point. That gives the "
        f"diameter of the k points nearest {end}, for every k at once.",
        partial(why_one_distance_is_enough, plane, order[middle], farthest[middle], order[:middle]),
    )
    reaches = finite_lengths(plane.points[order], plane.points[farthest])
    return Prefixes(order, farthest, np.maximum.accumulate(reaches).tolist())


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
                "Now each k is tried. At k = 1, p is alone, and the diameters are {first} + "
                "{second}. Later splits must beat that."
            )
        elif is_better and is_key_repetition(self._improvements, first=4):
            yield Key(
                "With the {k:point} nearest p in one part and the rest in the other, the diameters "
                "are {first} + {second} = {total}. That is the least sum so far.",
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
                "At k = {k} the two lists do not start with the same points, so the two discs "
                "overlap. No split of that size can be the best, so it is passed over.",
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
            f"Of {pluralise(len(self._tried), 'split')} tried, the best puts {{k:point}} with p "
            "and {rest} with q. Its diameters are {first} + {second} = {total}.",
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
            "round_p": Disc(p, plane.length(p, from_p[k - 1]), CURRENT, "first k of Lp"),
            "round_q": Disc(q, plane.length(q, to_q[k]), CANDIDATE, "the rest of Lq"),
        }

    def _diameters(self, split: SplitTried, role: Role) -> dict[str, Change]:
        return {
            "first": split.first,
            "second": split.second,
            "total": split.first + split.second,
            "across_p": partial(self._from_p.diameter, split.k, role),
            "across_q": partial(self._from_q.diameter, len(self._plane) - split.k, role),
        }
