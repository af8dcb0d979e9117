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
    Published,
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
    title="The best grid size",
    source="Skala–Majdisova, figures 10 and 11",
    question="How fine should the grid be?",
    background="Skala and Majdisova look for the two points that are farthest apart. They discard "
    "most of the n points, put the rest in a grid of k by k cells, and skip every pair of cells "
    "that are too close together. A coarse grid leaves many pairs of points to measure. A fine "
    "grid has many pairs of cells to check.",
    claim="As the grid gets finer, the running time first falls and then rises. The best grid is "
    "finer when there are more points. The paper shows this in charts, and has no table of it.",
    method="We scatter n random points evenly in an ellipse, and take the faster of two runs. "
    "Starting from k = 64, we try coarser grids and then finer ones. In each direction we stop "
    "when a run takes three times as long as the fastest.",
    measure=grid_size,
    finding=summarise_grid_size,
    x_label="grid size k",
    x_meaning="cells along each side of the grid, k",
    log_y=True,
)
LINEAR_TIME = Experiment(
    title="Linear time",
    source="Skala–Majdisova, table 1 and figure 13",
    question="Do ten times as many points take only ten times as long?",
    background="Brute force finds the two points that are farthest apart by measuring every pair, "
    "so ten times as many points take a hundred times as long. Skala and Majdisova first discard "
    "nearly all of the n points, with a few quick tests on each.",
    claim="The time is linear, which means proportional to n, for five ways of scattering the "
    "points. Points in an ellipse take longest. The lead over brute force grows with n.",
    method="We scatter the points in the same five ways: evenly in an ellipse, in a rectangle or "
    "by a Halton sequence, and in a Gaussian cloud or ring. We take the faster of two runs. The "
    "paper ran compiled code on another computer, so compare the slopes of the curves.",
    measure=linear_time,
    finding=summarise_linear_time,
    x_label="n",
    x_meaning="number of points, n",
    published=Published(
        "The paper's table 1",
        "time in ms",
        {name: dict(zip(SIZES, times, strict=True)) for name, times in TABLE_1.items()},
    ),
    log_y=True,
)
