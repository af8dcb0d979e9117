"""Experiments that test two bounds which the papers prove but do not measure.

Katoh and Iwano prove that each round at least halves the number of points. Alsuwaiyel proves a
bound on the number of stages in SEQD2.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from algorithms.distributions import generate
from algorithms.experiments.experiment import (
    Experiment,
    Published,
    Reading,
    by_series,
    join_with_and,
    uniform_disc,
)
from algorithms.geometry.arrays import Floats
from algorithms.methods.katoh_iwano.events import Discarded
from algorithms.methods.seqd2.events import AlphaChosen, StageBegan
from algorithms.problems import prepare

HALVING_POINTS = 20_000


def halving() -> Iterator[Reading]:
    """Yield the number of points left after each round of Katoh–Iwano, for three values of k."""
    points = uniform_disc(n := HALVING_POINTS)
    for k in 30, 300, 3000:
        left = [n]
        for event in prepare("k-shortest", [points], "katoh-iwano", {"k": k}).events():
            if isinstance(event, Discarded):
                left.append(left[-1] - len(event.leaving))
        for rounds, count in enumerate(left):
            yield Reading("points left", f"k = {k:,}", rounds, count, n >> rounds)


def summarise_halving(readings: Sequence[Reading]) -> str:
    """Return a sentence on whether every round at least halved the number of points."""
    series = by_series(readings, "points left").values()
    shares = [after.value / before.value for left in series for before, after in pairwise(left)]
    failures = sum(share > 0.5 for share in shares)
    return (
        f"The most that any of the {len(shares)} rounds kept was {max(shares):.0%} of its points, "
        + (f"and {failures} failed to halve them." if failures else "so each at least halved them.")
    )


def stages() -> Iterator[Reading]:
    """Yield the number of stages that SEQD2 takes on several inputs, with the bound of lemma 4."""
    circle = partial(generate, "circle")
    inputs = (
        ("disc", uniform_disc, False),
        ("disc, sorted", uniform_disc, True),
        ("circle, sorted", circle, True),
    )
    for series, sample, sort in inputs:
        for n in 125, 250, 500, 1000, 2000, 4000, 8000:
            epsilon, taken = _epsilon_and_stages(sample(n), sort)
            log_n = math.log2(n)
            bound = math.ceil(1 / (1 - epsilon + math.log2(log_n) / log_n))
            yield Reading("stages", series, n, taken, bound)


def summarise_stages(readings: Sequence[Reading]) -> str:
    """Return a sentence on how many stages SEQD2 took, and whether any run exceeded the bound."""
    last = [series[-1] for series in by_series(readings, "stages").values()]
    over = sum(r.paper is not None and r.value > r.paper for r in readings)
    counts = join_with_and(f"{r.value:.0f} ({r.series})" for r in last)
    return (
        f"At n = {last[0].x:,} the number of stages was {counts}, and {over or 'none'} of the "
        f"{len(readings)} runs took more than the paper allows."
    )


def _epsilon_and_stages(points: Floats, sort: bool) -> tuple[float, int]:
    """Run SEQD2, and return the ε that it measured and the number of stages that it took."""
    epsilon, stage = 0.0, 0
    for event in prepare("diameter-sequence", [points], "seqd2", {"sort": sort}).events():
        match event:
            case AlphaChosen():
                epsilon = event.epsilon
            case StageBegan():
                stage = event.stage
    return epsilon, stage


HALVING = Experiment(
    title="Rounds that halve the points",
    source="Katoh–Iwano, section 2",
    question="Does every round discard at least half of the points?",
    background="Katoh and Iwano find the k shortest, or longest, distances in rounds. A round "
    "looks at a few neighbours of each point, and discards the points that have no more pairs to "
    "offer. The method is fast because so few points reach the later rounds.",
    claim="Each round keeps at most half of its points. The paper proves this and does not "
    "measure it, so its numbers are the most points that can be left.",
    method=f"We scatter {HALVING_POINTS:,} random points evenly in a disc, and ask for the k "
    "shortest distances. We count the points that are left after each round.",
    measure=halving,
    finding=summarise_halving,
    x_label="round",
    x_meaning="rounds done",
    published=Published(
        "The most that the paper's proof allows",
        "points left",
        {"any k": {rounds: HALVING_POINTS >> rounds for rounds in range(7)}},
    ),
    log_x=False,
)
STAGES = Experiment(
    title="Stages of merging",
    source="Alsuwaiyel, lemma 4",
    question="How many stages of merging does a sequence of diameters need?",
    background="The diameter of a set of points is the longest distance in it. Alsuwaiyel finds "
    "the diameter of the first two points of a list, of the first three, and so on up to all n. "
    "His second algorithm cuts the list into small groups, and merges the groups in stages until "
    "one is left. Each stage takes about as long as sorting the points, so fewer stages are "
    "faster.",
    claim="A few stages are enough if few points are corners of their group's convex hull. More "
    "are needed if every point is a corner. The paper proves a limit on the number of stages. "
    "That limit depends on the number of corners, so it is plotted as each set is measured.",
    method="We count the stages for three kinds of list: random points in a disc, the same points "
    "sorted by distance from the first, and sorted points on a circle. On a circle, every point "
    "is a corner.",
    measure=stages,
    finding=summarise_stages,
    x_label="n",
    x_meaning="number of points, n",
)
