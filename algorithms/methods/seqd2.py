"""SEQD2: the sequence of diameters in O(n log n / (1 - ε)), with ε measured from the points.

Alsuwaiyel, "Two Algorithms for the Sum of Diameters Problem and a Related Problem", section 3.2.
The list is cut into γ-subsets with small hulls, which SEQD1 solves. The hulls' total size h = n^ε
says how cheap merging will be, and so how many subsets, α, to merge at a time. A queue then merges
them in stages.

The paper has two numbers called m; here they are `exponent` and `peers`. Its hull supports
deletions, which the scan never needs, so a plain incremental hull serves. α is at least 2. At
teaching sizes the paper's limits make only a few subsets, so both can be overridden.
"""

import math
from collections import deque
from functools import partial
from typing import NamedTuple

from algorithms.geometry.arrays import Floats
from algorithms.geometry.farthest_voronoi import FarthestVoronoi
from algorithms.geometry.hull import GrowingHull
from algorithms.geometry.plane import QUEUE_OPERATIONS, Plane
from algorithms.methods.parts.sweep import ALL_SHOWN, INVARIANTS, Sweep, sequence_of_diameters
from algorithms.methods.seqd1 import seqd1
from algorithms.methods.seqd1_prime import n_to_the_gamma
from algorithms.stepping import (
    BEST,
    CANDIDATE,
    Example,
    Option,
    Phase,
    Point,
    Polygon,
    Step,
    Steps,
    Table,
    method,
)
from algorithms.stepping.events import as_one_line

PSEUDOCODE = """
order   | take the points in order
grow    | cut them into γ-subsets
local   | solve each subset by SEQD1
alpha   | h = n^ε, α = ⌈n^(1 − ε) log n⌉
pop     | while |Q| > 1: pop α of one stage
locate  |   locate each p of the next one
update  |     if that is farther: update f(p)
merge   |   merge its diagram in
push    |   push their union, a stage later
scan    | dⱼ = max(dⱼ₋₁, d(pⱼ, f(pⱼ)))
"""


class Subset(NamedTuple):
    run: range
    diagram: FarthestVoronoi
    label: int


@method(
    "diameter-sequence",
    "seqd2",
    title="SEQD2",
    cost="O(n log n / (1 − ε))",
    pseudocode=PSEUDOCODE,
    invariants=INVARIANTS,
    options=(
        Option("hull_limit", "Corners in a subset", int, low=1),
        Option("size_limit", "Points in a subset", int, low=1),
    ),
    example=Example("ellipse", 40, seed=509, options={"sort": True, "hull_limit": 4}),
)
def diameter_sequence(
    plane: Plane, sort: bool, hull_limit: int | None, size_limit: int | None
) -> Steps[Floats]:
    find = partial(find_farthest, hull_limit=hull_limit, size_limit=size_limit)
    return sequence_of_diameters(plane, sort, find)


def find_farthest(
    sweep: Sweep, hull_limit: int | None = None, size_limit: int | None = None
) -> Steps[FarthestVoronoi]:
    n = len(sweep)
    log_n = max(1.0, math.log2(n))
    exponent = math.ceil(2 + math.sqrt(math.log2(log_n)))
    runs = yield from cut_into_gamma_subsets(
        sweep,
        hull_limit or math.ceil(n_to_the_gamma(n)),
        size_limit or math.ceil(n_to_the_gamma(n) ** exponent),
    )

    yield Phase("Each subset")
    queue: deque[Subset] = deque()
    for run in runs:
        sweep.title, sweep.runs = "Recursion tree of this subset", [(0, run.start, run.stop)]
        queue.append(Subset(run, (yield from as_one_line(seqd1(sweep, run, 1), "local")), 1))

    h = sum(len(subset.diagram.sites) for subset in queue)
    epsilon = math.log2(h) / log_n
    alpha = max(2, math.ceil(n / h * log_n))  # n^(1 - ε) is n/h
    sweep.title, sweep.runs = "The queue, stage by stage", [(0, r.start, r.stop) for r in runs]
    yield Step(
        "alpha",
        "The hulls of the {subsets:subset} have h = {h} corners in all. So ε = {epsilon}, and the "
        "queue will merge α = {alpha} at a time.",
        subsets=len(runs),
        h=h,
        epsilon=epsilon,
        alpha=alpha,
        numbers=Table("Density", [(n, h, epsilon, alpha)], ("n", "h", "ε", "α")),
        **dict.fromkeys(ALL_SHOWN) | {"runs": sweep.show_runs(0)},
    )
    return (yield from merge_in_stages(sweep, queue, alpha))


def cut_into_gamma_subsets(sweep: Sweep, hull_limit: int, size_limit: int) -> Steps[list[range]]:
    """The preprocessing step."""
    yield Phase("γ-subsets")
    sweep.title = "γ-subsets"
    runs: list[range] = []
    start, hull = 0, GrowingHull()
    for place, p in enumerate(sweep.order):
        hull.add(sweep.plane.at[p])
        run = range(start, place + 1)
        if len(hull) >= hull_limit:
            ending = " That is the limit on corners, so the subset is closed."
        elif len(run) >= size_limit:
            ending = " That is the limit on points, so the subset is closed."
        else:
            ending = " It is the last point." if run.stop == len(sweep) else ""
        yield Step(
            "grow",
            "With point {p}, subset {number} has {size:point} and {hull.count:corner}." + ending,
            p=Point(p),
            number=len(runs) + 1,
            size=len(run),
            hull=Polygon(hull.corners, CANDIDATE, "this subset's hull"),
            runs=sweep.show_runs(0, (run, CANDIDATE)),
        )
        if ending:
            runs.append(run)
            sweep.runs.append((0, run.start, run.stop))
            start, hull = run.stop, GrowingHull()
    return runs


def merge_in_stages(sweep: Sweep, queue: deque[Subset], alpha: int) -> Steps[FarthestVoronoi]:
    """Step 4."""
    stage = 0
    while len(queue) > 1:
        if queue[0].label > stage:
            stage = queue[0].label
            yield Phase(f"Stage {stage}", keep=["numbers"])
        peers: list[Subset] = []
        while queue and queue[0].label == stage and len(peers) < alpha:
            peers.append(queue.popleft())
        sweep.plane.counts[QUEUE_OPERATIONS] += len(peers) + 1
        yield Step(
            "pop",
            "The queue gives up {peers:subset} of stage {stage}, which leaves {waiting} in it.",
            peers=len(peers),
            stage=stage,
            waiting=len(queue),
            **dict.fromkeys(ALL_SHOWN)
            | {"runs": sweep.show_runs(stage - 1, *((peer.run, CANDIDATE) for peer in peers))},
        )
        diagram = yield from sweep.join([(peer.run, peer.diagram) for peer in peers], stage - 1)
        union = range(peers[0].run.start, peers[-1].run.stop)
        queue.append(Subset(union, diagram, stage + 1))
        sweep.runs.append((stage, union.start, union.stop))
        yield Step(
            "push",
            "Their union, {size:point}, goes to the back of the queue with the label {label}.",
            size=len(union),
            label=stage + 1,
            runs=sweep.show_runs(stage, (union, BEST)),
        )
    return queue[0].diagram
