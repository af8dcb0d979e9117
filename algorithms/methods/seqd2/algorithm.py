"""SEQD2: the sequence of diameters in O(n log n / (1 - ε)), with ε measured from the points.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.2.
The list is cut into γ-subsets: ranges of consecutive points whose hulls have few corners. SEQD1
solves each subset. Let h be the total number of corners of their hulls, and define ε by h = n^ε.
The smaller h is, the cheaper it is to merge the subsets' diagrams, so h decides α, the number of
subsets to merge at a time. A queue then merges the subsets in stages, until one is left.

Departures from the paper:

- The m of step 1 is called `exponent`, and the l of step 4 is `len(peers)`.
- The paper's hull structure supports deletions. None are needed, so the hull here only grows.
- α is at least 2, and diagrams are merged as in SEQD1, by Chew's method.
- On a few dozen points, the paper's limits on a γ-subset give only one or two stages. `hull_limit`
  and `size_limit` override those limits, so that more stages can be shown.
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
    """A queue entry: a solved range of the list, with its farthest-point Voronoi diagram."""

    run: range
    diagram: FarthestVoronoi
    label: int
    """The paper's λ: the number of the stage in which this subset will be merged."""


def diameter_sequence(
    plane: Plane, sort: bool, hull_limit: int | None, size_limit: int | None
) -> Algorithm[Floats]:
    """Return the diameter of each prefix of the points, by SEQD2."""
    find_f = partial(seqd2, hull_limit=hull_limit, size_limit=size_limit)
    return (yield from sequence_of_diameters(plane, sort, find_f))


def seqd2(
    sweep: Sweep, hull_limit: int | None = None, size_limit: int | None = None
) -> Algorithm[FarthestVoronoi]:
    """Fill in `sweep.f`, each point's farthest earlier point, and return the diagram of the list.

    The limits are the most hull corners and the most points in a γ-subset. None means the paper's
    value.
    """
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
    """Merge the subsets in the queue until one is left, and return its diagram (step 4).

    Each merge takes up to α subsets with the same label from the front of the queue. Their union
    goes to the back, with the next label.
    """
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
    """Cut the list into ranges of consecutive points (the paper's preprocessing step).

    A range ends when its hull has `hull_limit` corners, or when it has `size_limit` points.
    """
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
