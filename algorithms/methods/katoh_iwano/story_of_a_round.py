"""The story of one round: listing neighbours, selecting the best pairs, and discarding points.

The stage shows the true order-l Voronoi diagram, in which all the points of a cell have the same l
farthest points. The diagram is computed only for display. For the shortest pairs it has order
l + 1, because each point is its own nearest point.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from algorithms.geometry.arrays import Indices, Mask
from algorithms.geometry.metrics import unit_circle
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano import proofs
from algorithms.methods.katoh_iwano.events import (
    Collected,
    Discarded,
    Listed,
    RoundBegan,
)
from algorithms.stepping import (
    CANDIDATE,
    CURRENT,
    REJECTED,
    Bars,
    Chart,
    Disc,
    Eliminate,
    Events,
    Key,
    Motion,
    Point,
    Points,
    Segment,
    Segments,
    Step,
    Steps,
    Story,
    Table,
    batches,
    expect,
)
from algorithms.stepping.events import SMALL
from algorithms.stepping.shapes import Role
from algorithms.story_helpers.phrases import join_point_fields, pluralise
from algorithms.story_helpers.prediction_questions import which_is_farthest
from algorithms.story_helpers.voronoi_shapes import OrderLPicture

_MAX_DRAWN = 3000
_MAX_BARS = 90
_SEARCH_SENTENCE = " A tree search finds them, and measures some other pairs on its way."
_CELL_SENTENCES = {
    "farthest": ". All the points in one cell of the diagram have the same list.",
    "nearest": ". The point and its list together name its cell in the diagram.",
}


def tell_lists(
    plane: Plane, events: Events, began: RoundBegan, k: int, longest: bool
) -> Steps[Indices]:
    """Yield the steps in which each point lists its l best neighbours, and return the lists."""
    left, l = began
    picture = OrderLPicture(plane, left, l if longest else l + 1, farthest=longest)
    which, wanted = "farthest" if longest else "nearest", math.ceil(4 * k / len(left))
    its_list = f"its {which} neighbour" if l == 1 else f"its {l:,} {which} neighbours"
    yield Step(
        "round",
        f"With {{n}} points left, l = ⌈4·{{k}}/{{n}}⌉ = {wanted:,}"
        + (f", but each has only {pluralise(l, 'other')}. " if wanted > l else ". ")
        + f"Each point will list {its_list}"
        + (picture.remark() or _CELL_SENTENCES[which]),
        n=len(left),
        k=k,
        l=l,
        best_is="longest" if longest else "shortest",
        diagram=picture.whole,
        metric=Chart(
            f"The unit circle of L{_metric_name(plane)}", unit_circle(plane.p), "outline", (1, 1)
        ),
    )
    if len(left) == len(plane) and l == wanted:
        yield Key(
            f"Rather than pair all {{n}} points, each will name only {its_list}. The lists are "
            "l = ⌈4k/n⌉ = {l} long, which makes at least 4k entries in all, for k = {k}."
        )
    neighbours = expect(events, Listed).neighbours
    bars = _ListedPairs(plane, left, neighbours, longest)
    for batch in batches(np.arange(len(left)), singly=len(left) <= SMALL):
        row = int(batch[-1])
        p, listed = int(left[row]), neighbours[row].tolist()
        yield which_is_farthest(plane, p, left, "point", farthest=longest)
        yield Motion(
            beats=("p", "cell circle", "its_pairs"), extras={"lists": partial(bars.up_to, row)}
        )
        yield Step(
            "list",
            ("{batch} more points have their lists. " if len(batch) > 1 else "")
            + f"A search in a k-d tree finds the {which} "
            f"{'neighbour' if l == 1 else f'{l:,} neighbours'} "
            + f"of {{p}}: {join_point_fields(listed, 6)}, {'at' if l == 1 else 'the last at'} "
            f"{{reach}}.",
            batch=len(batch),
            p=Point(p),
            reach=plane.length(p, listed[-1]),
            cell=partial(picture.cell_at, p),
            circle=Disc(p, plane.length(p, listed[-1]), CANDIDATE, "equally far"),
            its_pairs=Segments([(p, q) for q in listed], CURRENT),
            lists=partial(_neighbours_table, left, neighbours, row),
        )
    yield Key(
        f"Each of the {{n}} points lists {its_list}, as {{p}} does here. That makes "
        f"{neighbours.size:,} triplets (distance, point, neighbour)."
        + (_SEARCH_SENTENCE if len(left) == len(plane) else "")
    )
    return neighbours


def tell_cut(round_: proofs.Round, k: int) -> Story:
    """Yield the step that selects the best 2k of a round's listed pairs."""
    left, neighbours, chosen = round_.left, round_.neighbours, round_.chosen
    i, j = round_.selected[-1].tolist()
    rows, columns = np.nonzero(~chosen)
    bars = _ListedPairs(round_.plane, left, neighbours, round_.longest)
    yield Motion(
        beats=("lists", "last", "selected refused"),
        extras={"lists": partial(bars.cut, chosen)},
        words={"the cut": "last"},
    )
    yield Step(
        "cut",
        "Of these {total} triplets the best 2k = {wanted} are selected. The last of them, {last} "
        "at {last.length}, is called the cut."
        if chosen.size >= 2 * k
        else "These {total} triplets are fewer than 2k = {wanted}, so all are selected.",
        total=chosen.size,
        wanted=2 * k,
        selected=sampled_segments(round_.selected, CANDIDATE, "selected"),
        refused=sampled_segments(
            np.column_stack([left[rows], neighbours[rows, columns]]), REJECTED, "cut off"
        ),
        last=Segment(i, j, CURRENT, "the cut"),
        lists=partial(_neighbours_table, left, neighbours, int(np.searchsorted(left, i)), chosen),
        **dict.fromkeys(["p", "cell", "circle", "its_pairs", "diagram"]),
    )
    yield Key(why=round_.why_the_cut_is_safe if chosen.size >= 2 * k else None)


def tell_leaving(events: Events, round_: proofs.Round, number: int, as_printed: bool) -> Story:
    """Yield the steps that save the selected pairs and discard points, in round `number`."""
    candidates = expect(events, Collected).candidates
    bars = _ListedPairs(round_.plane, round_.left, round_.neighbours, round_.longest)
    cut_list = Motion(extras={"lists": partial(bars.cut, round_.chosen)})
    yield cut_list
    yield Step(
        "collect",
        "As printed, only the selected triplets of points that will leave join the candidate set "
        "C, which now holds {size}."
        if as_printed
        else "The selected triplets join the candidate set C, which now holds {size}.",
        size=len(candidates),
        selected=sampled_segments(candidates, CANDIDATE, "candidate set C"),
        refused=None,
        last=None,
    )
    leaving, l = expect(events, Discarded).leaving, round_.neighbours.shape[1]
    yield Eliminate(leaving, f"one of its {l} best pairs missed the cut in round {number}")
    yield cut_list
    yield Step(
        "leave",
        "A point whose list was cut has no better pair to offer: {gone} of {n} leave, and "
        "{stay} stay.",
        gone=len(leaving),
        stay=len(round_.left) - len(leaving),
        leaving=Points(leaving[:_MAX_DRAWN], REJECTED),
    )
    yield Key(
        "The selected triplets are saved in the candidate set C. " * (not as_printed)
        + "A point whose list was cut has no better pair to offer, so {gone} of the {n} leave.",
        round_.why_points_leave,
    )


@dataclass
class _ListedPairs:
    """The pairs on all the lists of a round, as one column of bars with the best first.

    If there are too many pairs to draw, the column has evenly spaced ones.
    """

    plane: Plane
    left: Indices
    neighbours: Indices
    longest: bool

    @cached_property
    def _ranked(self) -> Indices:
        """The positions of the drawn pairs in the flattened `neighbours`, with the best first."""
        places = np.arange(0, self.neighbours.size, math.ceil(self.neighbours.size / _MAX_BARS))
        return places[self.plane.rank(self._pairs(places), len(places), longest=self.longest)]

    def up_to(self, row: int) -> Bars:
        """Return the pairs of the lists up to number `row`, with that list's pairs marked."""
        rows = self._ranked // self.neighbours.shape[1]
        marked = np.flatnonzero(rows[rows <= row] == row).tolist()
        return Bars(self._title, self._pairs(self._ranked[rows <= row]).tolist(), marked)

    def cut(self, chosen: Mask) -> Bars:
        """Return all the pairs, with the cut below those that are `chosen`."""
        above = chosen.ravel()[self._ranked]
        places = np.concatenate([self._ranked[above], self._ranked[~above]])
        return Bars(self._title, self._pairs(places).tolist(), cut=int(above.sum()))

    @property
    def _title(self) -> str:
        return "Listed pairs" + " (a sample)" * (self.neighbours.size > _MAX_BARS)

    def _pairs(self, places: Indices) -> Indices:
        rows, columns = np.divmod(places, self.neighbours.shape[1])
        return np.column_stack([self.left[rows], self.neighbours[rows, columns]])


def sampled_segments(pairs: Indices, role: Role, label: str) -> Segments | None:
    """Return a shape for the pairs, sampled if there are too many, or None if there are none."""
    if len(pairs) > _MAX_DRAWN:
        pairs, label = pairs[:: len(pairs) // _MAX_DRAWN + 1], f"{label} (a sample)"
    return Segments(pairs, role, label) if len(pairs) else None


def _metric_name(plane: Plane) -> str:
    return "∞" if plane.p == math.inf else f"{plane.p:g}"


def _neighbours_table(
    left: Indices, neighbours: Indices, row: int, chosen: Mask | None = None
) -> Table:
    """Return a table of the neighbours of up to five points, which ends at `row`.

    If `chosen` is given, a neighbour that was not selected appears as "×".
    """

    def cells(row: int) -> Iterator[Point | str]:
        yield Point(int(left[row]))
        for column, neighbour in enumerate(neighbours[row, :6].tolist()):
            yield Point(neighbour) if chosen is None or chosen[row, column] else "×"

    rows = [tuple(cells(r)) for r in range(max(0, row - 4), row + 1)]
    columns = ("point", *("1st", "2nd", "3rd", "4th", "5th", "6th")[: neighbours.shape[1]])
    title = "Neighbours" if chosen is None else "Neighbours · × is cut off"
    return Table(title, rows, columns, len(rows) - 1, length=len(left))
