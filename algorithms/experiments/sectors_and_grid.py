"""The timings in Skala and Majdisova, "Fast Algorithm for Finding Maximum Distance with Space
Subdivision in E²"."""

import math
from collections.abc import Iterator
from functools import partial

from algorithms import diameter
from algorithms.distributions import generate
from algorithms.experiments.experiment import Experiment, Reading, milliseconds

SIZES = 100_000, 316_228, 1_000_000, 3_162_278
TABLE_1 = {  # milliseconds at those sizes
    "ellipse": (32.9, 137.6, 466.2, 1745.5),
    "rectangle": (11.5, 37.4, 119.1, 367.8),
    "halton": (11.0, 36.3, 113.5, 355.8),
    "gauss": (9.0, 30.6, 93.3, 315.0),
    "gauss-ring": (8.8, 29.8, 93.4, 296.0),
}
_by_elimination = partial(diameter, method="skala-majdisova")


def grid_size() -> Iterator[Reading]:
    for n in 10_000, 100_000, 1_000_000:
        points, best = generate("ellipse", n), math.inf
        for sizes in (64, 45, 32, 23, 16, 11, 8, 6, 4), (91, 128, 181, 256, 362, 512, 724):
            for k in sizes:
                taken = milliseconds(partial(_by_elimination, points, grid=k), 2)
                yield Reading("time in ms", f"n = {n:,}", k, taken)
                if taken > 3 * (best := min(best, taken)):
                    break


def linear_time() -> Iterator[Reading]:
    for distribution, paper in TABLE_1.items():
        for n, there in zip(SIZES, paper, strict=True):
            taken = milliseconds(partial(_by_elimination, generate(distribution, n)), 2)
            yield Reading("time in ms", distribution, n, taken, there)
    for n in 1000, 2000, 4000, 8000:
        points = generate("rectangle", n)
        slow = milliseconds(partial(diameter, points, method="brute-force"), 1)
        quick = milliseconds(partial(_by_elimination, points))
        yield Reading("speed-up over brute force", "rectangle", n, slow / max(quick, 0.01))


GRID_SIZE = Experiment(
    "The best grid size",
    "Skala–Majdisova, figures 10 and 11",
    "Time against grid size has a minimum, which moves up with n.",
    "Uniform points in an ellipse, the best of two runs. From k = 64 the grid shrinks, and then "
    "grows, until a run takes three times the least.",
    grid_size,
    "grid size k",
    log_y=True,
)
LINEAR_TIME = Experiment(
    "Linear time",
    "Skala–Majdisova, table 1 and figure 13",
    "The time is linear on all five distributions, with the ellipse slowest. The speed-up over "
    "brute force grows with n.",
    "The best of two runs with the default grid. The paper ran compiled code on another machine.",
    linear_time,
    "n",
    log_y=True,
)
