"""Experiments that repeat the timings in Skala and Majdisova's paper.

The paper is "Fast Algorithm for Finding Maximum Distance with Space Subdivision in E²".
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from algorithms import diameter
from algorithms.distributions import generate
from algorithms.experiments.experiment import (
    Experiment,
    Reading,
    best_cpu_ms,
    by_series,
    join_with_and,
)

SIZES = 100_000, 316_228, 1_000_000, 3_162_278
TABLE_1 = {  # the paper's time in milliseconds for each n in SIZES
    "ellipse": (32.9, 137.6, 466.2, 1745.5),
    "rectangle": (11.5, 37.4, 119.1, 367.8),
    "halton": (11.0, 36.3, 113.5, 355.8),
    "gauss": (9.0, 30.6, 93.3, 315.0),
    "gauss-ring": (8.8, 29.8, 93.4, 296.0),
}
_skala_majdisova = partial(diameter, method="skala-majdisova")


def grid_size() -> Iterator[Reading]:
    """Yield the running time for a range of grid sizes, for three values of n."""
    for n in 10_000, 100_000, 1_000_000:
        points, best = generate("ellipse", n), math.inf
        for sizes in (64, 45, 32, 23, 16, 11, 8, 6, 4), (91, 128, 181, 256, 362, 512, 724):
            for k in sizes:
                taken = best_cpu_ms(partial(_skala_majdisova, points, grid=k), 2)
                yield Reading("time in ms", f"n = {n:,}", k, taken)
                if taken > 3 * (best := min(best, taken)):
                    break


def summarise_grid_size(readings: Sequence[Reading]) -> str:
    """Return a sentence on the fastest grid size for each n, and whether it increases with n."""
    series = by_series(readings, "time in ms")
    best = {name: min(found, key=lambda r: r.value).x for name, found in series.items()}
    rises = all(before < after for before, after in pairwise(best.values()))
    at_an_end = [name for name, found in series.items() if best[name] in (found[0].x, found[-1].x)]
    grids = join_with_and(f"k = {k} for {name}" for name, k in best.items())
    return (
        f"The quickest grid was {grids}, so it "
        + ("moves up with n" if rises else "does not always move up with n")
        + (
            f"; for {join_with_and(at_an_end)} it is at an end of the sizes tried."
            if at_an_end
            else "."
        )
    )


def linear_time() -> Iterator[Reading]:
    """Yield the running time for each entry of table 1, and then the speed-up over brute force."""
    for distribution, paper in TABLE_1.items():
        for n, theirs in zip(SIZES, paper, strict=True):
            taken = best_cpu_ms(partial(_skala_majdisova, generate(distribution, n)), 2)
            yield Reading("time in ms", distribution, n, taken, theirs)
    for n in 1000, 2000, 4000, 8000:
        points = generate("rectangle", n)
        slow = best_cpu_ms(partial(diameter, points, method="brute-force"), 1)
        quick = best_cpu_ms(partial(_skala_majdisova, points))
        yield Reading("speed-up over brute force", "rectangle", n, slow / max(quick, 0.01))


def summarise_linear_time(readings: Sequence[Reading]) -> str:
    """Return a sentence on how the running time and the speed-up change with n."""
    times = by_series(readings, "time in ms")
    growths = [series[-1].value / series[0].value for series in times.values()]
    slowest = max((series[-1] for series in times.values()), key=lambda r: r.value)
    more = slowest.x / times[slowest.series][0].x
    ((first, *_, last),) = by_series(readings, "speed-up over brute force").values()
    return (
        f"With {more:.0f} times the points a run took {min(growths):.1f} to {max(growths):.1f} "
        f"times as long, which is {'no ' * (max(growths) <= more)}worse than linear; at "
        f"n = {slowest.x:,} the slowest distribution was {slowest.series}; and the speed-up over "
        f"brute force {'grew' if last.value > first.value else 'fell'} from {first.value:.1f} at "
        f"n = {first.x:,} to {last.value:.1f} at n = {last.x:,}."
    )


GRID_SIZE = Experiment(
    "The best grid size",
    "Skala–Majdisova, figures 10 and 11",
    "Time against grid size has a minimum, which moves up with n.",
    "Uniform points in an ellipse, the best of two runs. From k = 64 the grid shrinks, and then "
    "grows, until a run takes three times the least.",
    grid_size,
    summarise_grid_size,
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
    summarise_linear_time,
    "n",
    log_y=True,
)
