"""Experiments that repeat tables 1 and 2 of Dickerson and Shugart's paper.

The paper is "Enumerating k Longest Distances for n Points in the Plane".
"""

import math
import time
from collections.abc import Iterator, Sequence

import numpy as np

from algorithms.experiments.experiment import (
    Experiment,
    Published,
    Reading,
    by_series,
    uniform_disc,
)
from algorithms.geometry.delaunay import delaunay_edges
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.methods.dickerson_shugart.algorithm import dickerson_shugart
from algorithms.methods.dickerson_shugart.events import SeedingEnded
from algorithms.stepping.events import run_silently

TABLE_1 = {  # n: (mean degree, largest degree)
    125: (5.614, 8.24),
    250: (5.964, 8.78),
    500: (6.415, 9.74),
    1000: (6.669, 10.66),
    2000: (7.018, 11.64),
    4000: (7.313, 12.36),
    8000: (7.628, 13.74),
    16000: (7.948, 14.23),
    32000: (8.228, 15.16),
}
K_VALUES = range(5000, 10_001, 1000)
TABLE_2 = {  # n: the time for each k in K_VALUES
    1000: (1454, 1761, 2076, 2397, 2723, 3052),
    8000: (1541, 1874, 2209, 2547, 2890, 3238),
    32000: (1735, 2097, 2462, 2827, 3197, 3569),
}
# Readings count as following a fitted line only if none differs from it by more than this fraction.
_MAX_DEVIATION = 0.05


def hull_degrees() -> Iterator[Reading]:
    """Yield the mean and largest Delaunay degree of the hull's vertices, for each n in table 1."""
    for n, paper in TABLE_1.items():
        found = []
        for seed in range(min(50, 160_000 // n)):
            points = uniform_disc(n, seed)
            degrees = np.bincount(delaunay_edges(points).ravel())[convex_hull(points).corners]
            found.append((degrees.mean(), degrees.max()))
        for series, ours, theirs in zip(("mean", "largest"), np.mean(found, 0), paper, strict=True):
            yield Reading("degree", series, n, float(ours), theirs)


def summarise_hull_degrees(readings: Sequence[Reading]) -> str:
    """Return a sentence on whether the degrees grow as log n, and how they compare with table 1."""
    slopes, deviation = {}, 0.0
    for name, series in by_series(readings, "degree").items():
        doublings, degrees = np.log2([r.x for r in series]), np.array([r.value for r in series])
        slopes[name], start = np.polyfit(doublings, degrees, 1)
        deviation = max(deviation, abs((start + slopes[name] * doublings) / degrees - 1).max())
    logarithmic = deviation <= _MAX_DEVIATION and min(slopes.values()) >= 0.01
    gap = np.mean([r.value / r.paper - 1 for r in readings if r.paper])
    return (
        f"Each doubling of n added {slopes['mean']:.2f} to the mean degree and "
        f"{slopes['largest']:.2f} to the largest, with no reading more than {deviation:.1%} off "
        f"that line, so they {'grow' if logarithmic else 'do not grow'} as log n; on average they "
        f"are {abs(gap):.0%} {'below' if gap < 0 else 'above'} the paper's."
    )


def queue_time() -> Iterator[Reading]:
    """Yield the time taken by step 3, the loop over the queue, for each n and k in table 2."""
    for n, paper in TABLE_2.items():
        for k, theirs in zip(K_VALUES, paper, strict=True):
            steps = dickerson_shugart(Plane([uniform_disc(n)]), k)
            next(event for event in steps if isinstance(event, SeedingEnded))
            start = time.process_time()
            run_silently(steps)
            yield Reading("time", f"n = {n:,}", k, 1000 * (time.process_time() - start), theirs)


def summarise_queue_time(readings: Sequence[Reading]) -> str:
    """Return a sentence on how the time of step 3 grows with k and with n."""
    series = list(by_series(readings, "time").values())
    logs = [np.log([(r.x, r.value) for r in found]).T for found in series]
    power = np.mean([np.polyfit(log_k, log_time, 1)[0] for log_k, log_time in logs])
    growth = sum(r.value for r in series[-1]) / sum(r.value for r in series[0])
    fewest, *_, most = TABLE_2
    return (
        f"The time grew as k to the power {power:.2f}, where linear is 1; on {most:,} points it "
        f"was {growth:.2f} times that on {fewest:,}, where log² n is "
        f"{math.log(most, fewest) ** 2:.2f} times as large."
    )


HULL_DEGREES = Experiment(
    title="Neighbours of the hull's corners",
    source="Dickerson–Shugart, table 1",
    question="How many neighbours does a corner of the convex hull have?",
    background="Dickerson and Shugart list the longest distances among n points. After each pair, "
    "they try moving one of its ends to each neighbour: a point that is joined to it in the "
    "Delaunay triangulation. The number of a point's neighbours is its degree. The longest pairs "
    "end at corners of the hull, so the method is fast only if those corners have a small degree.",
    claim="The mean degree of the corners and their largest degree both grow as log n. That is, "
    "doubling the number of points adds only a small, fixed amount.",
    method="We scatter n random points evenly in a disc, and count the neighbours of each corner. "
    "Each value is the mean over 50 such sets. Above n = 2,000 we use fewer sets, down to 5.",
    measure=hull_degrees,
    finding=summarise_hull_degrees,
    x_label="n",
    x_meaning="number of points, n",
    published=Published(
        "The paper's table 1",
        "degree",
        {
            "mean": {n: mean for n, (mean, _) in TABLE_1.items()},
            "largest": {n: largest for n, (_, largest) in TABLE_1.items()},
        },
    ),
)
QUEUE_TIME = Experiment(
    title="Time in the queue",
    source="Dickerson–Shugart, table 2",
    question="How long does it take to list the k longest distances?",
    background="Dickerson and Shugart keep candidate pairs in a queue. Their main loop takes the "
    "longest pair from the queue, reports it, and adds a few pairs that lie near it. The loop runs "
    "k times, so its time should depend much more on k than on the number of points, n.",
    claim="The time of the main loop (the paper's step 3) is proportional to k. It grows only "
    "slowly with n, about as log² n.",
    method="We scatter n random points evenly in a disc, and time the loop once for each k, in "
    "milliseconds. The paper used another computer, so compare the shapes of the curves and not "
    "their heights.",
    measure=queue_time,
    finding=summarise_queue_time,
    x_label="k",
    x_meaning="number of distances listed, k",
    published=Published(
        "The paper's table 2",
        "time",
        {f"n = {n:,}": dict(zip(K_VALUES, times, strict=True)) for n, times in TABLE_2.items()},
    ),
    log_x=False,
    comparable=False,
)
