"""The k longest or shortest distances in any Lp metric, by rounds that halve the points.

Katoh and Iwano, "Finding k Best Distances of n Points in the Plane". Each point lists its l best
neighbours, which makes about 4k ordered pairs, and the best 2k of those are selected. A point that
had a pair turned down has nothing better to offer, and leaves. At least half the points do.

Departures from the paper:

- As printed it never ends for k = 1, and l can exceed n - 1. Here step 4 begins once l ≥ n - 1.
- As printed only the leaving points' triplets go into C, which can lose a pair on ties. Here every
  selected triplet does, and repeats are removed at the end.
- The neighbours come from a k-d tree, not from Lee's diagram. The diagram on the stage is the real
  one, and is worked out only to be shown. A point lies in its own nearest cell, so for the shortest
  pairs the cell that names its l neighbours is in the diagram of order l + 1.

`as_printed` leaves out the first two repairs, and stops at a round that would repeat for ever.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from algorithms.checking.invariants import best_pairs_stay_within_reach, rounds_halve_the_points
from algorithms.geometry.arrays import Floats, Indices, Mask
from algorithms.geometry.metrics import unit_circle
from algorithms.geometry.neighbours import find_neighbours
from algorithms.geometry.plane import DISTANCES, Plane
from algorithms.methods.parts.diagrams import OrderLPicture
from algorithms.methods.parts.questions import which_is_farthest
from algorithms.results import Pair, Pairs, pair_of, pairs_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Chart,
    Disc,
    Eliminate,
    Example,
    PairTable,
    Phase,
    Point,
    Points,
    Segment,
    Segments,
    Step,
    Steps,
    Table,
    batches,
    method,
)
from algorithms.stepping.events import SMALL, run_silently
from algorithms.stepping.options import AS_PRINTED
from algorithms.stepping.shapes import Role

PSEUDOCODE = """
round   | while l = ⌈4k/n⌉ is below n − 1
list    |   list each point's l best pairs
cut     |   select the best 2k of them all
collect |   add those to the candidates C
leave   |   drop points with a pair cut off
finish  | add all pairs of the rest to C
select  | select the best 2k triplets of C
merge   | merge (i, j) with (j, i); keep k
"""

_MOST_DRAWN = 3000
_register = partial(
    method,
    name="katoh-iwano",
    title="Katoh–Iwano",
    cost="O(log n) rounds of 4k pairs",
    pseudocode=PSEUDOCODE,
    options=(AS_PRINTED,),
    invariants=[rounds_halve_the_points, best_pairs_stay_within_reach],
    any_metric=True,
)


@_register("k-longest", example=Example("ellipse", 36, seed=1139, options={"k": 9}))
def k_longest(plane: Plane, k: int, as_printed: bool = False) -> Steps[Pairs]:
    return katoh_iwano(plane, k, longest=True, as_printed=as_printed)


@_register("k-shortest", example=Example("halton", 44, seed=69, options={"k": 11}))
def k_shortest(plane: Plane, k: int, as_printed: bool = False) -> Steps[Pairs]:
    return katoh_iwano(plane, k, longest=False, as_printed=as_printed)


@_register("closest-pair", example=Example("halton", 20, seed=69), options=())
def closest_pair(plane: Plane) -> Steps[Pair]:
    pairs = yield from katoh_iwano(plane, 1, longest=False)
    return pair_of(plane, pairs.i[0], pairs.j[0])


def best_pairs_by_rounds(points: Floats, k: int, p: float, *, longest: bool) -> Indices:
    """The pairs alone. The fast routes fall back on this, as no input makes it quadratic."""
    pairs = run_silently(katoh_iwano(Plane([points], p), k, longest=longest))
    return np.column_stack([pairs.i, pairs.j])


def katoh_iwano(plane: Plane, k: int, *, longest: bool, as_printed: bool = False) -> Steps[Pairs]:
    left = plane.sets[0]
    candidates = np.empty((0, 2), np.intp)
    few = k ** (2 / 3) * math.log2(k) ** (1 / 3)
    number = 0
    while len(left) > max(few, 1):
        l = min(math.ceil(4 * k / len(left)), len(left) - 1)
        if l == len(left) - 1 and not as_printed:
            break
        number += 1
        yield Phase(f"Round {number}")
        neighbours = yield from list_neighbours(plane, left, k, l, longest=longest)
        selected, stays = yield from cut(plane, left, neighbours, k, longest=longest)
        if as_printed:
            selected = selected[np.isin(selected[:, 0], left[~stays])]
        candidates = np.concatenate([candidates, selected])
        yield Step(
            "collect",
            "The selected triplets join the candidate set C, which now holds {size}.",
            size=len(candidates),
            selected=_drawn(candidates, CANDIDATE, "candidate set C"),
            refused=None,
            last=None,
        )
        yield Eliminate(left[~stays], f"one of its {l} best pairs missed the cut in round {number}")
        yield Step(
            "leave",
            "A point whose list was cut has no better pair to offer: {gone} of {n} leave, and "
            "{stay} stay.",
            gone=int((~stays).sum()),
            stay=int(stays.sum()),
            leaving=Points(left[~stays][:_MOST_DRAWN], REJECTED),
        )
        if stays.all():
            raise ValueError("As printed, no point leaves, and this round repeats for ever.")
        left = left[stays]
    return (yield from finish(plane, left, candidates, k, longest=longest))


def list_neighbours(
    plane: Plane, left: Indices, k: int, l: int, *, longest: bool
) -> Steps[Indices]:
    """Step 1."""
    picture = OrderLPicture(plane, left, l if longest else l + 1, farthest=longest)
    which = "farthest" if longest else "nearest"
    yield Step(
        "round",
        "With {n} points left, l = ⌈4·{k}/{n}⌉ = {l}. Each cell of the diagram names the "
        + (
            "{l:farthest point}."
            if longest
            else "{l:nearest point} and one more: the point itself."
        )
        + "{remark}",
        n=len(left),
        k=k,
        l=l,
        best_is="longest" if longest else "shortest",
        diagram=picture.whole,
        remark=picture.remark,
        metric=Chart(
            f"The unit circle of L{_metric(plane)}", unit_circle(plane.p), "outline", (1, 1)
        ),
    )
    found, measured = find_neighbours(plane.points[left], l, plane.p, farthest=longest)
    plane.counts[DISTANCES] += measured
    neighbours = left[found]
    for batch in batches(np.arange(len(left)), singly=len(left) <= SMALL):
        row = int(batch[-1])
        p, last = int(left[row]), int(neighbours[row, -1])
        yield which_is_farthest(plane, p, left, "point", farthest=longest)
        yield Step(
            "list",
            ("{batch} more points have their lists. " if len(batch) > 1 else "")
            + (
                f"The cell of {{p}} names its {which} neighbour, at {{reach}}."
                if l == 1
                else f"The cell of {{p}} names its {{l}} {which} neighbours, the last at {{reach}}."
            ),
            batch=len(batch),
            p=Point(p),
            reach=plane.length(p, last),
            cell=partial(picture.cell_at, p),
            circle=Disc(p, plane.length(p, last), CANDIDATE, "equally far"),
            its_pairs=Segments([(p, q) for q in neighbours[row]], CURRENT),
            lists=partial(_lists, left, neighbours, row),
        )
    return neighbours


def cut(
    plane: Plane, left: Indices, neighbours: Indices, k: int, *, longest: bool
) -> Steps[tuple[Indices, Mask]]:
    """Steps 2 and 3a: the selected ordered pairs, and which points had all of theirs selected."""
    n, l = neighbours.shape
    triplets = np.column_stack([left.repeat(l), neighbours.ravel()])
    rows = plane.rank(triplets, 2 * k, longest=longest)
    chosen = np.zeros(n * l, bool)
    chosen[rows] = True
    i, j = triplets[rows[-1]].tolist()
    yield Step(
        "cut",
        "Of these {total} ordered pairs the best 2k = {wanted} are selected. The cut is at "
        "{last}, which measures {last.length}.",
        total=n * l,
        wanted=2 * k,
        selected=_drawn(triplets[rows], CANDIDATE, "selected"),
        refused=_drawn(triplets[~chosen], REJECTED, "cut off"),
        last=Segment(i, j, CURRENT, "the cut"),
        lists=partial(_lists, left, neighbours, int(rows[-1]) // l, chosen.reshape(n, l)),
        **dict.fromkeys(["p", "cell", "circle", "its_pairs", "diagram"]),
    )
    return triplets[rows], np.asarray(chosen.reshape(n, l).all(axis=1))


def finish(
    plane: Plane, left: Indices, candidates: Indices, k: int, *, longest: bool
) -> Steps[Pairs]:
    """Steps 4 and 5."""
    yield Phase("Finish")
    rest = left[np.column_stack(np.triu_indices(len(left), 1))]
    plane.counts[DISTANCES] += len(rest)
    yield Step(
        "finish",
        "With {n:point} left, another round would save nothing. Their {pairs:pair} go into C, "
        "each both ways round.",
        n=len(left),
        pairs=len(rest),
        selected=_drawn(candidates, CANDIDATE, "candidate set C"),
        rest=_drawn(rest, CURRENT, "pairs of the points left"),
    )
    candidates = _distinct(np.concatenate([candidates, rest, rest[:, ::-1]]))
    ordered = candidates[plane.rank(candidates, 2 * k, longest=longest)]
    yield Step(
        "select",
        "Without repeats C holds {size} triplets. The best {wanted} of them are selected.",
        size=len(candidates),
        wanted=len(ordered),
        selected=_drawn(ordered, CANDIDATE, "selected"),
        table=PairTable("Ordered pairs", ordered),
        rest=None,
    )
    best = _distinct(np.sort(ordered, axis=1))[:k]
    if len(best) < k:
        raise ValueError(f"As printed, merging leaves only {len(best)} of the {k} pairs.")
    i, j = best[-1].tolist()
    yield Step(
        "merge",
        f"Merging (i, j) with (j, i) leaves the {{k:{'longest' if longest else 'shortest'} pair}}, "
        "ending with {last} at {last.length}.",
        k=k,
        answer=_drawn(best, BEST, "the best pairs"),
        last=Segment(i, j, BEST, "the last of them"),
        table=PairTable("Best first", best),
        selected=None,
    )
    return pairs_of(plane, best, longest=longest)


def _distinct(pairs: Indices) -> Indices:
    """Each row's first appearance, in order."""
    _, firsts = np.unique(pairs[:, 0] << 32 | pairs[:, 1], return_index=True)
    return pairs[np.sort(firsts)]


def _drawn(pairs: Indices, role: Role, label: str) -> Segments | None:
    if len(pairs) > _MOST_DRAWN:
        pairs, label = pairs[:: len(pairs) // _MOST_DRAWN + 1], f"{label} (a sample)"
    return Segments(pairs, role, label) if len(pairs) else None


def _metric(plane: Plane) -> str:
    return "∞" if plane.p == math.inf else f"{plane.p:g}"


def _lists(left: Indices, neighbours: Indices, row: int, chosen: Mask | None = None) -> Table:
    """The rows up to the current one."""

    def cells(row: int) -> Iterator[Point | str]:
        yield Point(int(left[row]))
        for column, neighbour in enumerate(neighbours[row, :6].tolist()):
            yield Point(neighbour) if chosen is None or chosen[row, column] else "×"

    rows = [tuple(cells(r)) for r in range(max(0, row - 4), row + 1)]
    columns = ("point", *("1st", "2nd", "3rd", "4th", "5th", "6th")[: neighbours.shape[1]])
    title = "Neighbours" if chosen is None else "Neighbours · × is cut off"
    return Table(title, rows, columns, len(rows) - 1, length=len(left))
