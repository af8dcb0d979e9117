"""SUMD: the split in two whose diameters have the least sum.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 4.2.
Two sequences of diameters, one from each end, give the sum for every prefix. A prefix is a split
worth trying when both lists hold the same points in it, and a running maximum of ranks tells when
they do (observation 1).

The paper returns the sum alone; this returns the split too. Both parts are non-empty. Sums are
compared in floating point, and of equal ones the first stays.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from algorithms.checking.invariants import located_site_is_the_farthest, p_and_q_are_diametral
from algorithms.geometry.plane import Plane
from algorithms.methods import seqd1, seqd1_prime, seqd2
from algorithms.methods.parts.splits import Splits, sort_from_both_ends
from algorithms.methods.parts.sweep import Sweep
from algorithms.results import Bipartition
from algorithms.stepping import Example, Option, Phase, Point, Step, Steps, method
from algorithms.stepping.events import as_one_line
from algorithms.stepping.shapes import Change

PSEUDOCODE = """
pair    | find a diametral pair p, q
lists   | sort from p (Lp), towards q (Lq)
from_p  | d ← the diameters along Lp
from_q  | d′ ← the diameters back along Lq
rank    | for each k: λmax ← max(λmax, λ(qₖ))
sum     |   if λmax = k: try dₖ + d′ₙ₋ₖ
answer  | return the split of least sum
"""

SEQUENCES: dict[str, Callable[[Sweep], Steps[object]]] = {
    "seqd1": seqd1.find_farthest,
    "seqd1-prime": seqd1_prime.find_farthest,
    "seqd2": seqd2.find_farthest,
}


@method(
    "min-sum-bipartition",
    "alsuwaiyel",
    title="Alsuwaiyel's SUMD",
    cost="Two sequences of diameters",
    pseudocode=PSEUDOCODE,
    options=(Option("sequence", "Diameters by", str, default="seqd2", choices=tuple(SEQUENCES)),),
    example=Example("clusters", 20, seed=376),
    invariants=[p_and_q_are_diametral, located_site_is_the_farthest],
)
def sumd(plane: Plane, sequence: str) -> Steps[Bipartition]:
    lists = yield from sort_from_both_ends(plane)
    from_p, from_q = Sweep(plane, lists.from_p), Sweep(plane, lists.to_q[::-1])
    yield Phase("Diameters from p")
    yield from as_one_line(SEQUENCES[sequence](from_p), "from_p")
    yield Phase("Diameters from q")
    yield from as_one_line(SEQUENCES[sequence](from_q), "from_q")

    yield Phase("Splits")
    splits = Splits(plane, lists, from_p.farthest, from_q.farthest)
    ranks = np.argsort(lists.from_p)[lists.to_q]  # λ, counted from 0
    highest = 0
    for k in range(1, len(plane)):
        highest = max(highest, int(ranks[k - 1]) + 1)
        shown: dict[str, Change] = {
            "highest": highest,
            "newest": Point(int(lists.to_q[k - 1]), label="qₖ"),
            "table": partial(lists.table, k - 1, ranks, "λ"),
        }
        if highest == k:
            yield splits.measure(
                k, "λmax = k = {k}, so both lists start with the same points.", **shown
            )
        else:
            text = "λmax = {highest} is above k = {k}. The lists differ, so this is no split."
            yield Step("rank", text, **shown, **splits.discs(k))
    return (yield from splits.answer())
