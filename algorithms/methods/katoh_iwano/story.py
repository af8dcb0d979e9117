"""Katoh and Iwano's algorithm, told.

The diagram on the stage is the real one, and is worked out only to be shown. A point lies in its
own nearest cell, so for the shortest pairs the diagram is of order l + 1.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from algorithms.checking.invariants import best_pairs_stay_within_reach, rounds_halve_the_points
from algorithms.geometry.arrays import Ends, Indices, Mask
from algorithms.geometry.metrics import unit_circle
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano import proofs
from algorithms.methods.katoh_iwano.algorithm import closest_pair, few_enough, katoh_iwano
from algorithms.methods.katoh_iwano.events import (
    Collected,
    Cut,
    Discarded,
    Listed,
    Merged,
    RestPaired,
    RoundBegan,
    Selected,
)
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    REJECTED,
    Chart,
    Disc,
    Eliminate,
    Events,
    Example,
    Key,
    PairTable,
    Phase,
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
    story_of,
)
from algorithms.stepping.events import SMALL
from algorithms.stepping.options import AS_PRINTED
from algorithms.stepping.proof import Proof
from algorithms.stepping.shapes import Role
from algorithms.telling.diagrams import OrderLPicture
from algorithms.telling.questions import which_is_farthest
from algorithms.telling.words import counted, names

PSEUDOCODE = """
loop    | while n > k^(2/3) log^(1/3) k
round   |   l ← ⌈4k/n⌉; if l ≥ n − 1, stop
list    |   list each point's l best pairs
cut     |   select the best 2k of them all
collect |   add those to the candidates C
leave   |   drop points with a pair cut off
finish  | add all pairs of the rest to C
select  | select the best 2k triplets of C
merge   | merge (i, j) with (j, i); keep k
"""

_MOST_DRAWN = 3000
_SEARCH = " The search for them tries several pairs for each point, which pays off only on many."
_CELLS_OF = {
    "farthest": ". All the points in one cell of the diagram have the same list.",
    "nearest": ". The point and its list together name its cell in the diagram.",
}


def tell(plane: Plane, events: Events, k: int, longest: bool, as_printed: bool = False) -> Story:
    cuts: list[Ends] = []
    while isinstance(event := next(events), RoundBegan):
        number = len(cuts) + 1
        yield Phase(f"Round {number}")
        neighbours = yield from _tell_lists(plane, events, event, k, longest)
        round_ = proofs.Round(plane, longest, event.left, neighbours, *expect(events, Cut))
        cuts.append(round_.cut)
        yield from _tell_cut(round_, k)
        yield from _tell_leaving(events, round_, number, as_printed)
    assert isinstance(event, RestPaired)
    yield Phase("Finish")
    why = None if as_printed else partial(proofs.why_they_are_the_best, plane, cuts, longest)
    yield from _tell_finish(events, event, k, longest, why)


def _tell_lists(
    plane: Plane, events: Events, began: RoundBegan, k: int, longest: bool
) -> Steps[Indices]:
    left, l = began
    picture = OrderLPicture(plane, left, l if longest else l + 1, farthest=longest)
    which, wanted = "farthest" if longest else "nearest", math.ceil(4 * k / len(left))
    its_list = f"its {which} neighbour" if l == 1 else f"its {l:,} {which} neighbours"
    yield Step(
        "round",
        f"With {{n}} points left, l = ⌈4·{{k}}/{{n}}⌉ = {wanted:,}"
        + (f", but each has only {counted(l, 'other')}. " if wanted > l else ". ")
        + f"Each point will list {its_list}"
        + (picture.remark() or _CELLS_OF[which]),
        n=len(left),
        k=k,
        l=l,
        best_is="longest" if longest else "shortest",
        diagram=picture.whole,
        metric=Chart(
            f"The unit circle of L{_metric(plane)}", unit_circle(plane.p), "outline", (1, 1)
        ),
    )
    if len(left) == len(plane):
        yield Key(
            f"Rather than pair all {{n}} points, each will name only {its_list}. The lists are "
            "l = ⌈4k/n⌉ = {l} long, which makes about 4k entries in all, for k = {k}."
        )
    neighbours = expect(events, Listed).neighbours
    for batch in batches(np.arange(len(left)), singly=len(left) <= SMALL):
        row = int(batch[-1])
        p, listed = int(left[row]), neighbours[row].tolist()
        yield which_is_farthest(plane, p, left, "point", farthest=longest)
        yield Step(
            "list",
            ("{batch} more points have their lists. " if len(batch) > 1 else "")
            + f"A search in a k-d tree finds the {which} "
            f"{'neighbour' if l == 1 else f'{l:,} neighbours'} "
            + f"of {{p}}: {names(plane, listed, 6)}, {'at' if l == 1 else 'the last at'} "
            f"{{reach}}.",
            batch=len(batch),
            p=Point(p),
            reach=plane.length(p, listed[-1]),
            cell=partial(picture.cell_at, p),
            circle=Disc(p, plane.length(p, listed[-1]), CANDIDATE, "equally far"),
            its_pairs=Segments([(p, q) for q in listed], CURRENT),
            lists=partial(_lists, left, neighbours, row),
        )
    yield Key(
        f"Each of the {{n}} points lists {its_list}, as {{p}} does here. That makes "
        f"{neighbours.size:,} triplets (distance, point, neighbour)."
        + (_SEARCH if len(left) == len(plane) else "")
    )
    return neighbours


def _tell_cut(round_: proofs.Round, k: int) -> Story:
    left, neighbours, chosen = round_.left, round_.neighbours, round_.chosen
    i, j = round_.selected[-1].tolist()
    rows, columns = np.nonzero(~chosen)
    yield Step(
        "cut",
        "Of these {total} triplets the best 2k = {wanted} are selected. The cut is at {last}, "
        "which measures {last.length}."
        if chosen.size >= 2 * k
        else "These {total} triplets are fewer than 2k = {wanted}, so all are selected.",
        total=chosen.size,
        wanted=2 * k,
        selected=_drawn(round_.selected, CANDIDATE, "selected"),
        refused=_drawn(
            np.column_stack([left[rows], neighbours[rows, columns]]), REJECTED, "cut off"
        ),
        last=Segment(i, j, CURRENT, "the cut"),
        lists=partial(_lists, left, neighbours, int(np.searchsorted(left, i)), chosen),
        **dict.fromkeys(["p", "cell", "circle", "its_pairs", "diagram"]),
    )
    yield Key(why=round_.why_the_cut_is_safe)


def _tell_leaving(events: Events, round_: proofs.Round, number: int, as_printed: bool) -> Story:
    candidates = expect(events, Collected).candidates
    yield Step(
        "collect",
        "As printed, only the selected triplets of points that will leave join the candidate set "
        "C, which now holds {size}."
        if as_printed
        else "The selected triplets join the candidate set C, which now holds {size}.",
        size=len(candidates),
        selected=_drawn(candidates, CANDIDATE, "candidate set C"),
        refused=None,
        last=None,
    )
    leaving, l = expect(events, Discarded).leaving, round_.neighbours.shape[1]
    yield Eliminate(leaving, f"one of its {l} best pairs missed the cut in round {number}")
    yield Step(
        "leave",
        "A point whose list was cut has no better pair to offer: {gone} of {n} leave, and "
        "{stay} stay.",
        gone=len(leaving),
        stay=len(round_.left) - len(leaving),
        leaving=Points(leaving[:_MOST_DRAWN], REJECTED),
    )
    yield Key(
        "The selected triplets are saved in the candidate set C. " * (not as_printed)
        + "A point whose list was cut has no better pair to offer, so {gone} of the {n} leave.",
        round_.why_they_leave,
    )


def _tell_finish(
    events: Events,
    paired: RestPaired,
    k: int,
    longest: bool,
    why: Callable[[Indices], Proof] | None,
) -> Story:
    left, rest, candidates = paired
    if len(left) < 2:
        text = "With {n:point} left, there is no pair to add to C."
    else:
        text = (
            f"With {{n}} points left, at most k^(2/3) log^(1/3) k = {few_enough(k):.3g}, the "
            f"rounds end. "
            if len(left) <= few_enough(k)
            else "With {n} points left, each would list all the others, so the rounds end. "
        ) + f"Their {{pairs:pair}} {'goes' if len(rest) == 1 else 'go'} into C, both ways round."
    yield Step(
        "finish",
        text,
        n=len(left),
        pairs=len(rest),
        selected=_drawn(candidates, CANDIDATE, "candidate set C"),
        rest=_drawn(rest, CURRENT, "pairs of the points left"),
    )
    yield Key()
    size, triplets = expect(events, Selected)
    yield Step(
        "select",
        "Without repeats C holds {size} triplets. The best {wanted} of them are selected.",
        size=size,
        wanted=len(triplets),
        selected=_drawn(triplets, CANDIDATE, "selected"),
        table=PairTable("Triplets", triplets),
        rest=None,
    )
    best = expect(events, Merged).best
    i, j = best[-1].tolist()
    which = "longest" if longest else "shortest"
    yield Step(
        "merge",
        f"Merging (i, j) with (j, i) leaves the {{k:{which} pair}}, ending with {{last}} at "
        "{last.length}.",
        k=k,
        answer=_drawn(best, BEST, "the best pairs"),
        last=Segment(i, j, BEST, "the last of them"),
        table=PairTable("Best first", best),
        selected=None,
    )
    yield Key(
        f"The best {counted(len(triplets), 'triplet')} in C, with (i, j) and (j, i) as one, are "
        f"the "
        + (f"{which} pair: " if k == 1 else f"{k:,} {which} pairs. The last is ")
        + "{last}, at {last.length}.",
        partial(why, best) if why else None,
    )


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


_register = partial(
    story_of,
    name="katoh-iwano",
    title="Katoh–Iwano",
    idea="Let each point name only its few best partners, keep the best of those pairs, and drop "
    "every point whose list has already fallen below them.",
    cost="O(log n) rounds of 4k pairs",
    pseudocode=PSEUDOCODE,
    invariants=[rounds_halve_the_points, best_pairs_stay_within_reach],
    any_metric=True,
)
for _problem, _longest, _example, _wins_from in (
    ("k-longest", True, Example("ellipse", 36, seed=1139, options={"k": 9}), 100),
    ("k-shortest", False, Example("halton", 44, seed=69, options={"k": 11}), 130),
):
    _register(
        partial(katoh_iwano, longest=_longest),
        _problem,
        example=_example,
        wins_from=_wins_from,
        options=(AS_PRINTED,),
        reasons=partial(proofs.reasons, longest=_longest),
    )(partial(tell, longest=_longest))
_register(
    closest_pair,
    "closest-pair",
    example=Example("halton", 20, seed=69),
    wins_from=120,
    reasons=partial(proofs.reasons, longest=False),
)(partial(tell, k=1, longest=False))
