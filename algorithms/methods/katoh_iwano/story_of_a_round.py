"""The second half of a round: selecting the best listed pairs, and discarding points."""

from functools import partial

import numpy as np

from algorithms.geometry.arrays import Indices
from algorithms.methods.katoh_iwano import proofs
from algorithms.methods.katoh_iwano.events import (
    Collected,
    Discarded,
)
from algorithms.methods.katoh_iwano.list_displays import ListedPairs, partners_table
from algorithms.stepping import (
    CANDIDATE,
    CURRENT,
    REJECTED,
    Bars,
    Eliminate,
    Events,
    Key,
    Motion,
    Point,
    Points,
    Segment,
    Segments,
    Step,
    Story,
    Table,
    expect,
)
from algorithms.stepping.shapes import Role

_MAX_DRAWN = 3000


def tell_cut(round_: proofs.Round, k: int) -> Story:
    """Yield the step that selects the best 2k of a round's listed pairs."""
    left, neighbours, chosen = round_.left, round_.neighbours, round_.chosen
    i, j = round_.cut
    rows, columns = np.nonzero(~chosen)
    is_cut = chosen.size >= 2 * k
    yield Motion(
        beats=("lists", "last", "selected refused"),
        extras={"lists": partial(_bars, round_)},
        words={"the cut": "last"},
    )
    yield Step(
        "cut",
        "The lists have {total} entries in all, and we select the best 2k = {wanted}. The last of "
        "those, {last} at {last.length}, is called the cut."
        if is_cut
        else "The lists have {total} entries in all. That is fewer than 2k = {wanted}, so we "
        "select them all.",
        total=chosen.size,
        wanted=2 * k,
        selected=sampled_segments(round_.selected, CANDIDATE, "selected"),
        refused=sampled_segments(
            np.column_stack([left[rows], neighbours[rows, columns]]), REJECTED, "cut off"
        ),
        last=Segment(i, j, CURRENT, "the cut"),
        lists=partial(_table, round_, int(np.searchsorted(left, i))),
        **dict.fromkeys(["p", "cell", "circle", "its_pairs", "diagram"]),
    )
    yield Key(why=round_.why_the_cut_is_safe if is_cut else None)


def tell_leaving(events: Events, round_: proofs.Round, number: int, as_printed: bool) -> Story:
    """Yield the steps that save the selected pairs and discard points, in round `number`."""
    candidates = expect(events, Collected).candidates
    yield Motion(extras={"lists": partial(_bars, round_)})
    yield Step(
        "collect",
        (
            "By the paper's own rule, without our correction, we save the selected entries of only "
            "those points that will leave."
            if as_printed
            else "The selected entries are saved for the end."
        )
        + " That makes {size} saved so far.",
        size=len(candidates),
        selected=sampled_segments(candidates, CANDIDATE, "saved pairs"),
        refused=None,
        last=None,
        lists=partial(_table, round_, None),
    )
    leaving, l = expect(events, Discarded).leaving, round_.neighbours.shape[1]
    which = "its best pair" if l == 1 else f"one of its {l} best pairs"
    yield Eliminate(leaving, f"{which} missed the cut in round {number}")

    # The sentence, the table and the proof all follow the same leaving point.
    row = round_.example_row
    example = None if row is None else Point(int(round_.left[row]), REJECTED)
    text = (
        "A point leaves if any entry on its list missed the cut. Of the {n} points, that removes "
        "{gone} and keeps {stay}." + (" For example, {example} leaves." if example else "")
    )
    yield Motion(extras={"lists": partial(_bars, round_)})
    yield Step(
        "leave",
        text,
        gone=len(leaving),
        stay=len(round_.left) - len(leaving),
        leaving=Points(leaving[:_MAX_DRAWN], REJECTED),
        example=example,
        lists=partial(_table, round_, row),
    )
    saved = "" if as_printed else "The selected entries are saved. "
    yield Key(saved + text, round_.why_points_leave)


def sampled_segments(pairs: Indices, role: Role, label: str) -> Segments | None:
    """Return a shape for the pairs, sampled if there are too many, or None if there are none."""
    if len(pairs) > _MAX_DRAWN:
        pairs, label = pairs[:: len(pairs) // _MAX_DRAWN + 1], f"{label} (a sample)"
    return Segments(pairs, role, label) if len(pairs) else None


def _bars(round_: proofs.Round) -> Bars:
    lists = ListedPairs(round_.plane, round_.left, round_.neighbours, round_.longest)
    return lists.cut(round_.chosen)


def _table(round_: proofs.Round, row: int | None) -> Table:
    return partners_table(round_.plane, round_.left, round_.neighbours, row, round_.chosen)
