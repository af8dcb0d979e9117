"""The tables in Dickerson and Shugart, "Enumerating k Longest Distances for n Points in the
Plane"."""

import time
from collections.abc import Iterator

import numpy as np

from algorithms.experiments.experiment import Experiment, Reading, disc
from algorithms.geometry.delaunay import delaunay_edges
from algorithms.geometry.hull import convex_hull
from algorithms.geometry.plane import Plane
from algorithms.methods.dickerson_shugart import dickerson_shugart
from algorithms.stepping import Phase
from algorithms.stepping.events import run_silently

TABLE_1 = {  # n: the mean degree, and the largest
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
TABLE_2 = {  # n: the time for k = 5,000, 6,000 … 10,000
    1000: (1454, 1761, 2076, 2397, 2723, 3052),
    8000: (1541, 1874, 2209, 2547, 2890, 3238),
    32000: (1735, 2097, 2462, 2827, 3197, 3569),
}


def hull_degrees() -> Iterator[Reading]:
    for n, paper in TABLE_1.items():
        found = []
        for seed in range(min(50, 160_000 // n)):
            points = disc(n, seed)
            degrees = np.bincount(delaunay_edges(points).ravel())[convex_hull(points).corners]
            found.append((degrees.mean(), degrees.max()))
        for series, here, there in zip(("mean", "largest"), np.mean(found, 0), paper, strict=True):
            yield Reading("degree", series, n, float(here), there)


def queue_time() -> Iterator[Reading]:
    for n, paper in TABLE_2.items():
        for k, there in zip(range(5000, 10_001, 1000), paper, strict=True):
            steps = dickerson_shugart(Plane([disc(n)]), k)
            next(
                event for event in steps if isinstance(event, Phase) and event.title == "Enumerate"
            )
            start = time.process_time()
            run_silently(steps)
            yield Reading("time", f"n = {n:,}", k, 1000 * (time.process_time() - start), there)


HULL_DEGREES = Experiment(
    "Degrees of the hull's corners",
    "Dickerson–Shugart, table 1",
    "The mean and the largest Delaunay degree of the hull's corners grow as log n.",
    "Uniform points in a disc. Each value is the mean of 50 sets; of fewer above n = 2,000, "
    "down to 5.",
    hull_degrees,
    "n",
)
QUEUE_TIME = Experiment(
    "Time in the queue",
    "Dickerson–Shugart, table 2",
    "Step 3 takes time linear in k, and grows about as log² n.",
    "One run of step 3 for each k, on uniform points in a disc, in milliseconds. The paper's "
    "machine was another, so compare the shapes.",
    queue_time,
    "k",
    log_x=False,
    comparable=False,
)
