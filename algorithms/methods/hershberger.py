"""Hershberger's algorithm for the split in two whose diameters have the least sum.

As reviewed in section 4.1 of Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a
Related Problem". Points are inserted one at a time into Bentley and Saxe's buckets of
farthest-point Voronoi diagrams, which gives the diameter of each prefix. Union-find over the ranks
in the other list tells which prefixes the two lists share.

This is the basic algorithm, without Mehlhorn and Overmars's saving of a factor log log n. L_q runs
from p to q as it does in SUMD, so the marks must fill a prefix of it, not a suffix.
"""

from functools import partial

import numpy as np

from algorithms.checking.invariants import located_site_is_the_farthest, p_and_q_are_diametral
from algorithms.geometry.arrays import Indices
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.plane import Plane
from algorithms.methods.parts.diagrams import FarthestPicture
from algorithms.methods.parts.questions import which_is_farthest
from algorithms.methods.parts.splits import Splits, sort_from_both_ends
from algorithms.methods.parts.sweep import LOCATING, Sweep, show_diagram
from algorithms.results import Bipartition
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    CURRENT,
    Example,
    Phase,
    Point,
    Segment,
    Spans,
    Step,
    Steps,
    method,
)
from algorithms.stepping.shapes import Change

PSEUDOCODE = """
pair    | find a diametral pair p, q
lists   | sort from p (Lp), towards q (Lq)
insert  | from each end, for each point x
locate  |   locate x in every bucket
carry   |   add x; merge equal buckets
mark    | for each k: mark pₖ's rank in Lq
sum     |   if they fill 1 … k: try the split
answer  | return the split of least sum
"""


@method(
    "min-sum-bipartition",
    "hershberger",
    title="Hershberger",
    cost="O(n log² n)",
    pseudocode=PSEUDOCODE,
    example=Example("clusters", 20, seed=376),
    invariants=[p_and_q_are_diametral, located_site_is_the_farthest],
)
def hershberger(plane: Plane) -> Steps[Bipartition]:
    lists = yield from sort_from_both_ends(plane)
    yield Phase("Buckets from p")
    f_from_p = yield from insert_into_buckets(plane, lists.from_p)
    yield Phase("Buckets from q")
    f_from_q = yield from insert_into_buckets(plane, lists.to_q[::-1])

    yield Phase("Splits")
    splits = Splits(plane, lists, f_from_p, f_from_q)
    ranks = np.argsort(lists.to_q)[lists.from_p]
    marks = Marks()
    for k in range(1, len(plane)):
        rank = int(ranks[k - 1])
        marks.mark(rank)
        shown: dict[str, Change] = {
            "rank": rank + 1,
            "newest": Point(int(lists.from_p[k - 1]), label="pₖ"),
            "marks": partial(marks.spans, len(plane), rank),
        }
        lead = "Point {newest} marks rank {rank}. The marks "
        if marks.size(0) == k:
            yield splits.measure(k, lead + "fill 1 … {k}.", **shown)
        else:
            text = lead + "leave a gap after {filled}, so there is no split at k = {k}."
            yield Step("mark", text, filled=marks.size(0), **shown, **splits.discs(k))
    return (yield from splits.answer())


def insert_into_buckets(plane: Plane, order: Indices) -> Steps[list[int]]:
    """The farthest earlier point of each point. Bucket sizes are the binary digits of the count."""
    sweep = Sweep(plane, order)
    sweep.title = "Buckets"
    buckets: list[tuple[range, FarthestVoronoi, FarthestPicture]] = []
    for place, x in enumerate(sweep.order):
        for run, diagram, picture in buckets:
            site = diagram.locate(x)
            improves = sweep.offer(place, site)
            yield which_is_farthest(plane, x, diagram.sites, "site")
            yield Step(
                "locate",
                "In this bucket of {size:point}, the farthest from {p} is {site}, at "
                "{found.length}. "
                + ("That is its farthest yet." if improves else "Another bucket's is no nearer."),
                size=len(run),
                site=plane.name(site),
                p=Point(x, label="x"),
                cell=partial(picture.cell, site),
                found=Segment(
                    x, site, CURRENT if improves else CANDIDATE, "farthest in the bucket"
                ),
                runs=sweep.show_runs(0, (run, CANDIDATE)),
                **show_diagram(diagram, picture),
            )
        run, diagram = range(place, place + 1), FarthestVoronoi(plane, [x])
        while buckets and len(buckets[-1][0]) == len(run):
            earlier, earlier_diagram, _ = buckets.pop()
            run, diagram = range(earlier.start, run.stop), earlier_diagram.merged(diagram)
        buckets.append((run, diagram, picture := FarthestPicture(diagram)))
        sweep.runs[len(buckets) - 1 :] = [(0, run.start, run.stop)]
        yield Step(
            "carry",
            "Point {p} starts a bucket of its own."
            if len(run) == 1
            else "Point {p} is added, and equal buckets merge into one of {size}.",
            size=len(run),
            runs=sweep.show_runs(0, (run, BEST)),
            **dict.fromkeys(LOCATING) | {"p": Point(x, label="x")},
            **show_diagram(diagram, picture),
        )
    return sweep.farthest


class Marks:
    """Marked ranks. Union-find, by size and with path halving, keeps each unbroken run as a set."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}
        self._runs: dict[int, range] = {}  # under each set's root

    def mark(self, rank: int) -> None:
        self._parent[rank], self._runs[rank] = rank, range(rank, rank + 1)
        for neighbour in rank - 1, rank + 1:
            if neighbour in self._parent:
                self._union(self._find(rank), self._find(neighbour))

    def size(self, rank: int) -> int:
        return len(self._runs[self._find(rank)])

    def spans(self, n: int, newest: int) -> Spans:
        runs = [(0, run.start, run.stop) for run in self._runs.values()]
        marked = (0, 0, self.size(0), BEST), (0, newest, newest + 1, CURRENT)
        return Spans("Marked ranks in Lq", sorted(runs), n, marked)

    def _find(self, rank: int) -> int:
        parent = self._parent
        while parent[rank] != rank:
            parent[rank] = parent[parent[rank]]
            rank = parent[rank]
        return rank

    def _union(self, *roots: int) -> None:
        small, large = sorted(roots, key=lambda root: len(self._runs[root]))
        one, other = self._runs.pop(small), self._runs[large]
        self._parent[small] = large
        self._runs[large] = range(min(one.start, other.start), max(one.stop, other.stop))
