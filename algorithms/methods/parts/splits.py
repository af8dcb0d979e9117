"""What the algorithms for the best split in two share.

Let p and q be a diametral pair. A split that beats d(p, q) lies in two disjoint discs round p and
q (lemma 6 in Alsuwaiyel's paper). So p's part is a prefix of the list by distance from p, and also
of the list by falling distance from q. Whatever the ties, p is first and q is last in both.
"""

from dataclasses import dataclass

import numpy as np

from algorithms.geometry.antipodal import antipodal_pairs
from algorithms.geometry.arrays import Floats, Indices
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.metrics import lengths
from algorithms.geometry.plane import Plane
from algorithms.results import Bipartition, bipartition_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Chart,
    Disc,
    Phase,
    Point,
    Polygon,
    Segment,
    Step,
    Steps,
    Table,
)
from algorithms.stepping.shapes import Change


@dataclass(frozen=True)
class Lists:
    from_p: Indices
    """L_p: by rising distance from p."""
    to_q: Indices
    """L_q: by falling distance from q."""

    def table(self, place: int, ranks: Indices, heading: str) -> Table:
        places = range(max(0, place - 3), place + 1)
        rows = [
            (j + 1, Point(int(self.from_p[j])), Point(int(self.to_q[j])), int(ranks[j]) + 1)
            for j in places
        ]
        return Table(
            "The two lists", rows, ("k", "Lp", "Lq", heading), len(rows) - 1, length=len(ranks)
        )


def sort_from_both_ends(plane: Plane) -> Steps[Lists]:
    """Steps 1 and 2 of SUMD. Uses the lines pair and lists."""
    yield Phase("Lists")
    pairs = [pair for pair, _ in antipodal_pairs(plane, convex_hull(plane.points))]
    p, q = sorted(max(pairs, key=lambda pair: plane.squared_distance(*pair), default=(0, 1)))
    yield Step(
        "pair",
        "Calipers find the diametral pair {diameter}, at {diameter.length}. A split that does "
        "better must part these two.",
        p=Point(p),
        q=Point(q),
        diameter=Segment(p, q, CANDIDATE),
    )
    others = np.delete(plane.sets[0], [p, q])
    lists = Lists(
        np.concatenate([[p], plane.by_distance(p, others), [q]]),
        np.concatenate([[p], plane.by_distance(q, others, farthest_first=True), [q]]),
    )
    for text, order, name in (
        ("Lp lists the points by rising distance from p.", lists.from_p, "Lp"),
        ("Lq lists them by falling distance from q. So it too runs from p to q.", lists.to_q, "Lq"),
    ):
        yield Step(
            "lists", text, order=Polygon(order[:2000], label=f"the order of {name}", closed=False)
        )
    return lists


class Splits:
    """The sum of diameters for each prefix of L_p, and the best split tried so far."""

    def __init__(
        self, plane: Plane, lists: Lists, f_from_p: list[int], f_from_q: list[int]
    ) -> None:
        self._plane, self._lists = plane, lists
        self._unit = plane.safe_unit
        self._first = self._diameters(lists.from_p, f_from_p)
        self._second = self._diameters(lists.to_q[::-1], f_from_q)
        self._tried: list[tuple[int, float]] = []
        self._best = 1

    def discs(self, k: int) -> dict[str, Change]:
        """The discs that hold the first k points of L_p and the rest of L_q."""
        plane, lists = self._plane, self._lists
        p, q = int(lists.from_p[0]), int(lists.from_p[-1])
        return {
            "k": k,
            "p": Point(p),
            "q": Point(q, CANDIDATE),
            "round_p": Disc(p, plane.length(p, lists.from_p[k - 1]), CURRENT, "first k of Lp"),
            "round_q": Disc(q, plane.length(q, lists.to_q[k]), CANDIDATE, "the rest of Lq"),
        }

    def measure(self, k: int, lead: str, **shown: Change) -> Step:
        """Try the split after k points. Uses the line sum."""
        beats = self._sum(k) < self._sum(self._best)
        self._best = k if beats else self._best
        self._tried.append((k, self._sum(k) * self._unit))
        verdict = ", the best yet." if beats else ", no better than {best}." if k > 1 else "."
        return Step(
            "sum",
            lead + " The diameters are {first} + {second} = {total}" + verdict,
            **self._numbers(k),
            best=self._sum(self._best) * self._unit,
            sums=self._chart(),
            **self.discs(k) | shown,
        )

    def answer(self) -> Steps[Bipartition]:
        """Uses the line answer."""
        k, order, points = self._best, self._lists.from_p, self._plane.points
        yield Phase("Best", keep=["sums"])
        yield Step(
            "answer",
            "The best split puts {k:point} with p and {rest} with q. Its diameters are {first} + "
            "{second} = {total}.",
            k=k,
            rest=len(order) - k,
            **self._numbers(k),
            p=Point(int(order[0]), BEST),
            q=Point(int(order[-1]), BEST),
            with_p=Polygon(convex_hull(points, order[:k]).corners, BEST, "the two parts"),
            with_q=Polygon(convex_hull(points, order[k:]).corners, BEST, "the two parts"),
        )
        return bipartition_of(self._plane, order[:k], self._sum(k) * self._unit)

    def _diameters(self, order: Indices, farthest: list[int]) -> list[float]:
        points: Floats = self._plane.points / self._unit
        return np.maximum.accumulate(lengths(points[order], points[farthest])).tolist()

    def _sum(self, k: int) -> float:
        return self._first[k - 1] + self._second[-k - 1]

    def _numbers(self, k: int) -> dict[str, float]:
        first, second = self._first[k - 1] * self._unit, self._second[-k - 1] * self._unit
        return {"first": first, "second": second, "total": first + second}

    def _chart(self) -> Chart:
        top_right = len(self._first), 1.5 * self._first[-1] * self._unit
        best = self._best, self._sum(self._best) * self._unit
        return Chart("Sum of the diameters", self._tried, "dots", top_right, "k", best, BEST)
