"""SEQD2: the sequence of diameters in O(n log n / (1 - ε)), with ε measured from the points.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.2.
The list is cut into γ-subsets with small hulls, which SEQD1 solves. The hulls' total size h = n^ε
says how cheap merging will be, and so how many subsets, α, to merge at a time. A queue then merges
them in stages.

The m of step 1 is `exponent` here, and the l of step 4 is `len(peers)`. The paper's hull supports
deletions, which the scan never needs, so a plain incremental hull serves. α is at least 2, and
diagrams are merged as in SEQD1, by Chew's method. On a few dozen points the paper's limits leave
only a stage or two, so both can be overridden.
"""

import math
from collections import deque
from functools import partial
from typing import NamedTuple

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.hull import GrowingHull
from algorithms.geometry.plane import Plane
from algorithms.geometry.work import QUEUE_OPERATIONS
from algorithms.methods.seqd1.algorithm import seqd1
from algorithms.methods.seqd1_prime.algorithm import n_to_the_gamma
from algorithms.methods.seqd2.events import (
    AlphaChosen,
    Grew,
    Popped,
    Pushed,
    StageBegan,
    SubsetsCut,
)
from algorithms.stepping import Algorithm
from algorithms.subroutines.sweep.algorithm import Sweep, join, sequence_of_diameters


class Subset(NamedTuple):
    run: range
    diagram: FarthestVoronoi
    label: int
    """The paper's λ: the stage at which it is merged."""


def diameter_sequence(
    plane: Plane, sort: bool, hull_limit: int | None, size_limit: int | None
) -> Algorithm[Floats]:
    find_f = partial(seqd2, hull_limit=hull_limit, size_limit=size_limit)
    return (yield from sequence_of_diameters(plane, sort, find_f))


def seqd2(
    sweep: Sweep, hull_limit: int | None = None, size_limit: int | None = None
) -> Algorithm[FarthestVoronoi]:
    n = len(sweep)
    log_n = max(1.0, math.log2(n))

    # Step 1: cut the list into γ-subsets.
    exponent = math.ceil(2 + math.sqrt(math.log2(log_n)))
    hull_limit = hull_limit or math.ceil(n_to_the_gamma(n))
    size_limit = size_limit or math.ceil(n_to_the_gamma(n) ** exponent)
    runs = yield from cut_into_gamma_subsets(sweep, hull_limit, size_limit)

    # Step 2: solve each by SEQD1.
    diagrams = []
    for run in runs:
        diagrams.append((yield from seqd1(sweep, run)))

    # Step 3: h, ε and α, and a queue of the subsets with the label 1.
    h = sum(len(diagram.sites) for diagram in diagrams)
    epsilon = math.log2(h) / log_n
    alpha = max(2, math.ceil(n / h * log_n))  # n^(1 - ε) is n/h
    queue = deque(Subset(*solved, label=1) for solved in zip(runs, diagrams, strict=True))
    yield AlphaChosen(h, epsilon, alpha)

    return (yield from merge_in_stages(sweep, queue, alpha))


def merge_in_stages(sweep: Sweep, queue: deque[Subset], alpha: int) -> Algorithm[FarthestVoronoi]:
    """Step 4: merge up to α subsets with one label, until one subset is left."""
    label = 0
    while len(queue) > 1:
        if queue[0].label > label:
            label = queue[0].label
            yield StageBegan(label)
        peers: list[Subset] = []
        while queue and queue[0].label == label and len(peers) < alpha:  # (a), and (b) i
            peers.append(queue.popleft())
        sweep.plane.counts[QUEUE_OPERATIONS] += len(peers) + 1
        yield Popped([peer.run for peer in peers], len(queue))
        diagram = yield from join(sweep, [(peer.run, peer.diagram) for peer in peers])  # ii, iii
        union = range(peers[0].run.start, peers[-1].run.stop)
        queue.append(Subset(union, diagram, label + 1))  # (c)
        yield Pushed(union, len(queue))
    return queue[0].diagram


def cut_into_gamma_subsets(
    sweep: Sweep, hull_limit: int, size_limit: int
) -> Algorithm[list[range]]:
    """The preprocessing step: a subset ends when it has enough corners, or enough points."""
    runs: list[range] = []
    start, hull = 0, GrowingHull(sweep.plane.counts)
    for place, p in enumerate(sweep.order):
        hull.add(sweep.plane.at[p])
        run = range(start, place + 1)
        has_all_corners, has_all_points = len(hull) >= hull_limit, len(run) >= size_limit
        yield Grew(run, hull, has_all_corners, has_all_points)
        if has_all_corners or has_all_points or run.stop == len(sweep):
            runs.append(run)
            start, hull = run.stop, GrowingHull(sweep.plane.counts)
    yield SubsetsCut(runs)
    return runs
