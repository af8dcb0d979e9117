"""The baseline: measure every pair.

On a few dozen points each pair is a step. On more, a step takes one point against all the later
ones. Of tied pairs, the first ones met are returned.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from algorithms.checking.invariants import nothing_better_is_passed_over
from algorithms.geometry.arrays import Indices
from algorithms.geometry.plane import Plane
from algorithms.results import Pair, Pairs, pair_of, pairs_of
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    Example,
    PairTable,
    Phase,
    Segment,
    Segments,
    Step,
    Steps,
    batches,
    method,
)

PSEUDOCODE = """
loop    | for each pair of points
measure |   measure it
keep    |   if it is among the best, keep it
answer  | return the best
"""

_PAIR_BY_PAIR = 45

baseline = partial(
    method,
    name="brute-force",
    title="Brute force",
    cost="O(n²)",
    pseudocode=PSEUDOCODE,
    invariants=[nothing_better_is_passed_over],
    any_metric=True,
    page_limit=2000,
)


@baseline("diameter", example=Example(n=10, seed=55))
@baseline("max-distance", example=Example("clusters", 12, seed=66))
def farthest_pair(plane: Plane) -> Steps[Pair]:
    best = yield from best_pairs(plane, 1, longest=True)
    return pair_of(plane, *best[0])


@baseline("closest-pair", example=Example(n=10, seed=55))
def closest_pair(plane: Plane) -> Steps[Pair]:
    best = yield from best_pairs(plane, 1, longest=False)
    return pair_of(plane, *best[0])


@baseline("k-longest", example=Example(n=10, seed=55, options={"k": 5}))
def k_longest(plane: Plane, k: int) -> Steps[Pairs]:
    return pairs_of(plane, (yield from best_pairs(plane, k, longest=True)), longest=True)


@baseline("k-shortest", example=Example(n=10, seed=55, options={"k": 5}))
def k_shortest(plane: Plane, k: int) -> Steps[Pairs]:
    return pairs_of(plane, (yield from best_pairs(plane, k, longest=False)), longest=False)


def best_pairs(plane: Plane, k: int, *, longest: bool) -> Steps[Indices]:
    yield Phase("Every pair")
    best = np.empty((0, 2), np.intp)
    for fresh in _all_pairs(plane):
        plane.measure_all(fresh)
        pool = np.concatenate([best, fresh])
        rows = plane.rank(pool, k, longest=longest)
        entered = int((rows >= len(best)).sum())
        best = pool[rows]
        i, j = fresh[plane.rank(fresh, 1, longest=longest)[0]].tolist()
        u, v = best[-1].tolist()
        if len(fresh) > 1:
            text = "Of the next {batch} pairs the best is {pair}, at {pair.length}. "
        else:
            text = "{pair} measures {pair.length}. "
        if k == 1:
            text += "It is the best so far." if entered else "It does not beat {last.length}."
        else:
            text += "It joins the {k} best." if entered else "It is not among the {k} best."
        yield Step(
            "keep" if entered else "measure",
            text,
            k=k,
            best_is="longest" if longest else "shortest",
            batch=len(fresh),
            pair=Segment(i, j, CANDIDATE, "pair being measured"),
            best=Segments(best, BEST, "best so far") if k > 1 else None,
            last=Segment(u, v, BEST, "best so far" if k == 1 else "the one to beat"),
            table=PairTable("Best so far", best, (i, j) if entered else None),
        )
    yield Step(
        "answer",
        "Every pair has been measured. "
        + ("The best is {last}" if k == 1 else "The {k} best end with {last}")
        + ", at {last.length}.",
        pair=None,
        table=PairTable("The best", best),
    )
    return best


def _all_pairs(plane: Plane) -> Iterator[Indices]:
    n = len(plane)
    for i in range(plane.split or n - 1):
        partners = np.arange(plane.split or i + 1, n)
        for js in batches(partners, singly=True) if n <= _PAIR_BY_PAIR else [partners]:
            yield np.column_stack([np.full(len(js), i), js])
