"""The first half of a round, in which each point lists its l best partners.

With Lee's method, the stage shows the cells that the algorithm splits. With the search tree, it
shows the order-l Voronoi diagram, in which all the points of a cell have the same l farthest
points. That diagram is computed only for display. For the shortest pairs it has order l + 1,
because each point is its own nearest point.
"""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from algorithms.geometry.arrays import Indices
from algorithms.geometry.metrics import unit_circle
from algorithms.geometry.plane import Plane
from algorithms.methods.katoh_iwano import lee_proofs, proofs, story_of_lee
from algorithms.methods.katoh_iwano.events import (
    Listed,
    RoundBegan,
)
from algorithms.methods.katoh_iwano.list_displays import ListedPairs, partners_table
from algorithms.methods.katoh_iwano.questions import which_partner_is_best
from algorithms.stepping import (
    CANDIDATE,
    CURRENT,
    Chart,
    Disc,
    Events,
    Key,
    Motion,
    Point,
    Segments,
    Step,
    Steps,
    Story,
    batches,
    expect,
)
from algorithms.stepping.events import SMALL
from algorithms.stepping.shapes import Change
from algorithms.story_helpers.phrases import join_point_fields, pluralise
from algorithms.story_helpers.voronoi_shapes import OrderLPicture

_SEARCH_SENTENCE = " A search finds them, and measures some other pairs on its way."
_CELL_SENTENCES = {
    "farthest": ". All the points in one cell of the diagram have the same list.",
    "nearest": ". The point and its list together name its cell in the diagram.",
}


def tell_lists_by_lee(
    plane: Plane, events: Events, began: RoundBegan, k: int, longest: bool
) -> Steps[Indices]:
    """Yield the steps in which Lee's method finds the lists, and return the lists."""
    left, l = began
    is_first = len(left) == len(plane)
    yield Step(
        "round",
        _round_summary(began, k, longest, is_first),
        **_round_variables(began, k, longest),
    )
    yield Key()
    round_ = lee_proofs.Round(plane, left, longest)
    listed = yield from story_of_lee.tell_lee(round_, events, diagram_is_key=is_first)
    lists = ListedPairs(plane, left, listed.neighbours, longest)
    sentence = f"Point {{p}} lists {_its_partners(l, longest)}"
    cleared = dict.fromkeys(story_of_lee.VARIABLES)
    for number, batch in enumerate(batches(np.arange(len(left)), singly=len(left) <= SMALL)):
        yield from _tell_list(lists, batch, sentence, cleared)
        if number == 0:
            yield Key(why=partial(proofs.why_the_list_is_right, lists, int(batch[-1])))
    yield Key(_lists_summary(lists))
    return listed.neighbours


def tell_lists_by_tree(
    plane: Plane, events: Events, began: RoundBegan, k: int, longest: bool
) -> Steps[Indices]:
    """Yield the steps in which a search in a k-d tree finds the lists, and return the lists."""
    left, l = began
    is_first = len(left) == len(plane)
    picture = OrderLPicture(plane, left, l if longest else l + 1, farthest=longest)
    which, wanted = "farthest" if longest else "nearest", math.ceil(4 * k / len(left))
    its_list = f"its {which} neighbour" if l == 1 else f"its {l:,} {which} neighbours"
    yield Step(
        "round",
        f"With {{n}} points left, l = ⌈4·{{k}}/{{n}}⌉ = {wanted:,}"
        + (f", but each has only {pluralise(l, 'other')}. " if wanted > l else ". ")
        + f"Each point will list {its_list}"
        + (picture.remark() or _CELL_SENTENCES[which]),
        **_round_variables(began, k, longest),
        diagram=picture.whole,
        metric=Chart(
            f"All places at distance 1, in L{_metric_name(plane)}",
            unit_circle(plane.p),
            "outline",
            (1, 1),
        ),
    )
    if is_first and l == wanted:
        yield Key(_round_summary(began, k, longest, is_first))
    lists = ListedPairs(plane, left, expect(events, Listed).neighbours, longest)
    found = "neighbour" if l == 1 else f"{l:,} neighbours"
    sentence = f"A search in a k-d tree finds the {which} {found} of {{p}}"
    for batch in batches(np.arange(len(left)), singly=len(left) <= SMALL):
        cell = partial(picture.cell_at, int(left[batch[-1]]))
        yield from _tell_list(lists, batch, sentence, {"cell": cell})
    yield Key(_lists_summary(lists) + (_SEARCH_SENTENCE if is_first else ""))
    return lists.neighbours


def _tell_list(
    lists: ListedPairs, batch: Indices, opening: str, changes: Mapping[str, Change]
) -> Story:
    """Yield the step for the lists in `batch`, which shows the last. `opening` introduces it."""
    plane, row = lists.plane, int(batch[-1])
    p, listed = int(lists.left[row]), lists.neighbours[row].tolist()
    reach = plane.length(p, listed[-1])
    yield which_partner_is_best(plane, p, lists.left, lists.longest)
    yield Motion(
        beats=("p", "cell circle", "its_pairs"), extras={"lists": partial(lists.up_to, row)}
    )
    yield Step(
        "list",
        ("{batch} more points have their lists. " if len(batch) > 1 else "")
        + f"{opening}: {join_point_fields(listed, 6)}, "
        + ("at {reach}." if len(listed) == 1 else "the last at {reach}."),
        batch=len(batch),
        p=Point(p),
        reach=reach,
        **changes,
        circle=Disc(p, reach, CANDIDATE, "equally far"),
        its_pairs=Segments([(p, q) for q in listed], CURRENT),
        lists=partial(partners_table, plane, lists.left, lists.neighbours, row),
    )


def _round_variables(began: RoundBegan, k: int, longest: bool) -> dict[str, Change]:
    best_is = "longest" if longest else "shortest"
    return {"n": len(began.left), "k": k, "l": began.l, "best_is": best_is}


def _round_summary(began: RoundBegan, k: int, longest: bool, is_first: bool) -> str:
    partners = _its_partners(began.l, longest)
    if began.l * len(began.left) < 4 * k:
        return "Each of the {n} points will list all the others."
    entries = f"at least 4k = {4 * k:,} entries in all"
    if is_first:
        return (
            f"We want k = {pluralise(k, 'pair')}. Instead of pairing all {{n}} points, each "
            f"will list only {partners}. That gives {entries}."
        )
    return (
        f"A new round begins with the {{n}} points that stayed. We still want {entries}, so each "
        f"point will now list {partners}."
    )


def _lists_summary(lists: ListedPairs) -> str:
    partners = _its_partners(lists.neighbours.shape[1], lists.longest)
    return (
        f"Each of the {{n}} points has listed {partners}, as {{p}} does here. Together the lists "
        f"have {lists.neighbours.size:,} entries."
    )


def _its_partners(l: int, longest: bool) -> str:
    which = "farthest" if longest else "nearest"
    return f"its {which} partner" if l == 1 else f"its {l:,} {which} partners"


def _metric_name(plane: Plane) -> str:
    return "∞" if plane.p == math.inf else f"{plane.p:g}"
